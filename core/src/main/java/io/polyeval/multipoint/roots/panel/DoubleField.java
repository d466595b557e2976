package io.polyeval.multipoint.roots.panel;

import static io.polyeval.simd.Modulus.ROUNDER;

import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.WordArray;
import io.polyeval.simd.Grid;
import io.polyeval.simd.Modulus;
import io.polyeval.simd.elementwise.Kernels;
import io.polyeval.simd.panel.GroupMoves;
import io.polyeval.simd.transform.Butterflies;
import java.util.Arrays;

/** A prime below 2^49: a loose residue in one double, on the kernels of all other transforms. */
final class DoubleField extends PanelField {
  final Modulus prime;

  DoubleField(IntegersMod field) {
    super(field, 1);
    prime = new Modulus(field.modulus().longValueExact());
  }

  @Override
  RowPass rowPass(FourierSum sum) {
    return sum.size() <= WholeRowPass.MAX_SIZE ? new WholeRowPass(this, sum) : super.rowPass(sum);
  }

  @Override
  double[] prepare(WordArray factors) {
    double[] tight = new double[factors.size()];
    Arrays.setAll(tight, i -> prime.reduce((double) factors.words()[i]));
    return tight;
  }

  @Override
  void load(double[] data, int[] starts, WordTile tile, int groups) {
    long[] words = tile.words;
    double[] flat = tile.lows;
    for (int i = 0; i < groups * GROUP; i++) {
      flat[i] = Double.longBitsToDouble(words[i] + BIAS);
    }
    GroupMoves.get().deal(data, starts, groups, 0, flat, ROUNDER, 1);
  }

  @Override
  void store(WordTile tile, double[] data, int[] starts, int groups) {
    long[] words = tile.words;
    double[] flat = tile.lows;
    GroupMoves.get().collect(flat, data, starts, groups, 0);
    reduce(flat, groups * GROUP);
    for (int i = 0; i < groups * GROUP; i++) {
      words[i] = Double.doubleToRawLongBits(flat[i]) - BIAS;
    }
  }

  /**
   * Takes loose residues to 0..p-1, plus the rounder. The quotient, below 2.5, is off by less than
   * 2^-50, and lies at least 1/(2p) from a tie.
   */
  private void reduce(double[] flat, int count) {
    double p = prime.value;
    double inverse = prime.inverse;
    double middle = (p - 1) / 2;
    for (int i = 0; i < count; i++) {
      flat[i] = flat[i] - ((flat[i] - middle) * inverse + ROUNDER - ROUNDER) * p + ROUNDER;
    }
  }

  @Override
  void scale(Grid panel, int rows, double[] factors) {
    for (int row = 0; row < rows; row++) {
      Grid entries = panel.from(row, 0);
      Kernels.get().scale(entries, entries, factors[row], 1, panel.stride, prime);
    }
  }

  @Override
  void multiply(Grid panel, Grid by, int rows) {
    Kernels.get().multiply(panel, panel, by, 1, rows * panel.stride, prime);
  }

  /** An odd stage goes first, where its loop is long. */
  @Override
  int split(Grid panel, int rows, int blocks, int first, double[] w, int done) {
    int length = rows * panel.stride;
    if (Integer.numberOfTrailingZeros(rows) % 2 == 1) {
      Butterflies.get().forward2(panel.data, panel.offset, length / 2, blocks, first, w, prime);
      return 2;
    }
    Butterflies.get().forward4(panel.data, panel.offset, length / 4, blocks, first, w, prime);
    return 4;
  }
}
