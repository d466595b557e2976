package io.polyeval.ring.binary.bits;

import io.polyeval.support.Counts;
import java.util.Arrays;

/**
 * Products in GF(2)[x], on packed words. The longer factor is cut into pieces that fill a transform
 * or match the shorter one, and what is left over gets a choice of its own. So time grows smoothly.
 */
public final class BitPolynomials {
  /** Nanoseconds for a word of one transform. */
  private static final double TRANSFORMED_WORD = 60;

  /** Transforms of up to this many times the shorter factor are tried; longer ones gain little. */
  private static final int MAX_STRETCH = 16;

  /** No transform repays a factor with fewer words. */
  private static final int MIN_TRANSFORMED = FrobeniusTransform.MIN_SIZE;

  private BitPolynomials() {}

  /** Returns as many words as both factors have. */
  public static long[] multiply(long[] a, long[] b) {
    long[] product = new long[a.length + b.length];
    addProduct(product, 0, a, b);
    return product;
  }

  /** Estimates a product of so many words by as many. */
  public static double nanos(double words) {
    return Math.min(Karatsuba.nanos(words), 8 * words * TRANSFORMED_WORD);
  }

  private static double withoutTransforms(int longer, int shorter) {
    double table = shorter < Karatsuba.MIN_TABLED ? 0 : Multiples.ALLOCATION;
    double inPieces = table + Karatsuba.nanos(shorter) * longer / shorter;
    return Math.min(byOneTable(longer, shorter), inPieces);
  }

  private static double byOneTable(int longer, int shorter) {
    return shorter > Karatsuba.MAX_TABLED
        ? Double.POSITIVE_INFINITY
        : Multiples.ALLOCATION + Multiples.nanos(shorter, longer);
  }

  private static void addProduct(long[] target, int to, long[] a, long[] b) {
    if (a.length < b.length) {
      addProduct(target, to, b, a);
    } else if (b.length > 0) {
      int size = transformSize(a.length, b.length);
      int done = size == 0 ? addByKaratsuba(target, to, a, b) : addByValues(target, to, a, b, size);
      addProduct(target, to + done, Arrays.copyOfRange(a, done, a.length), b);
    }
  }

  /**
   * Returns the cheapest size for factors of these lengths, or 0 if Karatsuba's rule is cheaper.
   */
  static int transformSize(int longer, int shorter) {
    if (shorter < MIN_TRANSFORMED) {
      return 0;
    }
    int best = 0;
    double least = withoutTransforms(longer, shorter);
    int most = Counts.powerOfTwo(Math.min((long) longer + shorter, (long) MAX_STRETCH * shorter));
    for (int size = most; size > shorter; size /= 2) {
      int piece = Math.min(longer, size - shorter);
      int rest = longer % piece;
      double transform = TRANSFORMED_WORD * size;
      double nanos = transform * (1 + 2 * (longer / piece));
      nanos += Math.min(2 * transform, leftOver(rest, shorter));
      if (nanos < least) {
        least = nanos;
        best = size;
      }
    }
    return best;
  }

  private static double leftOver(int rest, int other) {
    int shorter = Math.min(rest, other);
    return rest == 0 ? 0 : nanos(shorter) * Math.max(rest, other) / shorter;
  }

  /** Returns how many words of a were taken. */
  private static int addByKaratsuba(long[] target, int to, long[] a, long[] b) {
    if (byOneTable(a.length, b.length) <= withoutTransforms(a.length, b.length)) {
      new Multiples(b.length).set(b, 0, b.length).addProduct(target, to, a, 0, a.length);
      return a.length;
    }
    Karatsuba products = new Karatsuba(b.length);
    int done = 0;
    for (; a.length - done >= b.length; done += b.length) {
      add(target, to + done, products.multiply(a, done, b, 0), 2 * b.length);
    }
    return done;
  }

  /** Returns how many words of a were taken. */
  private static int addByValues(long[] target, int to, long[] a, long[] b, int size) {
    FrobeniusTransform transform = new FrobeniusTransform(size);
    long[] shared = transform.forward(b, 0, b.length);
    int done = 0;
    while (done < a.length) {
      int piece = Math.min(a.length - done, size - b.length);
      boolean isLeftOver = done > 0 && piece < size - b.length;
      if (isLeftOver && leftOver(piece, b.length) < 2 * TRANSFORMED_WORD * size) {
        break;
      }
      long[] values = a == b && piece == b.length ? shared : transform.forward(a, done, piece);
      add(target, to + done, transform.product(values, shared), piece + b.length);
      done += piece;
    }
    return done;
  }

  private static void add(long[] target, int to, long[] words, int count) {
    for (int i = 0; i < count; i++) {
      target[to + i] ^= words[i];
    }
  }
}
