package io.polyeval.output.formats;

import io.polyeval.output.notation.Formula;
import io.polyeval.ring.Domain;
import io.polyeval.ring.IntegersMod;
import java.io.Serializable;

/**
 * One column of a {@link JobResult}.
 *
 * @param name its name in CSV and Parquet
 * @param kind what it holds
 * @param domain where its numbers, or the coefficients of its polynomials, live
 * @param length the number of entries in each row: 1 except for vectors
 */
public record ResultColumn(String name, Kind kind, Domain domain, int length)
    implements Serializable {
  /** What a column holds. */
  public enum Kind {
    NUMBER,
    /** A number that the text format leaves out. */
    POINT,
    /** The coefficients of one polynomial in x, highest first, which are written as its sum. */
    TERM,
    VECTOR,
    POLYNOMIAL
  }

  /** The domain of degrees, multiplicities and other counts. */
  public static final IntegersMod COUNTS = IntegersMod.of(Long.MAX_VALUE);

  /** Returns a column with one element to a row. */
  public static ResultColumn number(String name, Domain domain) {
    return new ResultColumn(name, Kind.NUMBER, domain, 1);
  }

  /** Returns the column {@code point}, which only CSV and Parquet show. */
  public static ResultColumn point(Domain domain) {
    return new ResultColumn("point", Kind.POINT, domain, 1);
  }

  /** Returns a column with {@code length} elements to a row. */
  public static ResultColumn vector(Domain domain, int length) {
    return new ResultColumn("value", Kind.VECTOR, domain, length);
  }

  /** Returns the only column of one polynomial whose rows are its terms, for text and CSV. */
  public static ResultColumn term(Domain domain) {
    return new ResultColumn("polynomial", Kind.TERM, domain, 1);
  }

  /** Returns the only column of one polynomial whose rows are its coefficients, constant first. */
  public static ResultColumn coefficient(Domain domain) {
    return number("coefficient", domain);
  }

  /** Returns a column with a {@link Formula} to a row, which knows its own domain. */
  public static ResultColumn polynomial(String name) {
    return new ResultColumn(name, Kind.POLYNOMIAL, COUNTS, 1);
  }
}
