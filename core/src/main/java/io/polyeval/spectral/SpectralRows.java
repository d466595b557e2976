package io.polyeval.spectral;

import io.polyeval.ring.Elements;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * The rows of n entries that belong to one eigenvalue: a basis of its eigenspace, or its projector.
 * The zeros outside the diagonal blocks of the matrix take no memory. Immutable.
 */
public final class SpectralRows implements Serializable {
  private static final long serialVersionUID = 1;

  private final Eigenvalue eigenvalue;
  private final int size;
  private final int terms;
  private final List<Row> rows;

  /** A row that is zero but at some places, whose entries are the values from {@code first} on. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or written to.
  record Row(int[] places, Elements values, int first) implements Serializable {}

  SpectralRows(Eigenvalue eigenvalue, int size, int terms, List<Row> rows) {
    this.eigenvalue = eigenvalue;
    this.size = size;
    this.terms = terms;
    this.rows = rows;
  }

  /** Returns whose rows these are. */
  public Eigenvalue eigenvalue() {
    return eigenvalue;
  }

  /** Returns the number of rows. */
  public int count() {
    return rows.size();
  }

  /**
   * Returns a row, entry after entry. An entry of an eigenvector is a polynomial in t, given by as
   * many coefficients as the factor's degree, constant first. That of a projector is one number.
   */
  public Elements row(int row) {
    Row own = rows.get(row);
    int[] sources = new int[Math.multiplyExact(size, terms)];
    Arrays.fill(sources, -1);
    for (int i = 0; i < own.places.length * terms; i++) {
      sources[own.places[i / terms] * terms + i % terms] = own.first + i;
    }
    return own.values.gather(sources.length, i -> sources[i]);
  }

  /** Returns one entry of a row, as {@link #row} has it. */
  public Elements entry(int row, int column) {
    Row own = rows.get(row);
    int at = Arrays.binarySearch(own.places, Objects.checkIndex(column, size));
    return own.values.gather(terms, k -> at < 0 ? -1 : own.first + at * terms + k);
  }
}
