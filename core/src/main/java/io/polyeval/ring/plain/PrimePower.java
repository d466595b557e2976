package io.polyeval.ring.plain;

import static java.math.BigInteger.ONE;

import io.polyeval.ring.residues.Primes;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * One of the coprime factors of a modulus.
 *
 * @param isPrime false for a base that resists factoring, or is too long to be tested
 */
public record PrimePower(BigInteger base, int exponent, boolean isPrime) {
  /** Trial division finds every prime below this. */
  private static final int TRIAL_BOUND = 1 << 12;

  /** Steps of Pollard's rho for one word: they find a prime below 2^32 all but surely. */
  private static final int RHO_STEPS = 1 << 19;

  /** Steps of the rho between two gcds, which cost as much as dozens of them. */
  private static final int STEPS_PER_GCD = 128;

  /** A longer number takes seconds to pass a test of primality. */
  private static final int MAX_TESTED_BITS = 4096;

  /** Splits a number of at least 2 as far as a fraction of a second allows. */
  static List<PrimePower> split(BigInteger number) {
    return split(number, 1);
  }

  /** Splits a positive number, and gives up so many times later. */
  public static List<PrimePower> split(BigInteger number, int effort) {
    List<PrimePower> parts = new ArrayList<>();
    // Every check of exact numbers meets a new prime of one word.
    boolean isPrimeWord = number.bitLength() < Long.SIZE && Primes.isPrime(number);
    BigInteger rest = number;
    for (int q = 2; q < TRIAL_BOUND && !isPrimeWord; q++) {
      if (Primes.isPrime(q)) {
        rest = extract(rest, BigInteger.valueOf(q), true, parts);
      }
    }
    while (!rest.equals(ONE)) {
      BigInteger factor = rest;
      boolean prime = isKnownPrime(factor);
      while (!prime) {
        Optional<BigInteger> proper = properFactor(factor, effort);
        if (proper.isEmpty()) {
          break;
        }
        factor = proper.get();
        prime = isKnownPrime(factor);
      }
      // What is not split may share primes with the rest, and then stays whole.
      rest = extract(rest, prime ? factor : rest, prime, parts);
    }
    return parts;
  }

  private static boolean isKnownPrime(BigInteger n) {
    return n.bitLength() <= MAX_TESTED_BITS && Primes.isPrime(n);
  }

  private static BigInteger extract(
      BigInteger number, BigInteger base, boolean isPrime, List<PrimePower> parts) {
    BigInteger rest = number;
    int exponent = 0;
    for (; rest.mod(base).signum() == 0; exponent++) {
      rest = rest.divide(base);
    }
    if (exponent > 0) {
      parts.add(new PrimePower(base, exponent, isPrime));
    }
    return rest;
  }

  /** Brent's form of Pollard's rho. A step costs the square of the words, so long n get few. */
  private static Optional<BigInteger> properFactor(BigInteger n, int effort) {
    long words = (n.bitLength() - 1L) / Long.SIZE + 1;
    long budget = (long) effort * RHO_STEPS / (words * words);
    BigInteger root = n.bitLength() <= MAX_TESTED_BITS ? n.sqrt() : ONE;
    if (root.multiply(root).equals(n)) {
      return Optional.of(root);
    }
    BigInteger increment = ONE;
    BigInteger walker = BigInteger.TWO;
    BigInteger mark = walker;
    BigInteger product = ONE;
    for (long step = 1, period = STEPS_PER_GCD; step <= budget; step++) {
      walker = walker.multiply(walker).add(increment).mod(n);
      product = product.multiply(walker.subtract(mark)).mod(n);
      mark = Long.bitCount(step) == 1 ? walker : mark;
      BigInteger common = step % period == 0 ? product.gcd(n) : ONE;
      if (common.equals(n)) { // All the primes came at once: take another walk, in single steps.
        increment = increment.add(ONE);
        product = ONE;
        period = 1;
      } else if (!common.equals(ONE)) {
        return Optional.of(common);
      }
    }
    return Optional.empty();
  }

  /** Returns base^exponent. */
  public BigInteger value() {
    return base.pow(exponent);
  }
}
