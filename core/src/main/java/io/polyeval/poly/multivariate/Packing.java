package io.polyeval.poly.multivariate;

import io.polyeval.poly.moduli.MultiResidues;
import java.util.Arrays;

/**
 * Monomials as words of bit fields, the first variable highest, so that lex order is that of the
 * words and a product is their sum. The top bit of each field stays clear, and shows an overflow.
 *
 * @param perWord the fields in a word, at least 2
 */
record Packing(int variables, int perWord, int words, long guards) {
  /** A field overflowed: the caller repeats its work with {@link #wider}. */
  static final class Overflow extends RuntimeException {
    private static final long serialVersionUID = 1;

    Overflow() {
      super(null, null, false, false);
    }
  }

  /** Returns the widest fields in the fewest words that hold the degree. */
  static Packing of(int variables, int degree) {
    int bits = Integer.SIZE - Integer.numberOfLeadingZeros(degree | 1) + 1;
    int words = divideUp(variables, Long.SIZE / bits);
    return withFields(variables, Math.max(2, divideUp(variables, words)));
  }

  private static Packing withFields(int variables, int perWord) {
    long guards = 0;
    for (int field = 1; field <= perWord; field++) {
      guards |= 1L << (field * (Long.SIZE / perWord) - 1);
    }
    return new Packing(variables, perWord, divideUp(variables, perWord), guards);
  }

  private static int divideUp(int dividend, int divisor) {
    return (dividend + divisor - 1) / divisor;
  }

  Packing wider() {
    if (perWord == 2) {
      throw new ArithmeticException("a degree is past the limit of " + Integer.MAX_VALUE);
    }
    return withFields(variables, divideUp(perWord, 2));
  }

  private int shift(int variable) {
    return (perWord - 1 - variable % perWord) * (Long.SIZE / perWord);
  }

  long[] pack(int[] exponents) {
    long[] keys = new long[MultiResidues.entries((long) exponents.length / variables * words)];
    for (int i = 0; i < exponents.length; i++) {
      int variable = i % variables;
      keys[i / variables * words + variable / perWord] |= (long) exponents[i] << shift(variable);
    }
    return keys;
  }

  int[] unpack(long[] keys, int count) {
    int[] exponents = new int[MultiResidues.entries((long) count * variables)];
    long mask = (1L << Long.SIZE / perWord) - 1;
    for (int i = 0; i < exponents.length; i++) {
      int variable = i % variables;
      long word = keys[i / variables * words + variable / perWord];
      exponents[i] = (int) (word >>> shift(variable) & mask);
    }
    return exponents;
  }

  int compare(long[] a, int i, long[] b, int j) {
    if (words == 1) {
      return Long.compare(a[i], b[j]);
    }
    return Arrays.compare(a, i * words, (i + 1) * words, b, j * words, (j + 1) * words);
  }

  void copy(long[] target, int k, long[] a, int i) {
    if (words == 1) {
      target[k] = a[i];
    } else {
      System.arraycopy(a, i * words, target, k * words, words);
    }
  }

  void multiply(long[] target, int k, long[] a, int i, long[] b, int j) {
    long seen = a[i * words] + b[j * words];
    target[k * words] = seen;
    for (int word = 1; word < words; word++) {
      target[k * words + word] = a[i * words + word] + b[j * words + word];
      seen |= target[k * words + word];
    }
    if ((seen & guards) != 0) {
      throw new Overflow();
    }
  }

  /** Sets target[k] = a[i] / b[j], and tells whether that is a monomial: no field borrowed. */
  boolean divide(long[] target, int k, long[] a, int i, long[] b, int j) {
    long seen = 0;
    for (int word = 0; word < words; word++) {
      target[k * words + word] = a[i * words + word] - b[j * words + word];
      seen |= target[k * words + word];
    }
    return (seen & guards) == 0;
  }
}
