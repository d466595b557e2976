package io.polyeval.poly.moduli;

import io.polyeval.ring.WordArray;
import io.polyeval.simd.moduli.LaneKernels;
import io.polyeval.simd.moduli.LaneModuli;
import java.util.Arrays;

/** Tight residues under several moduli below 2^49, a modulus to a SIMD lane. */
final class LaneResidues extends MultiResidues {
  private static final LaneKernels KERNELS = LaneKernels.get();

  private final LaneModuli moduli;
  private final int width;
  private double[] data;

  LaneResidues(LaneModuli moduli, int width, int rows) {
    this.moduli = moduli;
    this.width = width;
    data = new double[entries((long) rows * width + KERNELS.padding())];
  }

  private static double[] data(MultiResidues rows) {
    return ((LaneResidues) rows).data;
  }

  @Override
  public MultiResidues fresh(int rows) {
    return new LaneResidues(moduli, width, rows);
  }

  @Override
  public void resize(int rows) {
    data = Arrays.copyOf(data, entries((long) rows * width + KERNELS.padding()));
  }

  @Override
  public boolean isZero(int row) {
    return data[row * width] == 0 && isRestZero(row);
  }

  private boolean isRestZero(int row) {
    for (int lane = 1; lane < width; lane++) {
      if (data[row * width + lane] != 0) {
        return false;
      }
    }
    return true;
  }

  @Override
  public void copy(int row, int sign, MultiResidues a, int i) {
    KERNELS.copy(data, row * width, sign, data(a), i * width, width);
  }

  @Override
  public void copy(int row, int sign, MultiResidues a, int i, int count) {
    if (sign == 1 && count > 1) {
      System.arraycopy(data(a), i * width, data, row * width, count * width);
    } else {
      KERNELS.copy(data, row * width, sign, data(a), i * width, count * width);
    }
  }

  @Override
  public void add(int row, MultiResidues a, int i, int sign, MultiResidues b, int j) {
    KERNELS.add(data, row * width, data(a), i * width, sign, data(b), j * width, moduli);
  }

  @Override
  public void multiply(int row, MultiResidues a, int i, MultiResidues b, int j) {
    KERNELS.multiply(data, row * width, data(a), i * width, data(b), j * width, moduli);
  }

  @Override
  public void addProducts(int row, MultiResidues a, int i, MultiResidues b, int j, int count) {
    KERNELS.addProducts(data, row * width, data(a), i * width, data(b), j * width, count, moduli);
  }

  @Override
  public void setLane(int lane, WordArray residues) {
    for (int i = 0; i < residues.size(); i++) {
      data[i * width + lane] = moduli.get(lane).reduce((double) residues.words()[i]);
    }
  }

  @Override
  public WordArray lane(int lane, int from, int to) {
    long[] words = new long[to - from];
    Arrays.setAll(words, i -> moduli.get(lane).canonical(data[(from + i) * width + lane]));
    return new WordArray(words, 1);
  }
}
