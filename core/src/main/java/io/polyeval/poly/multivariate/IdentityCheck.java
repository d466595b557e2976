package io.polyeval.poly.multivariate;

import io.polyeval.poly.moduli.Moduli;
import io.polyeval.ring.CheckFailedException;
import io.polyeval.ring.Elements;
import io.polyeval.ring.FractionArray;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.plain.CheckRandom;
import io.polyeval.ring.plain.Component;
import io.polyeval.ring.plain.PlainRing;
import io.polyeval.ring.plain.Probe;
import io.polyeval.ring.plain.SparePrimes;
import io.polyeval.ring.registry.Rings;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Checks the result of an {@link Operation} at random points, in plain arithmetic. A wrong one
 * passes with a chance below 2^-40 under any modulus.
 */
public final class IdentityCheck {
  /**
   * An error is taken to have at least this many bits. That asks for a second spare prime, which
   * leaves room in the chance for the several results that a division may try.
   */
  private static final double MIN_ERROR_BITS = 1 << 20;

  private final Operation operation;

  /** The two operands, and then the results. */
  private final List<SparsePolynomial> polynomials;

  private final Random random = new CheckRandom(new SplittableRandom());

  private IdentityCheck(
      Operation operation, SparsePolynomial a, SparsePolynomial b, List<SparsePolynomial> results) {
    this.operation = operation;
    polynomials = Stream.concat(Stream.of(a, b), results.stream()).toList();
  }

  /** Throws {@link CheckFailedException} for a wrong image, or a wrong verdict on its luck. */
  public static void verify(
      Operation operation, SparsePolynomial a, SparsePolynomial b, Operation.Image image) {
    IntegersMod ring = image.ring();
    if (image.isUnlucky() != (operation == Operation.DIV && !leadsWithUnit(b, ring))) {
      throw new CheckFailedException(
          ring + " is wrongly taken to be " + (image.isUnlucky() ? "unlucky" : "lucky"));
    }
    if (image.isUnlucky()) {
      return;
    }
    IdentityCheck check = new IdentityCheck(operation, a, b, image.results());
    if (!check.isReduced() || !check.holds(ring, values -> residues(values, ring))) {
      throw new CheckFailedException("the result is wrong at a random point of " + ring);
    }
  }

  private static WordArray residues(Elements values, IntegersMod ring) {
    return values instanceof FractionArray ? Moduli.reduced(values, ring) : (WordArray) values;
  }

  private static boolean leadsWithUnit(SparsePolynomial divisor, IntegersMod ring) {
    BigInteger leading = residues(divisor.coefficients().slice(0, 1), ring).get(0);
    return leading.gcd(ring.modulus()).equals(BigInteger.ONE);
  }

  /** Tells whether exact results are right, under random primes that took no part in them. */
  static boolean holdsExactly(
      Operation operation, SparsePolynomial a, SparsePolynomial b, List<SparsePolynomial> results) {
    IdentityCheck check = new IdentityCheck(operation, a, b, results);
    double bytes = check.polynomials.stream().mapToLong(p -> p.coefficients().bytes()).sum();
    List<Boolean> verdicts = new ArrayList<>(List.of(check.isReduced()));
    SparePrimes.underEach(
        Math.max(MIN_ERROR_BITS, bytes * Byte.SIZE),
        check.random,
        spare -> verdicts.add(check.holds(spare, values -> SparePrimes.reduce(values, spare))));
    return !verdicts.contains(false);
  }

  private boolean holds(IntegersMod ring, Function<Elements, WordArray> reduction) {
    List<WordArray> coefficients =
        polynomials.stream().map(SparsePolynomial::coefficients).map(reduction).toList();
    int[] degrees = new int[polynomials.get(0).variables()];
    for (SparsePolynomial polynomial : polynomials) {
      int[] own = polynomial.degrees();
      Arrays.setAll(degrees, i -> Math.max(degrees[i], own[i]));
    }
    long terms = polynomials.stream().mapToLong(SparsePolynomial::size).sum();
    // The identity multiplies at most two of the polynomials.
    double degree = 2 * Arrays.stream(degrees).asDoubleStream().sum();
    for (Component component : Rings.modular(ring).components()) {
      List<long[]> loaded = coefficients.stream().map(component::load).toList();
      for (Probe probe : component.probes(degree, random)) {
        SparseProbe point = new SparseProbe(probe, degrees, terms, random);
        long[][] values = new long[loaded.size()][];
        Arrays.setAll(values, i -> point.valueOf(polynomials.get(i), loaded.get(i)));
        if (!holds(probe.ring(), values)) {
          return false;
        }
      }
    }
    return true;
  }

  private boolean holds(PlainRing ring, long[][] values) {
    long[] a = values[0];
    long[] b = values[1];
    long[] result = values[2];
    return switch (operation) {
      case ADD -> Arrays.equals(result, ring.add(a, b));
      case SUB -> Arrays.equals(result, ring.subtract(a, b));
      case MUL -> Arrays.equals(result, ring.multiply(a, b));
      case DIV -> Arrays.equals(a, ring.multiplyAdd(result, b, values[3]));
    };
  }

  /** With a = qb + r, this makes q and r unique: no term of r is a multiple of b's first. */
  private boolean isReduced() {
    if (operation != Operation.DIV) {
      return true;
    }
    SparsePolynomial divisor = polynomials.get(1);
    SparsePolynomial remainder = polynomials.get(3);
    return IntStream.range(0, remainder.size())
        .filter(term -> !remainder.coefficients().isZero(term))
        .allMatch(
            term ->
                IntStream.range(0, divisor.variables())
                    .anyMatch(i -> remainder.exponent(term, i) < divisor.exponent(0, i)));
  }
}
