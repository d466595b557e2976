package io.polyeval.simd.moduli;

/**
 * Arithmetic on rows of residues of at most 0.54p under {@link LaneModuli}. Indices are those of a
 * row's first entry. A kernel may overwrite what follows its target row, so rows are written in
 * order.
 */
public interface LaneKernels {
  /** Products stay below 0.54p too, so this many and a reduced sum stay below 2^52. */
  int TERMS_PER_REDUCTION = 8;

  /** Returns the fastest kernels that this JVM runs. */
  static LaneKernels get() {
    return ScalarLaneKernels.Best.INSTANCE;
  }

  /** Returns the entries that an array needs after its last row. */
  int padding();

  /** Sets {@code length} entries, at least one, to those of a times a sign of 1, -1 or 0. */
  void copy(double[] target, int k, double sign, double[] a, int i, int length);

  /** Sets target = a + sign b. */
  void add(double[] target, int k, double[] a, int i, double sign, double[] b, int j, LaneModuli m);

  /** Sets target = a b. */
  void multiply(double[] target, int k, double[] a, int i, double[] b, int j, LaneModuli m);

  /** Adds to the target {@code count} products: of the rows from a[i] up and from b[j] down. */
  void addProducts(
      double[] target, int k, double[] a, int i, double[] b, int j, int count, LaneModuli m);
}
