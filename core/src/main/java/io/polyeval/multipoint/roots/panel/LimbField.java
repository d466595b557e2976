package io.polyeval.multipoint.roots.panel;

import static io.polyeval.simd.panel.LimbButterflies.STRIP;

import io.polyeval.multipoint.roots.panel.WordTile.Rows;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.residues.Limbs;
import io.polyeval.simd.Grid;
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

  private final LimbButterflies kernels;
  private final int bits;
  private final double base;
  private final double[] prime;
  private final LimbCodec codec;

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
    topInverse = 1 / top(prime, 0, 1);
    codec = new LimbCodec(width, bits, prime, topInverse);
    columns = Counts.ceilDiv(limbs + 1, STRIP) * STRIP;
    reduction = expand(BigInteger.ONE, 2 * limbs);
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

  /** Returns the place of an entry in a prepared factor of so many rows. */
  private static int place(int row, int column, int rows) {
    return (column / STRIP * rows + row) * STRIP + column % STRIP;
  }

  /** Prepares one factor without the kernels, for numbers of so many limbs. */
  private double[] expand(BigInteger factor, int rows) {
    BigInteger p = field.modulus();
    BigInteger multiple = factor;
    double[] matrix = new double[rows * columns];
    double[] row = new double[limbs + 1];
    for (int i = 0; i < rows; i++, multiple = multiple.shiftLeft(bits).mod(p)) {
      int sign = multiple.compareTo(p.shiftRight(1)) > 0 ? -1 : 1;
      cut(sign < 0 ? p.subtract(multiple) : multiple, row);
      row[limbs] = top(row, 0, 1) * topInverse;
      for (int column = 0; column <= limbs; column++) {
        matrix[place(i, column, rows)] = sign * row[column];
      }
    }
    return matrix;
  }

  /** Each row of the matrices is the one before times B, which the kernels give for all at once. */
  @Override
  double[] prepare(WordArray factors) {
    int count = factors.size();
    if (count == 1) {
      return expand(factors.get(0), limbs);
    }
    int groups = Counts.ceilDiv(count, GROUP);
    double[] matrices = new double[count * limbs * columns];
    Grid all = new Grid(new double[groups * limbs * GROUP], 0, limbs * GROUP);
    new WordTile(this, GROUP)
        .loadRows(new Rows(all, groups, 0), factors.slice(0, groups * GROUP).words(), 0, GROUP);
    double[] one = expand(BigInteger.ONE, limbs);
    double[] shift = expand(BigInteger.ONE.shiftLeft(bits), limbs);
    for (int first = 0; first < count; first += GROUP) {
      Grid group = all.from(first / GROUP, 0);
      for (int row = 0; row < limbs; row++) {
        scale(group, 1, row == 0 ? one : shift);
        for (int lane = 0; lane < Math.min(GROUP, count - first); lane++) {
          int at = (first + lane) * limbs * columns;
          int from = group.offset + lane;
          for (int limb = 0; limb < limbs; limb++) {
            matrices[at + place(row, limb, limbs)] = all.data[from + limb * GROUP];
          }
          matrices[at + place(row, limbs, limbs)] = top(all.data, from, GROUP) * topInverse;
        }
      }
    }
    return matrices;
  }

  @Override
  void load(double[] data, int[] starts, WordTile tile, int groups) {
    codec.load(data, starts, tile, groups);
  }

  @Override
  void store(WordTile tile, double[] data, int[] starts, int groups) {
    codec.store(tile, data, starts, groups);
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
        if (first + block == 0) {
          timesOne(sums, data, upper + half);
        } else {
          kernels.times(sums, data, upper + half, limbs, w, (first + block) * limbs * columns);
        }
        kernels.butterfly(data, upper, upper + half, sums, prime, base);
      }
    }
    return 2;
  }

  /** The first twiddle is 1. Its blocks make up a fifth of ten stages, and need only a quotient. */
  private void timesOne(double[] sums, double[] data, int from) {
    System.arraycopy(data, from, sums, 0, limbs * GROUP);
    for (int lane = 0; lane < GROUP; lane++) {
      sums[limbs * GROUP + lane] = top(data, from + lane, GROUP) * topInverse;
    }
  }
}
