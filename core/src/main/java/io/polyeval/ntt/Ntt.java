package io.polyeval.ntt;

import io.polyeval.simd.Grid;
import io.polyeval.simd.Modulus;
import io.polyeval.simd.elementwise.Kernels;
import io.polyeval.simd.transform.Butterflies;
import io.polyeval.support.Counts;

/**
 * Transforms modulo one odd prime, in place and thread-safe.
 *
 * <p>The data is {@code size} rows of {@code columns} independent polynomials, both powers of two.
 * Block 0 takes them modulo z^size - 1 and block 1 modulo z^size + 1: side by side, these are the
 * transform of twice the size. Values come in bit-reversed order. Cost: size log size products for
 * every two columns.
 */
public final class Ntt {
  /** Doubles that fit the first-level cache; longer data is split depth first. */
  static final int CACHED_LENGTH = 4096;

  private final Modulus prime;
  private final Butterflies butterflies;
  private final long maxSize;
  private final Twiddles forward;
  private final Twiddles inverse;

  /** Takes a prime p and a power of two that divides p - 1, or any modulus and 1. */
  public Ntt(Modulus prime, long maxSize) {
    this(prime, anyRoot(prime, maxSize), maxSize);
  }

  /** Takes the root of unity too, whose order is that power of two. */
  public Ntt(Modulus prime, double root, long maxSize) {
    this.prime = prime;
    this.maxSize = maxSize;
    butterflies = Butterflies.get();
    forward = new Twiddles(prime, root, maxSize);
    inverse = new Twiddles(prime, prime.power(root, maxSize - 1), maxSize);
  }

  private static double anyRoot(Modulus prime, long maxSize) {
    long p = prime.value();
    int nonSquare = 2;
    while (maxSize > 1 && prime.canonical(prime.power(nonSquare, (p - 1) / 2)) != p - 1) {
      nonSquare++;
    }
    return maxSize == 1 ? 1 : prime.power(nonSquare, (p - 1) / maxSize);
  }

  /** Returns the prime. */
  public Modulus prime() {
    return prime;
  }

  /** Returns the tight inverse of a size, which {@link #inverse} leaves as a factor. */
  public double inverseOf(int size) {
    return size == 1 ? 1 : (1.0 - prime.value()) / size;
  }

  /** Turns coefficients into values. */
  public void forward(double[] data, int offset, int size, int columns, int block) {
    forward(data, offset, size * columns, columns, block, table(forward, size, block));
  }

  private void forward(double[] data, int offset, int length, int columns, int block, double[] w) {
    int blocks = 1;
    for (int span = length; span > columns; ) {
      int radix = radix(span, columns);
      forwardPass(radix, data, offset, span / radix, columns, blocks, block * blocks, w);
      span /= radix;
      blocks *= radix;
      if (length > CACHED_LENGTH) {
        for (int part = 0; part < radix; part++) {
          forward(data, offset + part * span, span, columns, block * radix + part, w);
        }
        return;
      }
    }
  }

  /** The last pass of radix 4 reduces, and so does one in every few before it. */
  private void forwardPass(
      int radix,
      double[] data,
      int offset,
      int part,
      int columns,
      int blocks,
      int first,
      double[] w) {
    if (radix == 2) {
      butterflies.forward2(data, offset, part, blocks, first, w, prime);
    } else if (wideStages(part, columns) / 2 % (Butterflies.MAX_LAZY + 1) == 0) {
      butterflies.forward4(data, offset, part, blocks, first, w, prime);
    } else {
      butterflies.lazyForward4(data, offset, part, blocks, first, w, prime);
    }
  }

  /** Turns values into coefficients times {@code size}. */
  public void inverse(double[] data, int offset, int size, int columns, int block) {
    inverse(data, offset, size * columns, 1, columns, block, table(inverse, size, block));
  }

  private void inverse(
      double[] data, int offset, int span, int blocks, int columns, int first, double[] w) {
    if (span == columns) {
      return;
    }
    int radix = radix(span, columns);
    int next = span / radix;
    if (span > CACHED_LENGTH) {
      for (int part = 0; part < radix; part++) {
        inverse(data, offset + part * next, next, 1, columns, first * radix + part, w);
      }
    } else {
      inverse(data, offset, next, blocks * radix, columns, first * radix, w);
    }
    inversePass(radix, data, offset, next, blocks, first, w);
  }

