package io.polyeval.poly;

import io.polyeval.ring.Extension;
import io.polyeval.ring.GaloisField;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.galois.FieldChoice;
import io.polyeval.ring.plain.Irreducibles;
import io.polyeval.ring.residues.Primes;
import java.math.BigInteger;

/**
 * Makes the finite fields whose elements are integers. Each method throws {@link
 * IllegalArgumentException} for what is no field, or has more than 2^2048 elements.
 */
public final class GaloisFields {
  /** Proving a polynomial irreducible takes cubic time, which here reaches seconds. */
  private static final BigInteger MAX_ORDER = BigInteger.ONE.shiftLeft(2048);

  private GaloisFields() {}

  /** Returns the field of so many elements, as {@link #of(BigInteger)} does. */
  public static GaloisField of(long order) {
    return of(BigInteger.valueOf(order));
  }

  /**
   * Returns the field of so many elements. Up to 2^16, F is the Conway polynomial, such as 0x11d
   * for 2^8; above, it is the irreducible polynomial that is the least as an integer.
   */
  public static GaloisField of(BigInteger order) {
    int degree = degree(order);
    return new GaloisField(FieldChoice.usual(new IntegersMod(root(order, degree)), degree));
  }

  /** Returns the field whose F has the digits of an integer in base p, such as 0x11b for AES. */
  public static GaloisField of(BigInteger order, BigInteger polynomial) {
    int degree = degree(order);
    if (polynomial.signum() < 0 || !polynomial.divide(order).equals(BigInteger.ONE)) {
      throw new IllegalArgumentException(
          ("the polynomial must be monic and of degree " + degree + ": as an integer, it is at")
              + (" least " + order + " and below twice that"));
    }
    return of(FieldChoice.withDigits(primeField(order), polynomial));
  }

  /** Returns an extension of Z/p by an irreducible polynomial, with its elements as integers. */
  public static GaloisField of(Extension extension) {
    BigInteger prime = extension.base().modulus();
    boolean isHuge = (prime.bitLength() - 1L) * extension.degree() >= MAX_ORDER.bitLength();
    requireSmall(isHuge ? MAX_ORDER.add(BigInteger.ONE) : prime.pow(extension.degree()));
    if (!Primes.isPrime(prime)) {
      throw new IllegalArgumentException("a field needs a prime modulus, not " + prime);
    }
    if (!Irreducibles.isIrreducible(extension.base(), extension.polynomial())) {
      throw new IllegalArgumentException(
          "the polynomial is reducible modulo " + prime + ", so it gives no field");
    }
    return new GaloisField(extension);
  }

  /** Returns Z/p for an order p^k. */
  public static IntegersMod primeField(BigInteger order) {
    return new IntegersMod(root(order, degree(order)));
  }

  private static void requireSmall(BigInteger order) {
    if (order.compareTo(MAX_ORDER) > 0) {
      throw new IllegalArgumentException(
          "the field is past the limit of 2^" + MAX_ORDER.getLowestSetBit() + " elements");
    }
  }

  private static int degree(BigInteger order) {
    requireSmall(order);
    for (int degree = order.signum() > 0 ? order.bitLength() - 1 : 0; degree > 0; degree--) {
      BigInteger root = root(order, degree);
      if (root.pow(degree).equals(order) && Primes.isPrime(root)) {
        return degree;
      }
    }
    throw new IllegalArgumentException(
        "no field has " + order + " elements: the number must be a power of a prime");
  }

  /** Rounds down. */
  private static BigInteger root(BigInteger number, int degree) {
    BigInteger root = BigInteger.ZERO;
    for (int bit = number.bitLength() / degree; bit >= 0; bit--) {
      root = root.setBit(bit).pow(degree).compareTo(number) <= 0 ? root.setBit(bit) : root;
    }
    return root;
  }
}
