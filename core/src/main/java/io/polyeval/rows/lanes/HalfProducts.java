package io.polyeval.rows.lanes;

import io.polyeval.ring.Elements;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.kind.RingKind;
import io.polyeval.ring.matrix.MatrixPlanes;
import io.polyeval.simd.Grid;
import io.polyeval.simd.Modulus;
import io.polyeval.simd.elementwise.Kernels;
import io.polyeval.simd.matrix.HalfKernels;
import io.polyeval.simd.matrix.HalfKernels.Halves;
import io.polyeval.simd.matrix.MatrixProduct;
import io.polyeval.simd.matrix.MatrixProduct.Shape;
import java.math.BigInteger;
import java.util.Optional;

/**
 * {@link LaneProducts} modulo one word, without Chinese remaindering. An entry of a table is cut
 * into two or four <i>pieces</i>. For each piece, a factor holds its entry times the piece's
 * weight, reduced and cut into the halves of {@link HalfKernels}. One floating-point product then
 * gives the halves of every sum. For 61 bits that takes eight products where residues take six, but
 * a sum is small again in a dozen operations and not a hundred.
 */
final class HalfProducts implements LaneProducts {
  /** Halves are cut again if the sum of fewer of their products would round. */
  private static final int MIN_TERMS = 64;

  /** Loading a word, cutting a sum, or joining its halves. */
  private static final double CONVERSION_NANOS = 1.5;

  private final HalfKernels kernels = HalfKernels.get();
  private final long modulus;
  private final int shift;
  private final Halves halves;

  /** The power of two at which a half is cut, or 1 if it stays whole. */
  private final double cut;

  private final int terms;
  private double[] scratch = {};

  HalfProducts(IntegersMod ring) {
    modulus = ring.modulus().longValue();
    shift = ring.modulus().bitLength() / 2;
    long low = low(modulus);
    long high = ring.modulus().subtract(BigInteger.valueOf(low)).shiftRight(shift).longValueExact();
    halves = new Halves((double) (1L << shift), (double) low, (double) high);
    double half = halves.largest();
    cut = terms(half) >= MIN_TERMS ? 1 : (double) (1L << (shift + 1) / 2);
    terms = terms(cut == 1 ? half : Math.max(cut / 2, half / cut + 1));
  }

  /** Returns how many products of a half and a piece may be added to a reduced half. */
  private int terms(double piece) {
    double half = halves.largest();
    return (int) Math.min(MatrixProduct.MAX_DEPTH, (HalfKernels.SUM_BOUND - half) / (half * piece));
  }

  /**
   * Returns the ring if it is Z/M for an M of one word that its own product gives several planes.
   */
  static Optional<IntegersMod> suited(RingKind kind) {
    return kind.asIntegersMod()
        .filter(
            ring ->
                ring.modulus().bitLength() > Integer.SIZE
                    && ring.modulus().bitLength() <= Long.SIZE)
        .filter(ring -> kind.matrixCost(1).planes() > 1);
  }

  Costs costs() {
    return new Costs(planes(), 2 * planes(), 2 * planes(), CONVERSION_NANOS);
  }

  @Override
  public int planes() {
    return cut == 1 ? 2 : 4;
  }

  private long low(long value) {
    return value << -shift >> -shift;
  }

  private Grid pairs(int count, int run) {
    if (scratch.length < 2 * count * run) {
      scratch = new double[2 * count * run];
    }
    return new Grid(scratch, 0, run);
  }

  /** Returns one pair, of the residues that are nearest to zero. */
  private Grid halvesOf(Elements elements, int from, int count) {
    Grid pair = pairs(1, count);
    long[] words = ((WordArray) elements).words();
    double[] data = pair.data;
    for (int i = 0; i < count; i++) {
      long word = words[from + i];
      long centred = word - (((modulus >>> 1) - word) >> 63 & modulus);
      data[i] = Modulus.toDouble(low(centred));
      data[count + i] = Modulus.toDouble((centred >> shift) + (centred >>> (shift - 1) & 1));
    }
    return pair;
  }

  /** Each row becomes a pair, with the columns for each piece after those for the one before. */
  @Override
  public MatrixPlanes factor(Elements entries, int depth) {
    int count = entries.size();
    int rows = count / depth;
    int width = planes() * depth;
    MatrixPlanes factor = MatrixPlanes.allocate(1, 2L * rows * width);
    Grid pair = halvesOf(entries, 0, count);
    for (int piece = 0; piece < planes(); piece++) {
      for (int half = 0; half < 2; half++) {
        Grid target = factor.plane(0, 2 * width).from(0, half * width + piece * depth);
        Kernels.get().copy(target, new Grid(pair.data, half * count, depth), rows, depth);
      }
      double toNext = cut == 1 || piece % 2 == 1 ? halves.base() / cut : cut;
      for (int i = 0; i < 2 * count; i++) {
        pair.data[i] *= toNext;
      }
      kernels.reduce(pair, 1, count, halves);
    }
    return factor;
  }

  @Override
  public void load(Elements elements, int from, int count, MatrixPlanes table) {
    writePieces(table, count, halvesOf(elements, from, count), 1);
  }

  private void writePieces(MatrixPlanes target, int stride, Grid pairs, int rows) {
    int run = pairs.stride;
    for (int half = 0; half < 2; half++) {
      Grid source = new Grid(pairs.data, half * run, 2 * run);
      if (cut == 1) {
        Kernels.get().copy(target.plane(half, stride), source, rows, run);
      } else {
        kernels.split(
            target.plane(2 * half, stride),
            target.plane(2 * half + 1, stride),
            source,
            rows,
            run,
            cut);
      }
    }
  }

  /** A tile has an even number of rows, so no strip parts a pair. */
  private Grid sums(MatrixPlanes factor, MatrixPlanes table, Shape shape) {
    int depth = planes() * shape.depth();
    int lanes = shape.columns();
    Grid sums = pairs(shape.rows(), lanes);
    MatrixProduct.get()
        .multiply(
            sums,
            factor.plane(0, depth),
            table.operand(0, lanes),
            new Shape(2 * shape.rows(), depth, lanes),
            false,
            terms,
            (strip, firstRow, rows, run) -> kernels.reduce(strip, rows / 2, run, halves));
    return sums;
  }

  @Override
  public void multiply(
      MatrixPlanes target, int stride, MatrixPlanes factor, MatrixPlanes table, Shape shape) {
    writePieces(target, stride, sums(factor, table, shape), shape.rows());
  }

  @Override
  public void multiply(
      Elements target, int to, MatrixPlanes factor, MatrixPlanes table, Shape shape) {
    double[] sums = sums(factor, table, shape).data;
    long[] words = ((WordArray) target).words();
    int lanes = shape.columns();
    for (int row = 0; row < shape.rows(); row++) {
      for (int i = 0; i < lanes; i++) {
        long low = Modulus.toLong(sums[2 * row * lanes + i]);
        long high = Modulus.toLong(sums[(2 * row + 1) * lanes + i]);
        long negative = (high + (low >> shift)) >> 63;
        words[to + row * lanes + i] = (high << shift) + low + (negative & modulus);
      }
    }
  }
}
