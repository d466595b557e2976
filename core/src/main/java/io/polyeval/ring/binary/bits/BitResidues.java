package io.polyeval.ring.binary.bits;

import java.util.Arrays;

/**
 * Polynomials over GF(2) modulo a long f times the power of x that fills its last word: so results
 * are right modulo f, but not fully reduced. An instance serves one thread.
 */
public final class BitResidues {
  private final int words;
  private final Multiples modulus;
  private final long reciprocal;
  private final Karatsuba products;

  /** Takes f and its degree, which is positive. */
  public BitResidues(long[] f, int degree) {
    words = PackedBits.words(degree);
    long[] tail = new long[words];
    PackedBits.add(tail, words * Long.SIZE - degree, f, 0, degree);
    modulus = new Multiples(words).set(tail, 0, words);
    reciprocal = Carryless.reciprocal(tail[words - 1]);
    products = new Karatsuba(words);
  }

  /** Returns a polynomial of lower degree than f in the words of a residue. */
  public long[] fit(long[] a) {
    return Arrays.copyOf(a, words);
  }

  public long[] multiply(long[] a, long[] b) {
    return reduced(products.multiply(a, 0, b, 0));
  }

  public long[] square(long[] a) {
    long[] square = new long[2 * words];
    for (int i = 0; i < words; i++) {
      Carryless.addProduct(square, 2 * i, a[i], a[i]);
    }
    return reduced(square);
  }

  private long[] reduced(long[] product) {
    modulus.reduce(product, reciprocal);
    return fit(product);
  }
}
