package io.polyeval.ring.plain.binary;

import io.polyeval.ring.WordArray;
import java.math.BigInteger;
import java.util.BitSet;

/** Rabin's test modulo 2, wholly in plain arithmetic. Squaring modulo g is a sum of stored rows. */
public final class BinaryRabin {
  /** The rows then take 8 MB, and the cubic time nears that of a proof with transforms. */
  static final int MAX_DEGREE = 1 << 13;

  private BinaryRabin() {}

  /** Tells whether the test serves for a polynomial modulo this prime. */
  public static boolean applies(BigInteger prime, WordArray g) {
    return prime.equals(BigInteger.TWO) && g.size() - 1 <= MAX_DEGREE;
  }

  /**
   * Tells whether g, of degree 2 or more, is a product of distinct irreducibles of degree d:
   * whether it divides z^(2^d) + z, and is coprime to z^(2^e) + z for each other divisor e of d.
   */
  public static boolean hasOnlyDegree(WordArray g, int d) {
    int n = g.size() - 1;
    BitSet modulus = new BitSet();
    for (int i = 0; i <= n; i++) {
      modulus.set(i, g.words()[i] != 0);
    }
    BitSet[] squares = new BitSet[n];
    BitSet row = BitSet.valueOf(new long[] {1});
    for (int i = 0; i < 2 * n; i++) {
      if (i % 2 == 0) {
        squares[i / 2] = row;
      }
      row = shifted(row, 1);
      if (row.get(n)) {
        row.xor(modulus);
      }
    }
    BitSet z = BitSet.valueOf(new long[] {0b10});
    BitSet power = z;
    for (int e = 1; e <= d; e++) {
      power = sumOfRows(squares, power);
      boolean isLargest = d % e == 0 && BigInteger.valueOf(d / e).isProbablePrime(Integer.SIZE);
      if (isLargest && !areCoprime(modulus, sum(power, z))) {
        return false;
      }
    }
    return power.equals(z);
  }

  private static BitSet sumOfRows(BitSet[] rows, BitSet chosen) {
    BitSet sum = new BitSet(rows.length);
    for (int i = chosen.nextSetBit(0); i >= 0; i = chosen.nextSetBit(i + 1)) {
      if (2 * i < rows.length) {
        sum.flip(2 * i);
      } else {
        sum.xor(rows[i]);
      }
    }
    return sum;
  }

  private static BitSet sum(BitSet a, BitSet b) {
    BitSet sum = (BitSet) a.clone();
    sum.xor(b);
    return sum;
  }

  private static BitSet shifted(BitSet a, int bits) {
    long[] words = a.toLongArray();
    long[] moved = new long[words.length + bits / Long.SIZE + 1];
    for (int i = 0, to = bits / Long.SIZE; i < words.length; i++, to++) {
      moved[to] |= words[i] << bits;
      moved[to + 1] = words[i] >>> 1 >>> ~bits;
    }
    return BitSet.valueOf(moved);
  }

  private static boolean areCoprime(BitSet first, BitSet second) {
    BitSet a = first;
    BitSet b = second;
    while (!b.isEmpty()) {
      BitSet rest = a.length() < b.length() ? a : sum(a, shifted(b, a.length() - b.length()));
      boolean swaps = rest.length() < b.length();
      a = swaps ? b : rest;
      b = swaps ? rest : b;
    }
    return a.length() == 1;
  }
}
