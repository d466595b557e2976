package io.polyeval.ring.word;

import static io.polyeval.simd.limbs.TripleKernels.BITS;
import static io.polyeval.simd.limbs.TripleKernels.LIMBS;

import io.polyeval.ring.batch.Batch;
import io.polyeval.simd.Grid;
import io.polyeval.simd.Modulus;
import io.polyeval.simd.limbs.TripleKernels;

/** A strip of residues side by side, as the triples of {@link TripleKernels}. Lives in a scope. */
final class TripleStrip {
  private static final long MASK = (1L << BITS) - 1;
  private static final TripleKernels KERNELS = TripleKernels.get();

  static final int LANES = KERNELS.lanes();

  final int width;
  private final long modulus;
  private final double[] limbs = new double[LIMBS + 1];
  private final Grid zero;
  private final Grid spreadBase;

  /** Takes an unsigned modulus, and a multiple of the lanes. */
  TripleStrip(long modulus, int width) {
    this.modulus = modulus;
    this.width = width;
    long low = modulus << -BITS >> -BITS;
    long rest = (modulus >>> BITS) - (low >> BITS);
    long middle = rest << -BITS >> -BITS;
    limbs[0] = (double) low;
    limbs[1] = (double) middle;
    limbs[2] = (double) ((rest - middle) >> BITS);
    limbs[LIMBS] = 1 / ((double) rest * (1 << BITS) + limbs[0]);
    zero = Batch.zeros(1, 1, LIMBS * LANES).plane(0);
    spreadBase = rows(LIMBS);
    fill(spreadBase, 1, 1);
    fill(spreadBase.from(1, 0), 2, 1);
    Grid cube = spreadBase.from(2, 0);
    fill(cube, 2, 1 << BITS);
    multiplyAdd(cube, rows(1), spreadBase, cube);
  }

  /** Returns rows of zeros. */
  Grid rows(int count) {
    return Batch.zeros(1, count, LIMBS * width).plane(0);
  }

  private static int place(int residue) {
    return residue + (LIMBS - 1) * (residue & -LANES);
  }

  /** Sets one limb of every residue in a row. */
  void fill(Grid row, int limb, double value) {
    for (int i = 0; i < width; i++) {
      row.data[row.offset + place(i) + limb * LANES] = value;
    }
  }

  /** Cuts an unsigned word into limbs, this many entries apart. */
  static void split(double[] data, int at, int gap, long word) {
    data[at] = Modulus.toDouble(word & MASK);
    data[at + gap] = Modulus.toDouble(word >>> BITS & MASK);
    data[at + 2 * gap] = Modulus.toDouble(word >>> 2 * BITS);
  }

  /** Spreads words into three rows. */
  void spread(Grid rows, long[] words, int from, int count) {
    for (int i = 0; i < count; i++) {
      split(rows.data, rows.offset + place(i), LANES, words[from + i]);
    }
    spread(rows);
  }

  /** Spreads the first of three rows. */
  void spread(Grid rows) {
    multiply(rows.from(1, 0), rows, spreadBase);
    multiply(rows.from(2, 0), rows.from(1, 0), spreadBase);
  }

  /** Writes the representatives in 0..M-1 of residues between -M and M. */
  void join(long[] words, int from, Grid row, int count) {
    double[] data = row.data;
    for (int i = 0; i < count; i++) {
      int at = row.offset + place(i);
      long low = Modulus.toLong(data[at]);
      long rest = Modulus.toLong(data[at + 2 * LANES] * (1 << BITS) + data[at + LANES]);
      long negative = (rest + (low >> BITS)) >> 63;
      words[from + i] = (rest << BITS) + low + (modulus & negative);
    }
  }

  void multiply(Grid target, Grid a, Grid spread) {
    multiplyAddSame(target, a, spread, zero);
  }

  void multiplyAdd(Grid target, Grid a, Grid spread, Grid sums) {
    KERNELS.multiplyAdd(target, a, spread, sums, -1, limbs);
  }

  /** Adds one vector of triples all along the row. */
  void multiplyAddSame(Grid target, Grid a, Grid spread, Grid sums) {
    KERNELS.multiplyAdd(target, a, spread, sums, 0, limbs);
  }
}
