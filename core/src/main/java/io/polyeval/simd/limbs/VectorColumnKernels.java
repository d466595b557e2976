package io.polyeval.simd.limbs;

import static io.polyeval.simd.Lanes.LANES;
import static io.polyeval.simd.Lanes.SPECIES;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import io.polyeval.simd.Grid;
import io.polyeval.simd.Modulus;
import jdk.incubator.vector.DoubleVector;

/** {@link ColumnKernels} on the Vector API. */
final class VectorColumnKernels implements ColumnKernels {
  /** With a known range, C2 folds an index and its constant offsets into one address. */
  private static final int INDEX = (1 << 28) - 1;

  private static final int COLUMNS = 4 * LANES;
  private static final int SUM_ROW = 2 * COLUMNS;

  /**
   * Twice this factor undoes the 2^-1074. The least normal double is added first, since Intel's
   * cores multiply a subnormal one in microcode.
   */
  private static final double ROOT_SCALE = 0x1p537;

  @Override
  public int columns() {
    return COLUMNS;
  }

  @Override
  public void storeWhole(Grid words, int count) {
    DoubleVector normal = broadcast(SPECIES, Double.MIN_NORMAL);
    DoubleVector scale = broadcast(SPECIES, ROOT_SCALE);
    double[] data = words.data;
    for (int i = words.offset, end = i + count; i < end; i += LANES) {
      fromArray(SPECIES, data, i).add(normal).mul(scale).mul(scale).intoArray(data, i);
    }
  }

  /** The quotient by B is rounded down by first taking off (B - 1)/2, which leaves no tie. */
  @Override
  public void storeHalves(Grid words, int count, int half) {
    double base = (double) (1L << half);
    DoubleVector normal = broadcast(SPECIES, Double.MIN_NORMAL);
    DoubleVector scale = broadcast(SPECIES, ROOT_SCALE);
    DoubleVector stored = broadcast(SPECIES, STORED);
    DoubleVector middle = broadcast(SPECIES, (base - 1) / 2);
    DoubleVector overBase = broadcast(SPECIES, 1 / base);
    DoubleVector minusBase = broadcast(SPECIES, -base);
    DoubleVector rounder = broadcast(SPECIES, Modulus.ROUNDER);
    double[] data = words.data;
    int stride = words.stride;
    for (int i = words.offset, end = i + count; i < end; i += LANES) {
      DoubleVector word = fromArray(SPECIES, data, i).add(normal).mul(scale).mul(scale);
      DoubleVector high = word.sub(stored).sub(middle).fma(overBase, rounder).sub(rounder);
      DoubleVector low = high.fma(minusBase, word);
      low.intoArray(data, i);
      high.add(stored).intoArray(data, i + stride);
      low.add(high).intoArray(data, i + 2 * stride);
    }
  }

  @Override
  public void addProducts(
      Grid sums, int count, Grid limbs, double offset, Grid weights, int depth) {
    int sum = 0;
    for (; sum + 6 <= count; sum += 6) {
      for (int column = 0; column < COLUMNS; column += 2 * LANES) {
        addToSix(sums, sum, limbs, offset, weights, depth, column);
      }
    }
    for (; sum < count; sum += GROUP) {
      addToTwo(sums, sum, limbs, offset, weights, depth);
    }
    carry(sums, count);
  }

