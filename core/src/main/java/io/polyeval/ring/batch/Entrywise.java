package io.polyeval.ring.batch;

import io.polyeval.simd.Grid;
import io.polyeval.simd.Modulus;
import io.polyeval.simd.elementwise.Kernels;

/** A kernel of two operands, and the way to run it over batches in the longest possible runs. */
public interface Entrywise {
  Entrywise MULTIPLY = Kernels.get()::multiply;
  Entrywise MULTIPLY_ADD = Kernels.get()::multiplyAdd;
  Entrywise ADD = (sum, a, b, rows, run, p) -> Kernels.get().add(sum, a, b, 1, rows, run, p);
  Entrywise SUBTRACT = (sum, a, b, rows, run, p) -> Kernels.get().add(sum, a, b, -1, rows, run, p);

  void run(Grid target, Grid a, Grid b, int rows, int run, Modulus p);

  /** Returns the result in a new batch, as wide as the wider operand. */
  default Batch apply(Batch a, Batch b, Modulus[] moduli) {
    Batch target = Batch.allocate(a.planes(), a.rows(), Math.max(a.columns(), b.columns()));
    apply(target, a, b, moduli);
    return target;
  }

  /** Repeats the columns of an operand that has fewer than the target, a power of two. */
  default void apply(Batch target, Batch a, Batch b, Modulus[] moduli) {
    assert a.rows() == target.rows() && b.rows() == target.rows();
    int columns = target.columns();
    if (Math.min(a.columns(), b.columns()) >= Batch.NARROW) {
      applyInStrips(target, a, b, moduli);
      return;
    }
    try (Scope scope = Scope.open()) {
      Batch left = a.columns() == columns ? a.packed() : a.tiled(columns, 0);
      Batch right = b.columns() == columns ? b.packed() : b.tiled(columns, 0);
      applyInStrips(target, left, right, moduli);
    }
  }

  private void applyInStrips(Batch target, Batch a, Batch b, Modulus[] moduli) {
    int strip = Math.min(a.columns(), b.columns());
    boolean flat = strip == target.columns() && target.isPacked() && a.isPacked() && b.isPacked();
    for (int plane = 0; plane < moduli.length; plane++) {
      for (int column = 0; column < target.columns(); column += strip) {
        run(
            target.plane(plane).from(0, column),
            a.plane(plane).from(0, column % a.columns()),
            b.plane(plane).from(0, column % b.columns()),
            flat ? 1 : target.rows(),
            flat ? target.size() : strip,
            moduli[plane]);
      }
    }
  }
}
