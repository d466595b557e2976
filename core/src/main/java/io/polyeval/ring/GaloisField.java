package io.polyeval.ring;

import io.polyeval.support.Counts;
import io.polyeval.support.Internal;
import java.math.BigInteger;

/**
 * The field (Z/p)[t]/(F) of Q = p^k elements, held in a {@link WordArray}. An element is the
 * integer in 0..Q-1 whose digits in base p are its coefficients: in GF(2^8), t^6 + t^4 + t + 1 is
 * 0x53. {@code GaloisFields} makes such fields.
 */
public final class GaloisField implements Domain {
  private static final long serialVersionUID = 1;

  private final Extension extension;
  private final BigInteger order;
  private final int width;

  /**
   * Takes a prime and an irreducible polynomial on trust.
   *
   * @hidden
   */
  @Internal
  public GaloisField(Extension extension) {
    this.extension = extension;
    order = extension.base().modulus().pow(extension.degree());
    width = Counts.ceilDiv(order.subtract(BigInteger.ONE).bitLength(), Long.SIZE);
  }

  /** Returns Q, the number of elements. */
  public BigInteger order() {
    return order;
  }

  /** Returns the same field with its elements as polynomials in t. It has p, k and F. */
  public Extension extension() {
    return extension;
  }

  /** Returns the number of 64-bit words in an element. */
  public int width() {
    return width;
  }

  /** Returns elements of this field as elements of its {@link #extension}. */
  public WordArray toExtension(WordArray elements) {
    int degree = extension.degree();
    if (degree == 1) {
      return elements;
    }
    long[] words = elements.words();
    long[] digits = new long[Math.multiplyExact(elements.size(), extension.width())];
    BigInteger prime = extension.base().modulus();
    long p = prime.longValue();
    int step = extension.base().width();
    for (int i = 0, at = 0; at < digits.length; i++) {
      if (step == 1 && p == 2) {
        for (int bit = 0; bit < degree; bit++) {
          digits[at++] = words[i * width + bit / Long.SIZE] >>> bit & 1;
        }
      } else if (width == 1 && words[i] >= 0) {
        for (long j = 0, rest = words[i]; j < degree; j++, rest /= p) {
          digits[at++] = rest % p;
        }
      } else {
        BigInteger[] division = {elements.get(i)};
        for (int j = 0; j < degree; j++, at += step) {
          division = division[0].divideAndRemainder(prime);
          WordArray.store(division[1], digits, at, step);
        }
      }
    }
    return new WordArray(digits, extension.width());
  }

  /** Undoes {@link #toExtension}. */
  public WordArray fromExtension(WordArray elements) {
    int degree = extension.degree();
    if (degree == 1) {
      return elements;
    }
    WordArray digits = elements.withWidth(extension.base().width());
    long[] words = new long[digits.size() / degree * width];
    BigInteger prime = extension.base().modulus();
    long p = prime.longValue();
    for (int i = 0; i < words.length / width; i++) {
      if (width == 1) {
        for (int j = degree - 1; j >= 0; j--) {
          words[i] = words[i] * p + digits.words()[i * degree + j];
        }
      } else if (digits.width() == 1 && p == 2) {
        for (int bit = 0; bit < degree; bit++) {
          words[i * width + bit / Long.SIZE] |= digits.words()[i * degree + bit] << bit;
        }
      } else {
        BigInteger value = BigInteger.ZERO;
        for (int j = degree - 1; j >= 0; j--) {
          value = value.multiply(prime).add(digits.get(i * degree + j));
        }
        WordArray.store(value, words, i * width, width);
      }
    }
    return new WordArray(words, width);
  }

  /**
   * Returns a builder that takes the integers 0..Q-1. It reduces nothing, and throws {@link
   * ArithmeticException} for any other number.
   */
  @Override
  public Elements.Builder builder() {
    return new FieldBuilder();
  }

  @Override
  public WordArray elements(long... values) {
    return (WordArray) Domain.super.elements(values);
  }

  @Override
  @SuppressWarnings("EqualsGetClass") // The class is final, and only the registry tests for a ring.
  public boolean equals(Object other) {
    return other != null
        && other.getClass() == getClass()
        && extension.equals(((GaloisField) other).extension);
  }

  @Override
  public int hashCode() {
    return extension.hashCode();
  }

  @Override
  public String toString() {
    int degree = extension.degree();
    return "GF(" + extension.base().modulus() + (degree == 1 ? "" : "^" + degree) + ")";
  }

  private final class FieldBuilder implements Elements.Builder {
    /** A message spells out no longer number. */
    private static final int MAX_SHOWN_BITS = 256;

    private final long largest =
        order.bitLength() < Long.SIZE ? order.longValue() - 1 : Long.MAX_VALUE;
    private final GrowingWords words = new GrowingWords(width);

    @Override
    public Elements.Builder add(long value) {
      if (value < 0 || value > largest) {
        return add(BigInteger.valueOf(value));
      }
      words.addUnsigned(value);
      return this;
    }

    @Override
    public Elements.Builder add(BigInteger value) {
      if (value.signum() < 0 || value.compareTo(order) >= 0) {
        throw outside(value.bitLength() <= MAX_SHOWN_BITS ? value.toString() : "the number");
      }
      words.add(value);
      return this;
    }

    @Override
    public Elements.Builder add(Fraction value) {
      if (!value.isInteger()) {
        throw outside("a fraction");
      }
      return add(value.numerator());
    }

    private ArithmeticException outside(String what) {
      String top =
          order.bitLength() <= MAX_SHOWN_BITS
              ? order.subtract(BigInteger.ONE).toString()
              : extension.base().modulus() + "^" + extension.degree() + "-1";
      return new ArithmeticException(
          what + " is not in " + GaloisField.this + ", whose elements are the integers 0.." + top);
    }

    @Override
    public int size() {
      return words.size();
    }

    @Override
    public WordArray build() {
      return words.build();
    }
  }
}
