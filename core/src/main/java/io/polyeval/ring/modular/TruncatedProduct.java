package io.polyeval.ring.modular;

import io.polyeval.ntt.Ntt;
import io.polyeval.ring.batch.Batch;
import io.polyeval.ring.batch.Scope;
import io.polyeval.simd.Grid;
import io.polyeval.simd.Modulus;
import io.polyeval.simd.elementwise.Kernels;
import io.polyeval.support.Counts;
import java.util.Arrays;

/**
 * The product of two single polynomials modulo one prime, at a cost that grows with its length and
 * not with the next power of two. It is taken modulo up to three f_i = z^n_i - c_i of falling
 * degree. All after f_i divide z^n_i + c_i, so f_i is the constant -2c_i modulo them, and Newton's
 * form Q_1 + f_1 (Q_2 + f_2 Q_3) needs no inverse but those constants'.
 */
final class TruncatedProduct {
  /** A further block would save less in transforms than its folds cost. */
  private static final int MAX_BLOCKS = 3;

  /** The smallest block is this share of the first, so that a fold sums few rows. */
  private static final int MIN_SHARE = 16;

  /** Shorter blocks spend their time on calls. */
  static final int MIN_BLOCK = 64;

  private static final Kernels KERNELS = Kernels.get();

  private final int[] sizes;
  private final int[] starts;

  /** The numbers of the f_i among the transform's blocks of their size. */
  private final int[] numbers;

  private TruncatedProduct(int[] sizes) {
    this.sizes = sizes;
    starts = new int[sizes.length + 1];
    numbers = new int[sizes.length];
    for (int i = 0; i < sizes.length; i++) {
      starts[i + 1] = starts[i] + sizes[i];
      numbers[i] = i == 0 ? 0 : (numbers[i - 1] + 1) * (sizes[i - 1] / sizes[i]);
    }
  }

  /** Returns the blocks for a product of this length: just one, if it is near a power of two. */
  static TruncatedProduct of(int length) {
    int unit = Math.max(MIN_BLOCK, Integer.highestOneBit(length) / MIN_SHARE);
    int total = Counts.ceilDiv(length, unit) * unit;
    while (Integer.bitCount(total) > MAX_BLOCKS) {
      total += Integer.lowestOneBit(total);
    }
    int[] sizes = new int[Integer.bitCount(total)];
    for (int i = 0; i < sizes.length; total -= sizes[i++]) {
      sizes[i] = Integer.highestOneBit(total);
    }
    return new TruncatedProduct(sizes);
  }

  /** Tells whether this is shorter than one cyclic product. */
  boolean saves() {
    return sizes.length > 1;
  }

  /** Returns the doubles of the product's column, and of the spare one. */
  int length() {
    return starts[sizes.length];
  }

  /** Returns the size of the first block, whose factor {@link #multiply} leaves. */
  int first() {
    return sizes[0];
  }

  /** Sets a to the product, and destroys b unless it is a. Both are padded with zeros. */
  void multiply(Ntt transform, Grid a, int lengthOfA, Grid b, int lengthOfB) {
    split(transform, a, lengthOfA);
    if (b != a) {
      split(transform, b, lengthOfB);
    }
    for (int i = 0; i < sizes.length; i++) {
      transform.convolve(a.from(0, starts[i]), b.from(0, starts[i]), sizes[i], numbers[i]);
    }
    join(transform, a);
  }

  /** Replaces a polynomial by its remainders. Only one that passes the first block needs a copy. */
  private void split(Ntt transform, Grid a, int length) {
    try (Scope scope = Scope.open()) {
      int excess = length - sizes[0];
      Grid whole = a;
      if (excess > 0) {
        int padded = Counts.ceilDiv(length, 2 * sizes[1]) * 2 * sizes[1];
        whole = Batch.allocate(1, padded, 1).plane(0);
        System.arraycopy(a.data, a.offset, whole.data, whole.offset, length);
        Arrays.fill(whole.data, whole.offset + length, whole.offset + padded, 0);
        KERNELS.add(a, a, a.from(0, sizes[0]), 1, 1, excess, transform.prime());
      }
      remainders(transform, a.from(0, sizes[0]), whole, length, 1);
    }
  }

  /**
   * Sets the blocks from i on to the remainders of a polynomial, which is padded to whole rows of
   * twice block i. They all divide z^2n_i - c_i^2, so one pass over the polynomial serves them all.
   */
  private void remainders(Ntt transform, Grid target, Grid source, int length, int i) {
    double constant = transform.constantOf(numbers[i]);
    Modulus p = transform.prime();
    if (i == sizes.length - 1) {
      fold(target, sizes[i], constant, source, length, p);
      return;
    }
    try (Scope scope = Scope.open()) {
      int size = 2 * sizes[i];
      Grid parent = source;
      if (length > size) {
        parent = Batch.allocate(1, size, 1).plane(0);
        fold(parent, size, p.reduce(p.multiply(constant, constant)), source, length, p);
      }
      fold(target, sizes[i], constant, parent, Math.min(length, size), p);
      remainders(transform, target.from(0, sizes[i]), parent, Math.min(length, size), i + 1);
    }
  }

  /** Sets the target to a polynomial modulo z^size - constant. */
  private static void fold(
      Grid target, int size, double constant, Grid source, int length, Modulus p) {
    double[] powers = new double[Counts.ceilDiv(length, size)];
    powers[0] = 1;
    for (int row = 1; row < powers.length; row++) {
      powers[row] = p.reduce(p.multiply(powers[row - 1], constant));
    }
    Grid rows = new Grid(source.data, source.offset, size);
    KERNELS.dot(target, rows, new Grid(powers, 0, 0), powers.length, size, p);
  }

  private void join(Ntt transform, Grid product) {
    Modulus p = transform.prime();
    try (Scope scope = Scope.open()) {
      Grid folded = Batch.allocate(1, length() - sizes[0], 1).plane(0);
      for (int i = 0; i + 1 < sizes.length; i++) {
        double scale = p.power(-2 * p.reduce(transform.constantOf(numbers[i])), p.value() - 2);
        remainders(transform, folded, product.from(0, starts[i]), sizes[i], i + 1);
        for (int j = i + 1; j < sizes.length; j++) {
          Grid rest = product.from(0, starts[j]);
          Grid known = folded.from(0, starts[j] - starts[i + 1]);
          // A shorter block comes back with a smaller factor.
          double own = i > 0 ? scale : p.reduce(p.multiply(scale, (double) sizes[0] / sizes[j]));
          KERNELS.combine(rest, rest, own, known, -scale, 1, sizes[j], p);
        }
      }
    }
    for (int i = sizes.length - 2; i >= 0; i--) {
      Grid low = product.from(0, starts[i]);
      Grid high = product.from(0, starts[i + 1]);
      double constant = transform.constantOf(numbers[i]);
      KERNELS.combine(low, low, 1, high, -constant, 1, length() - starts[i + 1], p);
    }
  }
}