  private void inversePass(
      int radix, double[] data, int offset, int part, int blocks, int first, double[] w) {
    if (radix == 4) {
      butterflies.inverse4(data, offset, part, blocks, first, w, prime);
    } else {
      butterflies.inverse2(data, offset, part, blocks, first, w, prime);
    }
  }

  /** Returns the length of the remainders at which {@link #convolve} stops transforming. */
  public int leaf() {
    return butterflies.lanes() <= Butterflies.MAX_BLOCK ? butterflies.lanes() : 1;
  }

  /**
   * Sets a to size/leaf times ab, modulo the polynomial of the block, and destroys b unless it is
   * a. Each part is transformed, multiplied and taken back while it is in cache, and the slow
   * stages inside a vector are left out. The size is at least {@link #leaf}.
   */
  public void convolve(Grid a, Grid b, int size, int block) {
    int rows = size / leaf();
    convolve(a, b, size, block, table(forward, rows, block), table(inverse, rows, block));
  }

  private void convolve(Grid a, Grid b, int length, int block, double[] w, double[] back) {
    int leaf = leaf();
    boolean square = a.data == b.data && a.offset == b.offset;
    if (2 * length <= CACHED_LENGTH) {
      forward(a.data, a.offset, length, leaf, block, w);
      if (!square) {
        forward(b.data, b.offset, length, leaf, block, w);
      }
      multiplyLeaves(a, b, length, block, w);
      inverse(a.data, a.offset, length, 1, leaf, block, back);
      return;
    }
    int radix = radix(length, leaf);
    int part = length / radix;
    forwardPass(radix, a.data, a.offset, part, leaf, 1, block, w);
    if (!square) {
      forwardPass(radix, b.data, b.offset, part, leaf, 1, block, w);
    }
    for (int i = 0; i < radix; i++) {
      convolve(a.from(0, i * part), b.from(0, i * part), part, block * radix + i, w, back);
    }
    inversePass(radix, a.data, a.offset, part, 1, block, back);
  }

  /** Transforms b in place for {@link #convolvePrepared}. */
  public void prepare(Grid b, int size) {
    forward(b.data, b.offset, size / leaf(), leaf(), 0);
  }

  /** Sets a to size/leaf times ab modulo z^size - 1, and leaves the prepared b as it is. */
  public void convolvePrepared(Grid a, Grid b, int size) {
    prepare(a, size);
    multiplyLeaves(a, b, size, 0, table(forward, size / leaf(), 0));
    inverse(a.data, a.offset, size / leaf(), leaf(), 0);
  }

  private void multiplyLeaves(Grid a, Grid b, int length, int block, double[] w) {
    if (leaf() == 1) {
      Kernels.get().multiply(a, a, b, 1, length, prime);
    } else {
      butterflies.multiplyBlocks(a, b, length / leaf(), block * (length / leaf()), w, prime);
    }
  }

  /** Returns the tight c for which a block of this even number is taken modulo z^size - c. */
  public double constantOf(int block) {
    return table(forward, 1, block)[block / 2];
  }

  /** Takes remainders modulo z^half - 1 and z^half + 1 to twice that modulo their product. */
  public void join(Grid halves, int half) {
    inversePass(2, halves.data, halves.offset, half, 1, 0, inverse.table(1));
  }

  /** An odd stage goes first, where its loop is long; stages inside a vector go singly. */
  private int radix(int span, int columns) {
    int stages = wideStages(span, columns);
    return stages > 0 && stages % 2 == 0 ? 4 : 2;
  }

  /** Returns the stages in a span whose butterflies lie across vectors. */
  private int wideStages(int span, int columns) {
    return Integer.numberOfTrailingZeros(span)
        - Integer.numberOfTrailingZeros(Math.max(columns, butterflies.lanes()));
  }

  private double[] table(Twiddles twiddles, int size, int block) {
    long whole = (long) size * Counts.powerOfTwo(block + 1L);
    if (whole > maxSize) {
      throw new IllegalArgumentException("no root of order " + whole + " mod " + prime.value());
    }
    return twiddles.table((int) Math.max(1, whole / 2));
  }
}
