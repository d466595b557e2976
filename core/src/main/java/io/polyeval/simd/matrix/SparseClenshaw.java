package io.polyeval.simd.matrix;

/** One step of Clenshaw's recurrence with a sparse matrix, in a single pass over memory. */
public interface SparseClenshaw {
  /**
   * Sets older = scale (A - centre I) newer - older + start C, for the diagonal matrix C of the
   * coefficients. The three arrays have a column for each coefficient, and are stored row after
   * row. The number of columns comes from {@link #padded}.
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Step(
      double[] older,
      double[] newer,
      double[] start,
      double[] coefficients,
      double scale,
      double centre) {}

  /** Returns the fastest that this JVM runs. */
  static SparseClenshaw get() {
    return ScalarSparseClenshaw.Best.INSTANCE;
  }

  /** Returns the fastest number of columns that holds this many. */
  int padded(int columns);

  /** Takes the step in the rows from {@code from} to {@code to}. A's values start their array. */
  void take(Step step, SparseProduct.Rows a, int from, int to);
}
