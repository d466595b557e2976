package io.polyeval.ring.plain;

import io.polyeval.ring.WordArray;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/** Polynomials over a plain ring modulo a monic F of degree d, by the schoolbook rules. */
sealed class PlainExtension extends PlainRing permits ShortExtension, BitwiseExtension {
  private final PlainRing base;
  private final int degree;

  /** The coefficients of t^d modulo F, without trailing zeros. */
  final long[] tail;

  private final long[] reversed;
  private final long[] product;
  private final long[] one;

  /** Takes F constant first, with its leading 1. */
  PlainExtension(PlainRing base, long[] polynomial) {
    super(base.domain(), polynomial.length - base.width);
    this.base = base;
    degree = width / base.width;
    long[] negated = zero();
    base.subtract(negated, Run.same(base.zero(), 0), Run.of(polynomial, 0), degree);
    tail = new WordArray(negated, base.width).trimmed().words();
    reversed = zero();
    product = new long[2 * width];
    one = base.one();
  }

  static PlainExtension of(PlainRing base, long[] polynomial) {
    if (base instanceof OneWordRing word && BitwiseExtension.fits(word, polynomial.length - 1)) {
      return new BitwiseExtension(word, polynomial);
    }
    return base instanceof OneWordRing word && ShortExtension.fits(word, polynomial.length - 1)
        ? new ShortExtension(word, polynomial)
        : new PlainExtension(base, polynomial);
  }

  @Override
  public void dot(
      long[] target,
      int to,
      long[] a,
      int from,
      long[] b,
      int at,
      int @Nullable [] index,
      int count) {
    long[] sum = zero();
    for (int i = 0; i < count; i++) {
      Run factor = Run.of(b, index == null ? at + i : index[at + i]);
      multiplyAdd(sum, 0, Run.of(a, from + i), factor, Run.of(sum, 0), 1);
    }
    System.arraycopy(sum, 0, target, to * width, width);
  }

  @Override
  public void multiplyAdd(long[] target, int to, Run a, Run b, Run c, int count) {
    for (int i = 0; i < count; i++) {
      multiply(a.words(), a.at(i) * degree, b.words(), b.at(i) * width);
      Run added = Run.of(c.words(), c.at(i) * degree);
      base.multiplyAdd(
          target, (to + i) * degree, Run.of(product, 0), Run.same(one, 0), added, degree);
    }
  }

  private void multiply(long[] a, int firstCoefficient, long[] b, int firstWord) {
    int words = base.width;
    for (int j = 0; j < width; j += words) {
      for (int word = 0; word < words; word++) {
        reversed[width - words - j + word] = b[firstWord + j + word];
      }
    }
    for (int k = 0; k < 2 * degree - 1; k++) {
      int low = Math.max(0, k - degree + 1);
      int terms = Math.min(k, degree - 1) - low + 1;
      base.dot(product, k, a, firstCoefficient + low, reversed, degree - 1 - k + low, terms);
    }
    for (int k = 2 * degree - 2; k >= degree; k--) {
      base.addMultiple(product, k - degree, tail, tail.length / words, product, k);
    }
  }

  @Override
  public void subtract(long[] target, Run a, Run b, int count) {
    for (int i = 0; i < count; i++) {
      Run left = Run.of(a.words(), a.at(i) * degree);
      base.subtract(product, left, Run.of(b.words(), b.at(i) * degree), degree);
      System.arraycopy(product, 0, target, i * width, width);
    }
  }

  @Override
  public long[] element(BigInteger value) {
    return Arrays.copyOf(base.element(value), width);
  }

  @Override
  public long[] random(Random random) {
    long[] element = zero();
    for (int j = 0; j < width; j += base.width) {
      System.arraycopy(base.random(random), 0, element, j, base.width);
    }
    return element;
  }
}
