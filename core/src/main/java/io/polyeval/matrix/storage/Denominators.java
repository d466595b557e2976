package io.polyeval.matrix.storage;

import io.polyeval.ring.Elements;
import io.polyeval.ring.FractionArray;
import io.polyeval.ring.exact.LowestTerms;
import java.io.Serializable;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.function.UnaryOperator;

/**
 * Turns work on fractions into work on integers. For A = B/a, g = h/c of degree m and v = u/w,
 * g(A)v is the sum of h_i a^(m-i) B^i u, over c a^m w.
 *
 * @param common c a^m
 * @param radical ca, which has the same prime factors
 */
public record Denominators(BigInteger common, BigInteger radical) implements Serializable {
  public static Denominators of(StoredMatrix matrix, Elements polynomial) {
    BigInteger a = of(matrix.entries());
    BigInteger c = of(polynomial);
    return new Denominators(c.multiply(a.pow(Math.max(0, polynomial.size() - 1))), c.multiply(a));
  }

  public static BigInteger of(Elements fractions) {
    return ((FractionArray) fractions).commonDenominator();
  }

  /** Returns the fractions times their least common denominator. */
  public static Elements cleared(Elements fractions) {
    BigInteger multiple = of(fractions);
    return multiple.equals(BigInteger.ONE)
        ? fractions
        : FractionArray.ofIntegers(((FractionArray) fractions).scaledBy(multiple));
  }

  /** Bounds the bits that a factor a or B adds. */
  public static double growth(StoredMatrix matrix) {
    return Math.max(
        of(matrix.entries()).subtract(BigInteger.ONE).bitLength(),
        IntegerNorms.norm(cleared(matrix)));
  }

  /** Returns B. */
  public static StoredMatrix cleared(StoredMatrix matrix) {
    return matrix.with(matrix.domain(), cleared(matrix.entries()));
  }

  /** Returns the coefficients h_i a^(m-i). */
  public static Elements cleared(Elements polynomial, StoredMatrix matrix) {
    BigInteger a = of(matrix.entries());
    BigInteger[] scaled = IntegerNorms.integers(cleared(polynomial));
    BigInteger power = BigInteger.ONE;
    for (int i = scaled.length - 1, exponent = 0; i >= 0 && !a.equals(BigInteger.ONE); i--) {
      if (scaled[i].signum() != 0) {
        power = power.multiply(a.pow(scaled.length - 1 - i - exponent));
        exponent = scaled.length - 1 - i;
        scaled[i] = scaled[i].multiply(power);
      }
    }
    return FractionArray.ofIntegers(scaled);
  }

  /** Returns each vector times its own least common denominator, which goes into {@code scales}. */
  public static Elements cleared(Elements vectors, int length, BigInteger[] scales) {
    if (((FractionArray) vectors).areIntegers()) {
      Arrays.fill(scales, BigInteger.ONE);
      return vectors;
    }
    BigInteger[] integers = new BigInteger[vectors.size()];
    for (int i = 0; i < scales.length; i++) {
      FractionArray vector = (FractionArray) vectors.slice(i * length, (i + 1) * length);
      scales[i] = vector.commonDenominator();
      System.arraycopy(vector.scaledBy(scales[i]), 0, integers, i * length, length);
    }
    return FractionArray.ofIntegers(integers);
  }

  /** Applies the integer form of g(A) to fractions. */
  public Elements apply(Elements vectors, int length, UnaryOperator<Elements> onIntegers) {
    BigInteger[] scales = new BigInteger[vectors.size() / length];
    Elements images = onIntegers.apply(cleared(vectors, length, scales));
    if (common.equals(BigInteger.ONE) && Arrays.stream(scales).allMatch(BigInteger.ONE::equals)) {
      return images;
    }
    BigInteger[] above = IntegerNorms.integers(images);
    BigInteger[] below = new BigInteger[above.length];
    for (int i = 0; i < scales.length; i++) {
      Arrays.fill(below, i * length, (i + 1) * length, common.multiply(scales[i]));
      BigInteger factors = radical.multiply(scales[i]);
      for (int at = i * length; at < (i + 1) * length; at++) {
        LowestTerms.cancel(above, below, at, factors);
      }
    }
    return new FractionArray(above, below);
  }
}
