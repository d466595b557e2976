package io.polyeval.spark.spread;

import io.polyeval.output.formats.JobResult;
import io.polyeval.output.formats.OutputFormat;
import io.polyeval.output.formats.ResultColumn;
import io.polyeval.poly.check.Fingerprints;
import io.polyeval.ring.Domain;
import java.util.function.Consumer;

/** A checked polynomial in x that is the result of a job, and that no one task holds. */
public final class LongPolynomial {
  private final Domain domain;
  private final SealedSequence<?> coefficients;

  LongPolynomial(Domain domain, SealedSequence<?> coefficients) {
    this.domain = domain;
    this.coefficients = coefficients;
  }

  /** Tells whether a format can be written in pieces. In Parquet a polynomial is one string. */
  public static boolean canBeWritten(OutputFormat format) {
    return format != OutputFormat.PARQUET && format != OutputFormat.MTX;
  }

  /**
   * Computes one spread polynomial, and hands its fingerprint to a check, which throws if it is
   * wrong.
   */
  public static LongPolynomial checked(
      SpreadPolynomials g, Fingerprints.Key key, Consumer<long[][]> check) {
    SealedSequence<long[][]> sealed = SealedSequence.fingerprinted(g, key);
    Fingerprints prints = new Fingerprints(key);
    check.accept(sealed.measures().stream().reduce(prints.zero(), prints::add));
    return new LongPolynomial(g.shape().domain(), sealed);
  }

  /** Returns it as a sum from the leading term down, or as a list from the constant up. */
  public JobResult result(OutputFormat format) {
    boolean isSum = format == OutputFormat.TEXT || format == OutputFormat.CSV;
    return coefficients
        .inOrder(Math.max(1, coefficients.trimmedLength()), isSum)
        .result(isSum ? ResultColumn.term(domain) : ResultColumn.coefficient(domain));
  }
}
