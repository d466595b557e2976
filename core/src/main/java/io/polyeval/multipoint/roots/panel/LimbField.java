package io.polyeval.multipoint.roots.panel;

import static io.polyeval.simd.panel.LimbButterflies.STRIP;

import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.residues.Limbs;
import io.polyeval.simd.Grid;
import io.polyeval.simd.Modulus;
import io.polyeval.simd.limbs.LimbKernels;
import io.polyeval.simd.panel.LimbButterflies;
import io.polyeval.support.Counts;
import java.math.BigInteger;
import java.util.Arrays;

/**
 * A prime of any length, such as BN254's: a residue in signed limbs of base B. A loaded limb is
 * below 2 B/2 and each stage adds B/2, so a carry after every five keeps it within 7 B/2.
 */
final class LimbField extends PanelField {
  /** The 48 limbs of 23 bits that {@link LimbButterflies} can sum at that size would hold 1098. */
  static final int MAX_BITS = 1024;

  /** Of 24 bits they can sum 12. */
  private static final int MAX_WIDE_LIMBS = 12;

  private static final int STAGES_PER_CARRY = 5;

  /** A residue grows by 0.51p a stage, and must stay well below half the range of the limbs. */
  private static final int SPARE_BITS = 6;

  /** The top three limbs give a quotient by p far more exactly than this. */
  private static final double QUOTIENT_ERROR = 0x1p-20;

  private final LimbButterflies kernels;
  private final int bits;
  private final double base;
  private final double[] prime;
  private final long[] primeLimbs;

  /** B^(limbs - 3)/p. */
  private final double topInverse;

  /** The columns of a prepared factor. */
  private final int columns;

  /** The factor 1, for a product of twice the limbs. */
  private final double[] reduction;

  LimbField(IntegersMod field, LimbButterflies kernels) {
    super(field, Counts.ceilDiv(field.modulus().bitLength() + SPARE_BITS, limbBits(field)));
    this.kernels = kernels;
    bits = limbBits(field);
    base = (double) (1L << bits);
    prime = new double[limbs];
    cut(field.modulus(), prime);
    primeLimbs = new long[limbs];
    Arrays.setAll(primeLimbs, i -> (long) prime[i]);
    topInverse = 1 / top(prime, 0, 1);
    columns = Counts.ceilDiv(limbs + 1, STRIP) * STRIP;
    reduction = new double[2 * limbs * columns];
    expand(BigInteger.ONE, 2 * limbs, reduction, 0);
  }

  private static int limbBits(IntegersMod field) {
    return field.modulus().bitLength() + SPARE_BITS <= 24 * MAX_WIDE_LIMBS ? 24 : 23;
  }

  /** Writes limbs of at most B/2, for a number that is not negative. */
  private void cut(BigInteger number, double[] target) {
    Limbs.cut(number, new Grid(target, 0, 1), limbs, bits);
    for (int i = 0; i + 1 < limbs; i++) {
      double carried = Math.rint(target[i] / base);
      target[i] -= carried * base;
      target[i + 1] += carried;
    }
  }

  /** Returns a number over B^(limbs - 3), without its lower limbs. */
  private double top(double[] data, int from, int stride) {
    int last = from + (limbs - 1) * stride;
    return (data[last] * base + data[last - stride]) * base + data[last - 2 * stride];
  }

  private void expand(BigInteger factor, int rows, double[] matrices, int at) {
    BigInteger p = field.modulus();
    BigInteger half = p.shiftRight(1);
    BigInteger multiple = factor;
    double[] row = new double[limbs + 1];
    for (int i = 0; i < rows; i++, multiple = multiple.shiftLeft(bits).mod(p)) {
      int sign = multiple.compareTo(half) > 0 ? -1 : 1;
      cut(sign < 0 ? p.subtract(multiple) : multiple, row);
      row[limbs] = top(row, 0, 1) * topInverse;
      for (int column = 0; column <= limbs; column++) {
        matrices[at + (column / STRIP * rows + i) * STRIP + column % STRIP] = sign * row[column];
      }
    }
  }

  @Override
  double[] prepare(WordArray factors) {
    double[] matrices = new double[factors.size() * limbs * columns];
    for (int i = 0; i < factors.size(); i++) {
      expand(factors.get(i), limbs, matrices, i * limbs * columns);
    }
    return matrices;
  }

