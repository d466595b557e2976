package io.polyeval.poly.moduli;

import io.polyeval.ring.WordArray;
import io.polyeval.simd.Modulus;
import io.polyeval.simd.moduli.LaneKernels;
import java.util.Arrays;

/** Tight residues under one modulus below 2^49, where a vector would be mostly empty. */
final class SingleResidues extends MultiResidues {
  private final Modulus modulus;
  private double[] data;

  SingleResidues(Modulus modulus, int rows) {
    this.modulus = modulus;
    data = new double[entries(rows)];
  }

  private static double[] data(MultiResidues rows) {
    return ((SingleResidues) rows).data;
  }

  @Override
  public MultiResidues fresh(int rows) {
    return new SingleResidues(modulus, rows);
  }

  @Override
  public void resize(int rows) {
    data = Arrays.copyOf(data, entries(rows));
  }

  @Override
  public boolean isZero(int row) {
    return data[row] == 0;
  }

  @Override
  public void copy(int row, int sign, MultiResidues a, int i) {
    data[row] = sign * data(a)[i];
  }

  @Override
  public void add(int row, MultiResidues a, int i, int sign, MultiResidues b, int j) {
    data[row] = modulus.reduce(data(a)[i] + sign * data(b)[j]);
  }

  @Override
  public void multiply(int row, MultiResidues a, int i, MultiResidues b, int j) {
    data[row] = modulus.multiply(data(a)[i], data(b)[j]);
  }

  @Override
  public void addProducts(int row, MultiResidues a, int i, MultiResidues b, int j, int count) {
    double sum = data[row];
    for (int n = 0; n < count; n++) {
      sum += modulus.multiply(data(a)[i + n], data(b)[j - n]);
      if (n % LaneKernels.TERMS_PER_REDUCTION == LaneKernels.TERMS_PER_REDUCTION - 1) {
        sum = modulus.reduce(sum);
      }
    }
    data[row] = modulus.reduce(sum);
  }

  @Override
  public void setLane(int lane, WordArray residues) {
    for (int i = 0; i < residues.size(); i++) {
      data[i] = modulus.reduce((double) residues.words()[i]);
    }
  }

  @Override
  public WordArray lane(int lane, int from, int to) {
    long[] words = new long[to - from];
    Arrays.setAll(words, i -> modulus.canonical(data[from + i]));
    return new WordArray(words, 1);
  }
}