  /** The breaks are never taken: they keep C2 from making all broadcasts first, which spills. */
  private static void addToSix(
      Grid sums, int sum, Grid limbs, double offset, Grid weights, int depth, int column) {
    DoubleVector middle = broadcast(SPECIES, offset);
    double[] data = sums.data;
    int to = sums.offset + sum * SUM_ROW + column & INDEX;
    DoubleVector s00 = fromArray(SPECIES, data, to);
    DoubleVector s01 = fromArray(SPECIES, data, to + LANES);
    DoubleVector s10 = fromArray(SPECIES, data, to + SUM_ROW);
    DoubleVector s11 = fromArray(SPECIES, data, to + SUM_ROW + LANES);
    DoubleVector s20 = fromArray(SPECIES, data, to + 2 * SUM_ROW);
    DoubleVector s21 = fromArray(SPECIES, data, to + 2 * SUM_ROW + LANES);
    DoubleVector s30 = fromArray(SPECIES, data, to + 3 * SUM_ROW);
    DoubleVector s31 = fromArray(SPECIES, data, to + 3 * SUM_ROW + LANES);
    DoubleVector s40 = fromArray(SPECIES, data, to + 4 * SUM_ROW);
    DoubleVector s41 = fromArray(SPECIES, data, to + 4 * SUM_ROW + LANES);
    DoubleVector s50 = fromArray(SPECIES, data, to + 5 * SUM_ROW);
    DoubleVector s51 = fromArray(SPECIES, data, to + 5 * SUM_ROW + LANES);
    double[] rows = limbs.data;
    double[] factors = weights.data;
    int from = limbs.offset + column;
    int last = weights.offset + sum * MAX_DEPTH + depth;
    for (int at = last - depth; at < last; at++) {
      from &= INDEX;
      DoubleVector x0 = fromArray(SPECIES, rows, from).sub(middle);
      DoubleVector x1 = fromArray(SPECIES, rows, from + LANES).sub(middle);
      from += COLUMNS;
      DoubleVector w = broadcast(SPECIES, factors[at]);
      s00 = x0.fma(w, s00);
      s01 = x1.fma(w, s01);
      if (at == last + 1) {
        break;
      }
      w = broadcast(SPECIES, factors[at + MAX_DEPTH]);
      s10 = x0.fma(w, s10);
      s11 = x1.fma(w, s11);
      if (at == last + 2) {
        break;
      }
      w = broadcast(SPECIES, factors[at + 2 * MAX_DEPTH]);
      s20 = x0.fma(w, s20);
      s21 = x1.fma(w, s21);
      if (at == last + 3) {
        break;
      }
      w = broadcast(SPECIES, factors[at + 3 * MAX_DEPTH]);
      s30 = x0.fma(w, s30);
      s31 = x1.fma(w, s31);
      if (at == last + 4) {
        break;
      }
      w = broadcast(SPECIES, factors[at + 4 * MAX_DEPTH]);
      s40 = x0.fma(w, s40);
      s41 = x1.fma(w, s41);
      if (at == last + 5) {
        break;
      }
      w = broadcast(SPECIES, factors[at + 5 * MAX_DEPTH]);
      s50 = x0.fma(w, s50);
      s51 = x1.fma(w, s51);
    }
    s00.intoArray(data, to);
    s01.intoArray(data, to + LANES);
    s10.intoArray(data, to + SUM_ROW);
    s11.intoArray(data, to + SUM_ROW + LANES);
    s20.intoArray(data, to + 2 * SUM_ROW);
    s21.intoArray(data, to + 2 * SUM_ROW + LANES);
    s30.intoArray(data, to + 3 * SUM_ROW);
    s31.intoArray(data, to + 3 * SUM_ROW + LANES);
    s40.intoArray(data, to + 4 * SUM_ROW);
    s41.intoArray(data, to + 4 * SUM_ROW + LANES);
    s50.intoArray(data, to + 5 * SUM_ROW);
    s51.intoArray(data, to + 5 * SUM_ROW + LANES);
  }

  private static void addToTwo(
      Grid sums, int sum, Grid limbs, double offset, Grid weights, int depth) {
    DoubleVector middle = broadcast(SPECIES, offset);
    double[] data = sums.data;
    int to = sums.offset + sum * SUM_ROW & INDEX;
    DoubleVector s00 = fromArray(SPECIES, data, to);
    DoubleVector s01 = fromArray(SPECIES, data, to + LANES);
    DoubleVector s02 = fromArray(SPECIES, data, to + 2 * LANES);
    DoubleVector s03 = fromArray(SPECIES, data, to + 3 * LANES);
    DoubleVector s10 = fromArray(SPECIES, data, to + SUM_ROW);
    DoubleVector s11 = fromArray(SPECIES, data, to + SUM_ROW + LANES);
    DoubleVector s12 = fromArray(SPECIES, data, to + SUM_ROW + 2 * LANES);
    DoubleVector s13 = fromArray(SPECIES, data, to + SUM_ROW + 3 * LANES);
    double[] rows = limbs.data;
    double[] factors = weights.data;
    int from = limbs.offset;
    int last = weights.offset + sum * MAX_DEPTH + depth;
    for (int at = last - depth; at < last; at++) {
      from &= INDEX;
      DoubleVector x0 = fromArray(SPECIES, rows, from).sub(middle);
      DoubleVector x1 = fromArray(SPECIES, rows, from + LANES).sub(middle);
      DoubleVector x2 = fromArray(SPECIES, rows, from + 2 * LANES).sub(middle);
      DoubleVector x3 = fromArray(SPECIES, rows, from + 3 * LANES).sub(middle);
      from += COLUMNS;
      DoubleVector w = broadcast(SPECIES, factors[at]);
      s00 = x0.fma(w, s00);
      s01 = x1.fma(w, s01);
      s02 = x2.fma(w, s02);
      s03 = x3.fma(w, s03);
      if (at == last + 1) {
        break;
      }
      w = broadcast(SPECIES, factors[at + MAX_DEPTH]);
      s10 = x0.fma(w, s10);
      s11 = x1.fma(w, s11);
      s12 = x2.fma(w, s12);
      s13 = x3.fma(w, s13);
    }
    s00.intoArray(data, to);
    s01.intoArray(data, to + LANES);
    s02.intoArray(data, to + 2 * LANES);
    s03.intoArray(data, to + 3 * LANES);
    s10.intoArray(data, to + SUM_ROW);
    s11.intoArray(data, to + SUM_ROW + LANES);
    s12.intoArray(data, to + SUM_ROW + 2 * LANES);
    s13.intoArray(data, to + SUM_ROW + 3 * LANES);
  }

  /** The high part is the larger, so what its addition rounds off is exact. */
  private static void carry(Grid sums, int count) {
    double[] data = sums.data;
    for (int i = 0; i < 4 * count; i++) {
      int at = sums.offset + (i >> 2) * SUM_ROW + (i & 3) * LANES & INDEX;
      DoubleVector low = fromArray(SPECIES, data, at);
      DoubleVector high = fromArray(SPECIES, data, at + COLUMNS);
      DoubleVector next = high.add(low);
      low.sub(next.sub(high)).intoArray(data, at);
      next.intoArray(data, at + COLUMNS);
    }
  }
}
