package io.polyeval.ntt;

import io.polyeval.simd.Grid;
import io.polyeval.simd.Modulus;
import io.polyeval.simd.elementwise.Kernels;
import io.polyeval.simd.transform.Butterflies;
import java.lang.ref.SoftReference;

/**
 * The powers of a root of unity in bit-reversed order, so that w[2k]^2 = w[k] = -w[2k + 1]^2. A
 * shorter table is a prefix of a longer one, so one table serves all sizes and grows on demand.
 */
final class Twiddles {
  private final Modulus prime;
  private final double root;
  private final long order;
  private volatile SoftReference<double[]> cached = new SoftReference<>(new double[0]);

  /** Takes a root of unity whose exact order is the power of two {@code order}. */
  Twiddles(Modulus prime, double root, long order) {
    this.prime = prime;
    this.root = root;
    this.order = order;
  }

  /** Returns at least {@code count} tight twiddles, for a power of two up to half the order. */
  double[] table(int count) {
    double[] table = cached.get();
    return table != null && table.length >= count + Butterflies.TABLE_PADDING
        ? table
        : compute(count);
  }

  private double[] compute(int count) {
    double[] table = new double[count + Butterflies.TABLE_PADDING];
    table[0] = 1;
    Grid start = new Grid(table, 0, 0);
    for (int known = 1; known < count; known *= 2) {
      Grid next = start.from(0, known);
      Kernels.get().scale(next, start, prime.power(root, order / (4L * known)), 1, known, prime);
      Kernels.get().reduce(next, next, 1, known, prime);
    }
    cached = new SoftReference<>(table);
    return table;
  }
}
