package io.polyeval.poly.moduli;

import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.WordArray;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;

/**
 * Residues under moduli of any size. They are reduced when they are read, not while they add up.
 */
final class WideResidues extends MultiResidues {
  /** A BigInteger with its array header and the reference to it. */
  private static final int OVERHEAD_WORDS = 8;

  private final List<IntegersMod> rings;
  private final int width;
  private BigInteger[] data = new BigInteger[0];

  WideResidues(List<IntegersMod> rings, int rows) {
    this.rings = rings;
    width = rings.size();
    resize(rows);
  }

  private static BigInteger get(MultiResidues rows, int row, int lane) {
    WideResidues wide = (WideResidues) rows;
    BigInteger value = wide.data[row * wide.width + lane];
    BigInteger modulus = wide.rings.get(lane).modulus();
    return value.signum() >= 0 && value.compareTo(modulus) < 0 ? value : value.mod(modulus);
  }

  @Override
  public MultiResidues fresh(int rows) {
    return new WideResidues(rings, rows);
  }

  @Override
  public void resize(int rows) {
    entries(rows * rings.stream().mapToLong(ring -> ring.width() + OVERHEAD_WORDS).sum());
    int old = data.length;
    data = Arrays.copyOf(data, rows * width);
    Arrays.fill(data, Math.min(old, data.length), data.length, BigInteger.ZERO);
  }

  /** Every finished row is tested, so this is where it is reduced for good. */
  @Override
  public boolean isZero(int row) {
    boolean zero = true;
    for (int lane = 0; lane < width; lane++) {
      data[row * width + lane] = get(this, row, lane);
      zero &= data[row * width + lane].signum() == 0;
    }
    return zero;
  }

  @Override
  public void copy(int row, int sign, MultiResidues a, int i) {
    for (int lane = 0; lane < width; lane++) {
      data[row * width + lane] = sign == 0 ? BigInteger.ZERO : signed(sign, a, i, lane);
    }
  }

  private BigInteger signed(int sign, MultiResidues a, int i, int lane) {
    BigInteger value = get(a, i, lane);
    return sign > 0 || value.signum() == 0 ? value : rings.get(lane).modulus().subtract(value);
  }

  @Override
  public void add(int row, MultiResidues a, int i, int sign, MultiResidues b, int j) {
    for (int lane = 0; lane < width; lane++) {
      data[row * width + lane] = get(a, i, lane).add(signed(sign, b, j, lane));
    }
  }

  @Override
  public void addProducts(int row, MultiResidues a, int i, MultiResidues b, int j, int count) {
    for (int lane = 0; lane < width; lane++) {
      BigInteger sum = data[row * width + lane];
      for (int n = 0; n < count; n++) {
        sum = sum.add(get(a, i + n, lane).multiply(get(b, j - n, lane)));
      }
      data[row * width + lane] = sum;
    }
  }

  @Override
  public void setLane(int lane, WordArray residues) {
    for (int i = 0; i < residues.size(); i++) {
      data[i * width + lane] = residues.get(i);
    }
  }

  @Override
  public WordArray lane(int lane, int from, int to) {
    IntegersMod.ResidueBuilder residues = rings.get(lane).builder();
    for (int row = from; row < to; row++) {
      residues.add(data[row * width + lane]);
    }
    return residues.build();
  }
}
