package io.polyeval.multipoint.roots;

import static java.math.BigInteger.ONE;

import io.polyeval.ring.Elements;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.kind.ModularKind;
import io.polyeval.ring.plain.PlainRing;
import io.polyeval.ring.plain.PrimePower;
import io.polyeval.ring.residues.Primes;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Chooses the root of unity of an order N as G^((q - 1)/N). Here q is the prime p wherever N
 * divides p - 1 and G lies in Z/p, and otherwise the number of elements of an extension field.
 */
public final class PrimitiveRoots {
  /** Times the usual steps of Pollard's rho: about a second, which finds primes of 36 bits. */
  private static final int FACTORING_EFFORT = 32;

  /**
   * Primes that divide p - 1 in the fields of proof systems, and that the rho would find late or
   * never. They are only tried as divisors.
   */
  private static final List<BigInteger> HINTS =
      Stream.of(
              "405928799", // BN254
              "1670836401704629",
              "52437899", // BLS12-381
              "254760293",
              "958612291309063373", // BLS12-377
              "539204044132271846773", // Pallas
              "1690502597179744445941507") // Vesta
          .map(BigInteger::new)
          .toList();

  private PrimitiveRoots() {}

  /** Refuses a ring that has no root of this order, with the reason. */
  public static void requireOrder(ModularKind kind, long order) {
    BigInteger p = kind.base().modulus();
    if (order < 1) {
      throw new IllegalArgumentException("the number of roots must be at least 1, not " + order);
    }
    if (!Primes.isPrime(p)) {
      throw new IllegalArgumentException(
          "roots of unity need a prime modulus, and " + p + " is not");
    }
    if (inPrimeField(kind, order)) {
      return;
    }
    boolean extended = isExtensionField(kind);
    BigInteger units = extended ? units(kind) : p.subtract(ONE);
    if (units.mod(BigInteger.valueOf(order)).signum() != 0) {
      String name = extended ? p + "^" + kind.degree() + " - 1" : "p - 1 = " + units;
      throw new IllegalArgumentException(
          (order + " does not divide " + name + ", so there is no root of unity of that order")
              + ("; the largest power of two that does is 2^" + units.getLowestSetBit()));
    }
  }

  static boolean inPrimeField(ModularKind kind, long order) {
    return kind.base().modulus().subtract(ONE).mod(BigInteger.valueOf(order)).signum() == 0;
  }

  private static boolean isExtensionField(ModularKind kind) {
    return kind.degree() > 1 && Double.isFinite(kind.components().get(0).fieldSize());
  }

  private static BigInteger units(ModularKind kind) {
    return kind.base().modulus().pow(kind.degree()).subtract(ONE);
  }

  /**
   * Returns the root of an order that the ring has, from its least generator, unless q - 1 cannot
   * be factored quickly. Elements are ordered as the integers that have their coefficients as
   * digits.
   */
  public static Optional<Elements> usualRoot(ModularKind kind, long order) {
    if (order <= 2) {
      return Optional.of(kind.integers(order == 1 ? 1 : -1));
    }
    BigInteger p = kind.base().modulus();
    boolean small = inPrimeField(kind, order);
    BigInteger units = small ? p.subtract(ONE) : units(kind);
    PlainRing ring = small ? PlainRing.of(kind.base()) : kind.plain();
    return primesOf(units)
        .map(
            primes ->
                Stream.iterate(small ? ONE : p, ONE::add)
                    .map(number -> Arrays.copyOf(withDigits(kind, number).words(), ring.width))
                    .filter(g -> primes.stream().noneMatch(r -> isOne(ring, g, units.divide(r))))
                    .findFirst()
                    .orElseThrow())
        .map(g -> root(kind, order, new WordArray(Arrays.copyOf(g, kind.width()), kind.width())));
  }

  private static WordArray withDigits(ModularKind kind, BigInteger number) {
    IntegersMod base = kind.base();
    IntegersMod.ResidueBuilder digits = base.builder();
    for (BigInteger rest = number; rest.signum() > 0; rest = rest.divide(base.modulus())) {
      digits.add(rest);
    }
    return kind.withCoefficients(digits.build().slice(0, kind.degree()));
  }

  private static boolean isOne(PlainRing ring, long[] element, BigInteger exponent) {
    return Arrays.equals(ring.power(element, exponent), ring.one());
  }

  /** Returns the root that a generator gives, and refuses one of another order. */
  public static Elements root(ModularKind kind, long order, Elements generator) {
    PlainRing ring = kind.plain();
    long[] g = ((WordArray) generator).words();
    boolean constant = kind.coefficients(generator).trimmed().size() <= 1;
    boolean small = constant && inPrimeField(kind, order);
    if (!small && !isExtensionField(kind)) {
      throw new IllegalArgumentException("the ring is no field, so the generator must be a number");
    }
    BigInteger units = small ? kind.base().modulus().subtract(ONE) : units(kind);
    BigInteger wanted = BigInteger.valueOf(order);
    long[] root = ring.power(g, units.divide(wanted));
    if (!isOne(ring, root, wanted)) {
      throw new IllegalArgumentException("0 generates no root of unity of any order");
    }
    BigInteger found = wanted;
    for (BigInteger prime : primesOf(wanted).orElseThrow()) {
      while (found.mod(prime).signum() == 0 && isOne(ring, root, found.divide(prime))) {
        found = found.divide(prime);
      }
    }
    if (!found.equals(wanted)) {
      throw new IllegalArgumentException(
          "the root of unity that it gives has order " + found + ", not " + order);
    }
    return new WordArray(root, ring.width);
  }

  /** Returns the primes that divide a positive number, if all are found. */
  private static Optional<List<BigInteger>> primesOf(BigInteger number) {
    List<BigInteger> primes = new ArrayList<>();
    BigInteger rest = number;
    for (BigInteger hint : HINTS) {
      for (; rest.mod(hint).signum() == 0; rest = rest.divide(hint)) {
        primes.add(hint);
      }
    }
    List<PrimePower> parts = PrimePower.split(rest, FACTORING_EFFORT);
    parts.forEach(part -> primes.add(part.base()));
    return parts.stream().allMatch(PrimePower::isPrime)
        ? Optional.of(primes.stream().distinct().sorted().toList())
        : Optional.empty();
  }
}
