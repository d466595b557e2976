package io.polyeval.simd.limbs;

import static io.polyeval.simd.Lanes.LANES;
import static io.polyeval.simd.Lanes.SPECIES;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import io.polyeval.simd.Grid;
import io.polyeval.simd.Modulus;
import jdk.incubator.vector.DoubleVector;

/**
 * {@link LimbKernels} on the Vector API. Short loops end on inequality, so that C2 does not split
 * them into three.
 */
final class VectorLimbKernels implements LimbKernels {
  private final LimbKernels scalar = new ScalarLimbKernels(LANES);

  @Override
  public int lanes() {
    return LANES;
  }

  @Override
  public void carry(Grid target, Grid sums, int rows, int bits) {
    if (sums.stride % LANES != 0) {
      scalar.carry(target, sums, rows, bits);
    } else if (rows > 0) {
      carryVectors(target, sums, rows, (double) (1L << bits));
    }
  }

  private static void carryVectors(Grid target, Grid sums, int rows, double base) {
    DoubleVector rounder = broadcast(SPECIES, Modulus.ROUNDER);
    DoubleVector inverse = broadcast(SPECIES, 1 / base);
    DoubleVector minusBase = broadcast(SPECIES, -base);
    DoubleVector zero = broadcast(SPECIES, 0.0);
    double[] source = sums.data;
    double[] limbs = target.data;
    int width = sums.stride;
    int gap = target.offset - sums.offset;
    for (int column = 0; column < width; column += LANES) {
      DoubleVector total = zero;
      DoubleVector carried = zero;
      int at = sums.offset + column;
      int end = at + rows * width;
      do {
        DoubleVector sum = fromArray(SPECIES, source, at);
        total = total.fma(inverse, sum);
        DoubleVector next = total.fma(inverse, rounder).sub(rounder);
        next.fma(minusBase, sum).add(carried).intoArray(limbs, at + gap);
        carried = next;
        at += width;
      } while (at != end);
    }
  }

  @Override
  public void multiplyAdd(Grid target, int rows, Grid a, int aRows, Grid b, int bRows) {
    for (int row = 0, top = Math.min(rows, aRows + bRows - 1); row < top; row += MARGIN + 1) {
      int first = Math.max(0, row - bRows + 1);
      addFourRows(target, row, a, first, Math.min(row + MARGIN + 1, aRows) - first, b);
    }
  }

  /**
   * The four limbs of b that meet a limb of a stay in registers, which take turns. So do two sets
   * of sums, since four would wait for their own last products.
   */
  private static void addFourRows(Grid target, int row, Grid a, int first, int count, Grid b) {
    int width = target.stride;
    double[] sums = target.data;
    double[] left = a.data;
    double[] right = b.data;
    DoubleVector zero = broadcast(SPECIES, 0.0);
    int column = 0;
    do {
      int to = target.offset + row * width + column;
      int from = a.offset + first * width + column;
      int at = b.offset + (row - first) * width + column;
      int end = from + count * width;
      DoubleVector s0 = fromArray(SPECIES, sums, to);
      DoubleVector s1 = fromArray(SPECIES, sums, to + width);
      DoubleVector s2 = fromArray(SPECIES, sums, to + 2 * width);
      DoubleVector s3 = fromArray(SPECIES, sums, to + 3 * width);
      DoubleVector t0 = zero;
      DoubleVector t1 = zero;
      DoubleVector t2 = zero;
      DoubleVector t3 = zero;
      DoubleVector b1 = fromArray(SPECIES, right, at + width);
      DoubleVector b2 = fromArray(SPECIES, right, at + 2 * width);
      DoubleVector b3 = fromArray(SPECIES, right, at + 3 * width);
      do {
        DoubleVector x = fromArray(SPECIES, left, from);
        DoubleVector b0 = fromArray(SPECIES, right, at);
        s0 = x.fma(b0, s0);
        s1 = x.fma(b1, s1);
        s2 = x.fma(b2, s2);
        s3 = x.fma(b3, s3);
        at -= width;
        from += width;
        if (from == end) {
          break;
        }
        x = fromArray(SPECIES, left, from);
        b3 = fromArray(SPECIES, right, at);
        t0 = x.fma(b3, t0);
        t1 = x.fma(b0, t1);
        t2 = x.fma(b1, t2);
        t3 = x.fma(b2, t3);
        at -= width;
        from += width;
        if (from == end) {
          break;
        }
        x = fromArray(SPECIES, left, from);
        b2 = fromArray(SPECIES, right, at);
        s0 = x.fma(b2, s0);
        s1 = x.fma(b3, s1);
        s2 = x.fma(b0, s2);
        s3 = x.fma(b1, s3);
        at -= width;
        from += width;
        if (from == end) {
          break;
        }
        x = fromArray(SPECIES, left, from);
        b1 = fromArray(SPECIES, right, at);
        t0 = x.fma(b1, t0);
        t1 = x.fma(b2, t1);
        t2 = x.fma(b3, t2);
        t3 = x.fma(b0, t3);
        at -= width;
        from += width;
      } while (from != end);
      s0.add(t0).intoArray(sums, to);
      s1.add(t1).intoArray(sums, to + width);
      s2.add(t2).intoArray(sums, to + 2 * width);
      s3.add(t3).intoArray(sums, to + 3 * width);
      column += LANES;
    } while (column != width);
  }