  @Override
  void load(double[] data, int[] starts, WordTile tile, int groups) {
    long[] words = tile.words;
    long mask = (1L << bits) - 1;
    for (int limb = 0; limb < limbs; limb++) {
      int word = Math.min(limb * bits / Long.SIZE, width - 1);
      int next = Math.min(word + 1, width - 1);
      int shift = limb * bits % Long.SIZE;
      long lowMask = limb * bits < width * Long.SIZE ? mask : 0;
      long highMask = next > word && shift > 0 ? mask : 0;
      for (int group = 0; group < groups; group++) {
        int to = starts[group] + limb * GROUP;
        for (int lane = 0; lane < GROUP; lane++) {
          int from = (group * GROUP + lane) * width;
          long low = words[from + word] >>> shift & lowMask;
          data[to + lane] = Modulus.toDouble(low | words[from + next] << -shift & highMask);
        }
      }
    }
  }

  /** The quotient is never too small, and seldom too large. */
  @Override
  void store(WordTile tile, double[] data, int[] starts, int groups) {
    for (int i = 0; i < groups * GROUP; i++) {
      int from = starts[i / GROUP] + i % GROUP;
      long quotient = (long) Math.floor(top(data, from, GROUP) * topInverse + QUOTIENT_ERROR);
      if (!pack(tile.words, i * width, data, from, quotient)) {
        pack(tile.words, i * width, data, from, quotient - 1);
      }
    }
  }

  /** Writes a number minus a multiple of p, and tells whether that is 0 or more. */
  private boolean pack(long[] words, int to, double[] data, int from, long quotient) {
    long mask = (1L << bits) - 1;
    long carried = 0;
    long word = 0;
    int filled = 0;
    int at = to;
    for (int limb = 0; limb < limbs; limb++) {
      carried += Modulus.toLong(data[from + limb * GROUP]) - quotient * primeLimbs[limb];
      long digit = carried & mask;
      carried >>= bits;
      word |= digit << filled;
      filled += bits;
      if (filled >= Long.SIZE) {
        words[at++] = word;
        filled -= Long.SIZE;
        word = digit >>> (bits - filled);
      }
    }
    if (at < to + width) {
      words[at] = word;
    }
    return carried >= 0;
  }

  @Override
  void scale(Grid panel, int rows, double[] factors) {
    double[] sums = new double[columns * GROUP];
    for (int row = 0, at = panel.offset; row < rows; row++) {
      for (int end = at + panel.stride; at < end; at += limbs * GROUP) {
        kernels.times(sums, panel.data, at, limbs, factors, row * limbs * columns);
        kernels.reduce(panel.data, at, sums, prime, base);
      }
    }
  }

  @Override
  void multiply(Grid panel, Grid by, int rows) {
    int margin = LimbKernels.MARGIN;
    double[] sums = new double[columns * GROUP];
    Grid product = new Grid(new double[(2 * limbs + margin) * GROUP], 0, GROUP);
    Grid padded = new Grid(new double[(limbs + 2 * margin) * GROUP], margin * GROUP, GROUP);
    for (int done = 0; done < rows * panel.stride; done += limbs * GROUP) {
      System.arraycopy(by.data, by.offset + done, padded.data, padded.offset, limbs * GROUP);
      Arrays.fill(product.data, 0);
      Grid own = new Grid(panel.data, panel.offset + done, GROUP);
      LimbKernels.get().multiplyAdd(product, 2 * limbs, own, limbs, padded, limbs);
      LimbKernels.get().carry(product, product, 2 * limbs, bits);
      kernels.times(sums, product.data, 0, 2 * limbs, reduction, 0);
      kernels.reduce(own.data, own.offset, sums, prime, base);
    }
  }

  @Override
  int split(Grid panel, int rows, int blocks, int first, double[] w, int done) {
    double[] data = panel.data;
    double[] sums = new double[columns * GROUP];
    int half = rows / 2 * panel.stride;
    boolean carries = done > 0 && done % STAGES_PER_CARRY == 0;
    for (int block = 0; block < blocks; block++) {
      int start = panel.offset + 2 * half * block;
      for (int upper = start; upper < start + half; upper += limbs * GROUP) {
        if (carries) {
          Grid group = new Grid(data, upper, GROUP);
          LimbKernels.get().carry(group, group, limbs, bits);
        }
        kernels.times(sums, data, upper + half, limbs, w, (first + block) * limbs * columns);
        kernels.butterfly(data, upper, upper + half, sums, prime, base);
      }
    }
    return 2;
  }
}
