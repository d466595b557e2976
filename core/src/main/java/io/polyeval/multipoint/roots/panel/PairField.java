package io.polyeval.multipoint.roots.panel;

import static io.polyeval.simd.panel.PairKernels.FACTOR;
import static io.polyeval.simd.panel.PairKernels.LOW_BITS;
import static io.polyeval.simd.panel.PairKernels.UNIT;

import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.WordArray;
import io.polyeval.simd.Grid;
import io.polyeval.simd.Modulus;
import io.polyeval.simd.panel.GroupMoves;
import io.polyeval.simd.panel.PairKernels;
import java.math.BigInteger;

/**
 * A prime of 50 to 64 bits, such as Goldilocks: a residue in two doubles. A word is loaded as at
 * most two tight pairs and each stage adds one, so 29 stages leave it loose without any reduction.
 */
final class PairField extends PanelField {
  /** Doubles of a general product whose shifted factors stay in the first-level cache. */
  private static final int PIECE = 512;

  private final PairKernels kernels;
  private final PairKernels.Prime prime;

  PairField(IntegersMod field, PairKernels kernels) {
    super(field, 2);
    this.kernels = kernels;
    long low = lowPart(field.modulus().longValue());
    double large = field.modulus().subtract(BigInteger.valueOf(low)).doubleValue();
    prime = new PairKernels.Prime(large, (double) low, prepare(field, field.elements(1L << 32)));
  }

  private static long lowPart(long word) {
    return word << -LOW_BITS >> -LOW_BITS;
  }

  @Override
  double[] prepare(WordArray factors) {
    return prepare(field, factors);
  }

  private static double[] prepare(IntegersMod field, WordArray factors) {
    long p = field.modulus().longValue();
    double inverse = 1 / field.modulus().doubleValue();
    double[] table = new double[FACTOR * factors.size()];
    for (int i = 0; i < factors.size(); i++) {
      long word = factors.words()[i];
      long w = Long.compareUnsigned(word, p >>> 1) > 0 ? word - p : word;
      cut(table, FACTOR * i, w, 1, inverse);
      cut(table, FACTOR * i + 1, shifted(w, p, inverse), 1 / UNIT, inverse);
    }
    return table;
  }

  /**
   * Returns 2^32 w - qp for the nearest q, or for the next if that would overflow a signed word.
   */
  private static long shifted(long w, long p, double inverse) {
    double quotient = (double) w * UNIT * inverse;
    double fraction = quotient - Math.rint(quotient);
    long rest = (w << Integer.SIZE) - (long) Math.rint(quotient) * p;
    boolean wrapped = Math.abs(fraction) > 0.25 && (fraction < 0) != (rest < 0);
    return wrapped ? rest - (long) Math.signum(fraction) * p : rest;
  }

  private static void cut(double[] table, int at, long factor, double scale, double inverse) {
    long low = lowPart(factor);
    table[at] = (double) ((factor >> LOW_BITS) - (low >> LOW_BITS)) * (1 << LOW_BITS) * scale;
    table[at + 2] = (double) low * scale;
    table[at + 4] = (double) factor * inverse * scale;
  }

  @Override
  void load(double[] data, int[] starts, WordTile tile, int groups) {
    long[] words = tile.words;
    double[] lows = tile.lows;
    double[] highs = tile.highs;
    for (int i = 0; i < groups * GROUP; i++) {
      long word = words[i];
      lows[i] = Double.longBitsToDouble((word & 0xFFFF_FFFFL) + BIAS);
      highs[i] = Double.longBitsToDouble((word >>> Integer.SIZE) + BIAS);
    }
    GroupMoves.get().deal(data, starts, groups, 0, lows, Modulus.ROUNDER, 1);
    GroupMoves.get().deal(data, starts, groups, 1, highs, Modulus.ROUNDER, UNIT);
  }

  @Override
  void store(WordTile tile, double[] data, int[] starts, int groups) {
    long[] words = tile.words;
    double[] lows = tile.lows;
    double[] highs = tile.highs;
    kernels.canonical(lows, highs, data, starts, groups, prime);
    for (int i = 0; i < groups * GROUP; i++) {
      long high = Double.doubleToRawLongBits(highs[i]) << Integer.SIZE;
      words[i] = high + Double.doubleToRawLongBits(lows[i]) - BIAS;
    }
  }

  @Override
  void scale(Grid panel, int rows, double[] factors) {
    kernels.scale(panel.data, panel.offset, panel.stride, rows, factors, prime);
  }

  @Override
  void multiply(Grid panel, Grid by, int rows) {
    double[] shifted = new double[PIECE];
    for (int done = 0; done < rows * panel.stride; done += PIECE) {
      int run = Math.min(PIECE, rows * panel.stride - done);
      System.arraycopy(by.data, by.offset + done, shifted, 0, run);
      kernels.scale(shifted, 0, run, 1, prime.unit(), prime);
      kernels.multiply(
          panel.data, panel.offset + done, by.data, by.offset + done, shifted, run, prime);
    }
  }

  @Override
  int split(Grid panel, int rows, int blocks, int first, double[] w, int done) {
    kernels.butterflies(panel.data, panel.offset, rows / 2 * panel.stride, blocks, first, w, prime);
    return 2;
  }
}
