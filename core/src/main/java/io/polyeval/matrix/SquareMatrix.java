package io.polyeval.matrix;

import io.polyeval.matrix.storage.StoredMatrix;
import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import io.polyeval.support.Internal;
import java.io.Serializable;

/** A dense or sparse square matrix over the rationals, Z/M or doubles. Immutable. */
public final class SquareMatrix implements Serializable {
  private static final long serialVersionUID = 2;

  final StoredMatrix stored;

  SquareMatrix(StoredMatrix stored) {
    this.stored = stored;
  }

  /** Returns the matrix with the given entries, row after row. */
  public static SquareMatrix dense(Domain domain, int size, Elements entries) {
    return new SquareMatrix(StoredMatrix.dense(domain, size, entries));
  }

  /** Returns the matrix with entries at the given 0-based places, in any order; repeats add up. */
  public static SquareMatrix sparse(
      Domain domain, int size, int[] rows, int[] columns, Elements entries) {
    return new SquareMatrix(StoredMatrix.sparse(domain, size, rows, columns, entries));
  }

  /**
   * Returns the matrix as it is kept.
   *
   * @hidden
   */
  @Internal
  public StoredMatrix stored() {
    return stored;
  }

  /** Returns where the entries live. */
  public Domain domain() {
    return stored.domain();
  }

  /** Returns the number of rows, and of columns. */
  public int size() {
    return stored.size();
  }

  /** Tells whether only the given entries are stored. */
  public boolean isSparse() {
    return stored.isSparse();
  }

  /** Returns an estimate of the heap that the matrix takes, in bytes. */
  public long bytes() {
    return stored.bytes();
  }

  /** Returns the transpose. */
  public SquareMatrix transposed() {
    return new SquareMatrix(stored.transposed());
  }
}
