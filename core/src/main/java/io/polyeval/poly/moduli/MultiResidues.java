package io.polyeval.poly.moduli;

import io.polyeval.ring.WordArray;

/**
 * Coefficients that each carry a residue under every modulus, a row to a coefficient. Operands have
 * the same moduli. Writing a row may spoil the rows after it.
 */
public abstract sealed class MultiResidues permits SingleResidues, LaneResidues, WideResidues {
  /** Two operands, a result and its copy while it grows must fit beside each other. */
  private static final long MAX_ENTRIES =
      Math.min(1 << 30, Runtime.getRuntime().maxMemory() / 4 / Long.BYTES);

  /** Returns the length of an array, or refuses one that would exhaust the heap. */
  public static int entries(long count) {
    if (count > MAX_ENTRIES) {
      throw new ArithmeticException(
          "the result is past the limit of " + MAX_ENTRIES + " words, a quarter of the heap");
    }
    return (int) count;
  }

  /** Returns new rows with the same moduli. */
  public abstract MultiResidues fresh(int rows);

  /** Changes the number of rows, and keeps the contents. */
  public abstract void resize(int rows);

  public abstract boolean isZero(int row);

  /** Sets a row to sign a[i], for a sign of 1, -1 or 0. */
  public abstract void copy(int row, int sign, MultiResidues a, int i);

  /** The same for {@code count} rows, at least one. */
  public void copy(int row, int sign, MultiResidues a, int i, int count) {
    for (int n = 0; n < count; n++) {
      copy(row + n, sign, a, i + n);
    }
  }

  /** Sets a row to a[i] + sign b[j]. */
  public abstract void add(int row, MultiResidues a, int i, int sign, MultiResidues b, int j);

  /** Sets a row to a[i] b[j]. */
  public void multiply(int row, MultiResidues a, int i, MultiResidues b, int j) {
    copy(row, 0, a, i);
    addProducts(row, a, i, b, j, 1);
  }

  /** Adds a[i] b[j] + a[i + 1] b[j - 1] + ... to a row, {@code count} products in all. */
  public abstract void addProducts(
      int row, MultiResidues a, int i, MultiResidues b, int j, int count);

  /** Sets the first rows under one modulus, and spoils nothing. */
  public abstract void setLane(int lane, WordArray residues);

  /** Returns the rows from {@code from} to {@code to}, exclusive, under one modulus. */
  public abstract WordArray lane(int lane, int from, int to);
}
