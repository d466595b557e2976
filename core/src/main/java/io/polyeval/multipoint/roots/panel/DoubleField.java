package io.polyeval.multipoint.roots.panel;

import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.WordArray;
import io.polyeval.simd.Grid;
import io.polyeval.simd.Modulus;
import io.polyeval.simd.elementwise.Kernels;
import io.polyeval.simd.transform.Butterflies;
import java.util.Arrays;

/** A prime below 2^49: a loose residue in one double, on the kernels of all other transforms. */
final class DoubleField extends PanelField {
  private final Modulus prime;

  DoubleField(IntegersMod field) {
    super(field, 1);
    prime = new Modulus(field.modulus().longValueExact());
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
    for (int group = 0; group < groups; group++) {
      int to = starts[group];
      for (int lane = 0; lane < GROUP; lane++) {
        data[to + lane] = Modulus.toDouble(words[group * GROUP + lane]);
      }
    }
  }

  @Override
  void store(WordTile tile, double[] data, int[] starts, int groups) {
    long[] words = tile.words;
    for (int group = 0; group < groups; group++) {
      int from = starts[group];
      for (int lane = 0; lane < GROUP; lane++) {
        words[group * GROUP + lane] = prime.canonical(data[from + lane]);
      }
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
