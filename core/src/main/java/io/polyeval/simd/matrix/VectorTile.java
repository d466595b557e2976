package io.polyeval.simd.matrix;

import static io.polyeval.simd.Lanes.LANES;
import static io.polyeval.simd.Lanes.SPECIES;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import io.polyeval.simd.Grid;
import jdk.incubator.vector.DoubleVector;

/**
 * Six rows by two vectors: twelve independent sums cover the latency of two FMA units and fit the
 * sixteen registers of AVX2. Larger tiles ran no faster and took C2 far longer to compile.
 */
final class VectorTile implements Tile {
  private static final int COLUMNS = 2 * LANES;

  /**
   * C2 moves all six broadcasts to the top of their basic block, which spills four sums out of
   * AVX2's registers and halves the speed. A break that is never taken ends the block earlier.
   */
  private static final boolean FEW_REGISTERS = LANES < 8;

  private static final double[] ZEROS = new double[COLUMNS];

  @Override
  public int columns() {
    return COLUMNS;
  }

  /** Missing rows repeat the last one: all loads precede all stores, so the copies agree. */
  @Override
  public void multiply(
      Grid c, int left, double[] a, int rows, double[] panel, int from, int depth, boolean add) {
    double[] sums = c.data;
    double[] start = add ? sums : ZEROS;
    int mask = add ? -1 : 0;
    int to0 = c.offset + left;
    int to1 = to0 + Math.min(1, rows - 1) * c.stride;
    int to2 = to0 + Math.min(2, rows - 1) * c.stride;
    int to3 = to0 + Math.min(3, rows - 1) * c.stride;
    int to4 = to0 + Math.min(4, rows - 1) * c.stride;
    int to5 = to0 + Math.min(5, rows - 1) * c.stride;
    DoubleVector c00 = fromArray(SPECIES, start, to0 & mask);
    DoubleVector c01 = fromArray(SPECIES, start, (to0 & mask) + LANES);
    DoubleVector c10 = fromArray(SPECIES, start, to1 & mask);
    DoubleVector c11 = fromArray(SPECIES, start, (to1 & mask) + LANES);
    DoubleVector c20 = fromArray(SPECIES, start, to2 & mask);
    DoubleVector c21 = fromArray(SPECIES, start, (to2 & mask) + LANES);
    DoubleVector c30 = fromArray(SPECIES, start, to3 & mask);
    DoubleVector c31 = fromArray(SPECIES, start, (to3 & mask) + LANES);
    DoubleVector c40 = fromArray(SPECIES, start, to4 & mask);
    DoubleVector c41 = fromArray(SPECIES, start, (to4 & mask) + LANES);
    DoubleVector c50 = fromArray(SPECIES, start, to5 & mask);
    DoubleVector c51 = fromArray(SPECIES, start, (to5 & mask) + LANES);
    for (int k = 0; k < depth; k++) {
      DoubleVector b0 = fromArray(SPECIES, panel, from + k * COLUMNS);
      DoubleVector b1 = fromArray(SPECIES, panel, from + k * COLUMNS + LANES);
      DoubleVector a0 = broadcast(SPECIES, a[k]);
      c00 = a0.fma(b0, c00);
      c01 = a0.fma(b1, c01);
      DoubleVector a1 = broadcast(SPECIES, a[k + STRIDE]);
      c10 = a1.fma(b0, c10);
      c11 = a1.fma(b1, c11);
      if (FEW_REGISTERS && k == ~rows) {
        break;
      }
      DoubleVector a2 = broadcast(SPECIES, a[k + 2 * STRIDE]);
      c20 = a2.fma(b0, c20);
      c21 = a2.fma(b1, c21);
      DoubleVector a3 = broadcast(SPECIES, a[k + 3 * STRIDE]);
      c30 = a3.fma(b0, c30);
      c31 = a3.fma(b1, c31);
      if (FEW_REGISTERS && k == ~depth) {
        break;
      }
      DoubleVector a4 = broadcast(SPECIES, a[k + 4 * STRIDE]);
      c40 = a4.fma(b0, c40);
      c41 = a4.fma(b1, c41);
      DoubleVector a5 = broadcast(SPECIES, a[k + 5 * STRIDE]);
      c50 = a5.fma(b0, c50);
      c51 = a5.fma(b1, c51);
    }
    c00.intoArray(sums, to0);
    c01.intoArray(sums, to0 + LANES);
    c10.intoArray(sums, to1);
    c11.intoArray(sums, to1 + LANES);
    c20.intoArray(sums, to2);
    c21.intoArray(sums, to2 + LANES);
    c30.intoArray(sums, to3);
    c31.intoArray(sums, to3 + LANES);
    c40.intoArray(sums, to4);
    c41.intoArray(sums, to4 + LANES);
    c50.intoArray(sums, to5);
    c51.intoArray(sums, to5 + LANES);
  }

  @Override
  public void pack(double[] target, int to, Grid b, int depth, int panels) {
    for (int k = 0, panel = 0; k < depth && panels > 0; ) {
      int from = b.offset + k * b.stride + panel * COLUMNS;
      int at = to + (panel * depth + k) * COLUMNS;
      fromArray(SPECIES, b.data, from).intoArray(target, at);
      fromArray(SPECIES, b.data, from + LANES).intoArray(target, at + LANES);
      if (++panel == panels) {
        panel = 0;
        k++;
      }
    }
  }
}
