package io.polyeval.ring.word;

import static io.polyeval.simd.limbs.TripleKernels.BITS;
import static io.polyeval.simd.limbs.TripleKernels.LIMBS;

import io.polyeval.ring.batch.Batch;
import io.polyeval.simd.Grid;
import io.polyeval.simd.Modulus;
import io.polyeval.simd.limbs.TripleKernels;
import java.util.Arrays;

/** Residues side by side, in the groups of {@link TripleKernels} and in one array of the scope. */
final class TripleStrip {
  private static final long MASK = (1L << BITS) - 1;
  private static final TripleKernels KERNELS = TripleKernels.get();

  static final int LANES = KERNELS.lanes();

  /** The doubles of a group. */
  static final int GROUP = LIMBS * LANES;

  /** So many are well within the entries that the kernels reach. */
  static final int MAX_GROUPS = (1 << 27) / GROUP;

  /** One group of zeros, repeated. */
  final Grid zero;

  private final long modulus;
  private final double[] limbs = new double[LIMBS + 1];
  private final Grid spreadBase;
  private Grid free;

  /** Takes an unsigned modulus, and makes room for so many groups. */
  TripleStrip(long modulus, int groups) {
    if (groups > MAX_GROUPS) {
      throw new IllegalArgumentException(groups + " groups of triples are too many");
    }
    this.modulus = modulus;
    long low = modulus << -BITS >> -BITS;
    long rest = (modulus >>> BITS) - (low >> BITS);
    long middle = rest << -BITS >> -BITS;
    limbs[0] = (double) low;
    limbs[1] = (double) middle;
    limbs[2] = (double) ((rest - middle) >> BITS);
    limbs[LIMBS] = 1 / ((double) rest * (1 << BITS) + limbs[0]);
    free = Batch.zeros(1, groups + 1 + LIMBS, GROUP).plane(0);
    zero = repeated(take(1, 1));
    spreadBase = repeated(take(1, LIMBS));
    fill(spreadBase, 1, 1);
    fill(next(spreadBase, 1), 2, 1);
    Grid cube = next(spreadBase, 2);
    fill(cube, 2, 1 << BITS);
    multiplyAdd(cube, zero, spreadBase, cube, 1);
  }

  /** Returns zeros from the room: so many times, this many groups in a row. */
  Grid take(int times, int inRow) {
    Grid taken = new Grid(free.data, free.offset, inRow * GROUP);
    free = free.from(times * inRow, 0);
    return taken;
  }

  /** Returns the groups that stand so many places further in their rows. */
  static Grid next(Grid groups, int places) {
    return groups.from(0, places * GROUP);
  }

  /** Returns the first group over and over. */
  static Grid repeated(Grid groups) {
    return new Grid(groups.data, groups.offset, 0);
  }

  private static void fill(Grid group, int limb, double value) {
    Arrays.fill(group.data, group.offset + limb * LANES, group.offset + (limb + 1) * LANES, value);
  }

  /** Sets all lanes of the first group to an unsigned word. */
  static void fill(Grid group, long word) {
    for (int lane = 0; lane < LANES; lane++) {
      split(group.data, group.offset + lane, word);
    }
  }

  /** Sets one residue to an unsigned word. */
  static void split(double[] data, int at, long word) {
    data[at] = Modulus.toDouble(word & MASK);
    data[at + LANES] = Modulus.toDouble(word >>> BITS & MASK);
    data[at + 2 * LANES] = Modulus.toDouble(word >>> 2 * BITS);
  }

  /** Sets the first residues to unsigned words. */
  static void split(Grid groups, long[] words, int from, int count) {
    double[] data = groups.data;
    int at = groups.offset;
    int i = from;
    for (; i <= from + count - LANES; i += LANES, at += groups.stride) {
      for (int lane = 0; lane < LANES; lane++) {
        split(data, at + lane, words[i + lane]);
      }
    }
    for (; i < from + count; i++) {
      split(data, at++, words[i]);
    }
  }

  /** Spreads each group into itself and the next two of its row. */
  void spread(Grid factors, int groups) {
    multiplyAdd(next(factors, 1), factors, spreadBase, zero, groups);
    multiplyAdd(next(factors, 2), next(factors, 1), spreadBase, zero, groups);
  }

  /** Writes the representatives in 0..M-1 of residues between -M and M. */
  void join(long[] words, int from, Grid groups, int count) {
    double[] data = groups.data;
    int at = groups.offset;
    int i = from;
    for (; i <= from + count - LANES; i += LANES, at += groups.stride) {
      for (int lane = 0; lane < LANES; lane++) {
        words[i + lane] = join(data, at + lane);
      }
    }
    for (; i < from + count; i++) {
      words[i] = join(data, at++);
    }
  }

  private long join(double[] data, int at) {
    long rest = Modulus.toLong(data[at + 2 * LANES] * (1 << BITS) + data[at + LANES]);
    long low = Modulus.toLong(data[at]);
    long negative = (rest + (low >> BITS)) >> 63;
    return (rest << BITS) + low + (modulus & negative);
  }

  void multiplyAdd(Grid target, Grid a, Grid spread, Grid sums, int groups) {
    KERNELS.multiplyAdd(target, a, spread, sums, groups, limbs);
  }
}
