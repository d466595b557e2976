package io.polyeval.matrix.horner;

import io.polyeval.matrix.product.BlockSizes;
import io.polyeval.matrix.product.MatrixOperator;
import io.polyeval.matrix.storage.PolynomialChunks;
import io.polyeval.ring.matrix.MatrixPlanes;
import io.polyeval.ring.matrix.MatrixRing;
import io.polyeval.simd.matrix.MatrixProduct.Shape;
import java.util.function.BinaryOperator;
import java.util.function.Function;

/**
 * Algorithm 1 of Tajima, Ohara and Terui, for every ring and any split degree d. An instance is the
 * workspace of one thread, for one number of vectors.
 */
public final class SplitHorner {
  /** Chunks summed in one product: each pass over the baby steps then feeds two rows of tiles. */
  private static final int CHUNKS_PER_PRODUCT = 12;

  private final PolynomialChunks chunks;
  private final int count;
  private final int entries;
  private final int group;

  /** The d baby steps, two alternating groups of sums, and two blocks for skipping zero chunks. */
  private final MatrixPlanes blocks;

  /** Makes room for {@code count} vectors of the given length, and a polynomial other than 0. */
  public SplitHorner(PolynomialChunks chunks, int planes, int length, int count) {
    this.chunks = chunks;
    this.count = count;
    entries = Math.multiplyExact(length, count);
    group = group(chunks.width, chunks.count());
    boolean gaps = chunks.giantSteps() >= chunks.count();
    int needed =
        chunks.isX ? 2 : chunks.width + Math.min(2 * group, chunks.count()) + (gaps ? 2 : 0);
    blocks = MatrixPlanes.allocate(planes, (long) needed * entries);
  }

  /** Returns the number of chunks that are summed in one product. */
  public static int group(int width, int chunks) {
    return Math.min(CHUNKS_PER_PRODUCT, Math.min(width, chunks));
  }

  /** Returns the most blocks of vectors that a workspace holds. */
  public static long blocks(int width, int chunks) {
    return width + 2L * group(width, chunks) + 2;
  }

  /** Step 1: the d-th power from the top bit of d down, so b products for d = 2^b. */
  public static <T> T power(T base, int d, BinaryOperator<T> product) {
    T power = base;
    for (int bit = Integer.highestOneBit(d) >> 1; bit > 0; bit >>= 1) {
      power = product.apply(power, power);
      power = (d & bit) == 0 ? power : product.apply(base, power);
    }
    return power;
  }

  int count() {
    return count;
  }

  /** Returns where the caller puts the vectors, in normal form. */
  public MatrixPlanes input() {
    return blocks;
  }

  /** Returns the sums g(A)v, which the next call overwrites. The giant step is A^d. */
  public MatrixPlanes apply(
      MatrixRing ring, MatrixOperator a, MatrixOperator giant, MatrixPlanes coefficients) {
    if (chunks.isX) {
      a.apply(ring, block(1), block(0), count, false);
      return block(1);
    }
    babySteps(ring, a, 1);
    return giantSteps(ring, giant, coefficients);
  }

  /**
   * As {@link #apply} when the input is the identity followed by a dense A, and d is at least 2.
   * The baby steps are then the powers of A, so A^d is one more: the method of Paterson and
   * Stockmeyer. The function makes an operator of a block, and keeps no view of it.
   */
  MatrixPlanes applyToIdentity(
      MatrixRing ring,
      MatrixOperator a,
      MatrixPlanes coefficients,
      Function<MatrixPlanes, MatrixOperator> operators) {
    babySteps(ring, a, 2);
    MatrixPlanes power = block(chunks.width);
    if (chunks.giantSteps() > 0) {
      a.apply(ring, power, block(chunks.width - 1), count, false);
      ring.normalise(power, entries);
    }
    return giantSteps(ring, chunks.giantSteps() > 0 ? operators.apply(power) : a, coefficients);
  }

  /** Step 2: v, Av, ..., A^(d-1) v. */
  private void babySteps(MatrixRing ring, MatrixOperator a, int first) {
    for (int i = first; i < chunks.width; i++) {
      a.apply(ring, block(i), block(i - 1), count, false);
      ring.normalise(block(i), entries);
    }
  }

  /** Step 3: Horner's rule in A^d. The chunks' sums of baby steps are one more matrix product. */
  private MatrixPlanes giantSteps(
      MatrixRing ring, MatrixOperator giant, MatrixPlanes coefficients) {
    int d = chunks.width;
    MatrixPlanes sum = blocks;
    for (int end = chunks.count(), half = 0; end > 0; end -= group, half ^= 1) {
      int first = Math.max(0, end - group);
      int base = d + half * group;
      if (d == 1) {
        ring.scale(block(base), coefficients.skip(first), blocks, entries);
      } else {
        Shape shape = new Shape(end - first, d, entries);
        ring.multiply(block(base), coefficients.skip(first * d), blocks, shape, false);
      }
      for (int chunk = end - 1; chunk >= first; chunk--) {
        MatrixPlanes next = block(base + chunk - first);
        if (chunk + 1 < chunks.count()) {
          sum = skip(ring, giant, sum, chunks.exponents[chunk + 1] - chunks.exponents[chunk] - 1);
          ring.normalise(sum, entries);
          giant.apply(ring, next, sum, count, true);
        }
        sum = next;
      }
    }
    return skip(ring, giant, sum, chunks.exponents[0]);
  }

  /** Takes giant steps with nothing to add. */
  private MatrixPlanes skip(MatrixRing ring, MatrixOperator giant, MatrixPlanes start, int steps) {
    int spare = chunks.width + Math.min(2 * group, chunks.count());
    MatrixPlanes sum = start;
    for (int i = 0; i < steps; i++) {
      MatrixPlanes next = block(spare + i % 2);
      ring.normalise(sum, entries);
      giant.apply(ring, next, sum, count, false);
      sum = next;
    }
    return sum;
  }

  private MatrixPlanes block(int index) {
    return blocks.skip(index * entries);
  }

  /** Tells whether all baby steps on the identity fit in one workspace. */
  public static boolean fitsWhole(int size, int planes, int d, int chunks, long memoryBytes) {
    double bytes = (blocks(d, chunks) + 2.0) * planes * size * size * Double.BYTES;
    return bytes <= Math.min(memoryBytes / 2, BlockSizes.MAX_BYTES);
  }
}
