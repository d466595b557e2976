package io.polyeval.ring;

import java.math.BigInteger;

/** Z/M for any M of at least 2, prime or not, held in a {@link WordArray}. */
public record IntegersMod(BigInteger modulus) implements Domain {
  /** Refuses a modulus below 2. */
  public IntegersMod {
    if (modulus.compareTo(BigInteger.TWO) < 0) {
      throw new IllegalArgumentException("the modulus must be at least 2, not " + modulus);
    }
  }

  /** Returns Z/M for a modulus that fits a signed long. */
  public static IntegersMod of(long modulus) {
    return new IntegersMod(BigInteger.valueOf(modulus));
  }

  /** Returns the number of 64-bit words that hold the modulus, and so a residue. */
  public int width() {
    return (modulus.bitLength() + Long.SIZE - 1) / Long.SIZE;
  }

  @Override
  public ResidueBuilder builder() {
    return new ResidueBuilder(this);
  }

  @Override
  public WordArray elements(long... values) {
    return (WordArray) Domain.super.elements(values);
  }

  @Override
  public String toString() {
    return "Z/" + modulus;
  }

  /** Reduces into 0..M-1. A word under a one-word modulus allocates nothing. */
  public static final class ResidueBuilder implements Elements.Builder {
    private final BigInteger modulus;
    private final long lowWord;
    private final int width;
    private final GrowingWords words;

    private ResidueBuilder(IntegersMod domain) {
      modulus = domain.modulus;
      lowWord = modulus.longValue();
      width = domain.width();
      words = new GrowingWords(width);
    }

    /** Appends a word that is read as unsigned. */
    public ResidueBuilder addUnsigned(long value) {
      boolean reduced = width > 1 || Long.compareUnsigned(value, lowWord) < 0;
      words.addUnsigned(reduced ? value : Long.remainderUnsigned(value, lowWord));
      return this;
    }

    @Override
    public ResidueBuilder add(long value) {
      if (value >= 0) {
        return addUnsigned(value);
      }
      return width == 1
          ? addUnsigned(lowWord - Long.remainderUnsigned(-value, lowWord))
          : add(BigInteger.valueOf(value));
    }

    @Override
    public ResidueBuilder add(BigInteger value) {
      words.add(value.mod(modulus));
      return this;
    }

    @Override
    public ResidueBuilder add(Fraction value) {
      if (value.isInteger()) {
        return add(value.numerator());
      }
      if (!value.denominator().gcd(modulus).equals(BigInteger.ONE)) {
        throw new ArithmeticException(
            "the denominator " + value.denominator() + " has no inverse modulo " + modulus);
      }
      return add(value.numerator().multiply(value.denominator().modInverse(modulus)));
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