  @Override
  public void combine(Grid target, Grid source, Grid weights, int[] program) {
    DoubleVector zero = broadcast(SPECIES, 0.0);
    double[] terms = source.data;
    double[] factors = weights.data;
    int firstTerm = source.offset;
    int firstFactor = weights.offset;
    for (int at = 0, to = target.offset; at < program.length; to += CHUNK_VECTORS * LANES) {
      DoubleVector s0 = zero;
      DoubleVector s1 = zero;
      DoubleVector s2 = zero;
      DoubleVector s3 = zero;
      DoubleVector s4 = zero;
      DoubleVector s5 = zero;
      DoubleVector s6 = zero;
      DoubleVector s7 = zero;
      for (int count = program[at++]; count != 0; count--, at += 2) {
        int from = firstTerm + program[at];
        DoubleVector w = broadcast(SPECIES, factors[firstFactor + program[at + 1]]);
        s0 = w.fma(fromArray(SPECIES, terms, from), s0);
        s1 = w.fma(fromArray(SPECIES, terms, from + LANES), s1);
        s2 = w.fma(fromArray(SPECIES, terms, from + 2 * LANES), s2);
        s3 = w.fma(fromArray(SPECIES, terms, from + 3 * LANES), s3);
        s4 = w.fma(fromArray(SPECIES, terms, from + 4 * LANES), s4);
        s5 = w.fma(fromArray(SPECIES, terms, from + 5 * LANES), s5);
        s6 = w.fma(fromArray(SPECIES, terms, from + 6 * LANES), s6);
        s7 = w.fma(fromArray(SPECIES, terms, from + 7 * LANES), s7);
      }
      s0.intoArray(target.data, to);
      s1.intoArray(target.data, to + LANES);
      s2.intoArray(target.data, to + 2 * LANES);
      s3.intoArray(target.data, to + 3 * LANES);
      s4.intoArray(target.data, to + 4 * LANES);
      s5.intoArray(target.data, to + 5 * LANES);
      s6.intoArray(target.data, to + 6 * LANES);
      s7.intoArray(target.data, to + 7 * LANES);
    }
  }

  @Override
  public void addRounded(Grid target, Grid source, int rows, double scale) {
    DoubleVector rounder = broadcast(SPECIES, Modulus.ROUNDER);
    DoubleVector factor = broadcast(SPECIES, scale);
    for (int i = 0, count = rows * target.stride; i < count; i += LANES) {
      fromArray(SPECIES, source.data, source.offset + i)
          .fma(factor, rounder)
          .sub(rounder)
          .add(fromArray(SPECIES, target.data, target.offset + i))
          .intoArray(target.data, target.offset + i);
    }
  }
}
