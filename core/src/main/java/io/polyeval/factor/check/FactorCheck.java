package io.polyeval.factor.check;

import static io.polyeval.factor.residue.FieldPolynomials.degree;

import io.polyeval.factor.residue.FieldPolynomials;
import io.polyeval.factor.residue.Frobenius;
import io.polyeval.factor.residue.ResidueAlgebra;
import io.polyeval.factor.residue.ResidueAudit;
import io.polyeval.poly.check.Fingerprints;
import io.polyeval.ring.CheckFailedException;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.plain.binary.BinaryRabin;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Proves a factorisation from the answer alone, with none of the steps that found it. Whatever the
 * kernels compute for the proof is confirmed at random points in plain arithmetic.
 */
public final class FactorCheck {
  /**
   * Each table of powers serves one digit of an exponent; a larger radix needs fewer, but more
   * uses.
   */
  private static final int RADIX = 4;

  /** A claim: a polynomial, the degree of its irreducible factors, and its multiplicity. */
  public record Line(int degree, int multiplicity, WordArray polynomial) {}

  private FactorCheck() {}

  /**
   * Throws {@link CheckFailedException} unless the lines multiply to f, and are monic, coprime and
   * made of irreducible factors of their degrees: just one each if {@code complete}.
   */
  public static void verify(
      FieldPolynomials field, WordArray f, List<Line> factors, boolean complete) {
    double claimed =
        factors.stream().mapToDouble(g -> (double) g.multiplicity() * degree(g.polynomial())).sum();
    Fingerprints prints =
        new Fingerprints(Fingerprints.Key.random(field.domain(), 2 * Math.max(claimed, f.size())));
    long[][] product = prints.power(0);
    Map<Integer, List<WordArray>> byDegree = new TreeMap<>();
    for (Line factor : factors) {
      WordArray g = factor.polynomial();
      product = prints.multiply(product, prints.power(prints.of(g), factor.multiplicity()));
      if (complete || factor.degree() == 0) {
        require(degree(g) == factor.degree(), "a factor does not have its stated degree");
      }
      if (factor.degree() > 0) {
        require(g.slice(degree(g), g.size()).equals(field.one()), "a factor is not monic");
        byDegree.computeIfAbsent(factor.degree(), degree -> new ArrayList<>()).add(g);
      }
    }
    require(
        Arrays.deepEquals(product, prints.of(f)), "the factors do not multiply to the polynomial");
    byDegree.forEach(
        (degree, group) ->
            require(
                hasOnlyDegree(field, prints, group, degree),
                "the factors of degree " + degree + " are not irreducible and distinct"));
  }

  private static void require(boolean condition, String fault) {
    if (!condition) {
      throw new CheckFailedException(fault);
    }
  }

  /**
   * Rabin's test: the product g of a group is a product of distinct irreducibles of degree d
   * exactly if it divides z^(P^d) - z and is coprime to z^(P^(d/q)) - z for each prime q that
   * divides d.
   */
  private static boolean hasOnlyDegree(
      FieldPolynomials field, Fingerprints prints, List<WordArray> group, int d) {
    WordArray g = field.product(group);
    ResidueAudit.requireEqual(
        prints.of(g), group.stream().map(prints::of).reduce(prints::multiply).orElseThrow());
    if (degree(g) < 2) {
      return degree(g) == d;
    }
    if (BinaryRabin.applies(field.prime(), g)) {
      return BinaryRabin.hasOnlyDegree(g, d);
    }
    ResidueAlgebra residues = new ResidueAlgebra(field, g);
    ResidueAudit audit = new ResidueAudit(residues, prints);
    WordArray z = field.variable();
    // The exponents d, d/2 and d/3 are small multiples of one, which saves a chain for each.
    int small = (d % 2 == 0 ? 2 : 1) * (d % 3 == 0 ? 3 : 1);
    IntStream divisors = IntStream.concat(IntStream.of(small), primeFactors(d).filter(q -> q > 3));
    WordArray[] images = frobeniusPowers(audit, divisors.map(q -> d / q).toArray());
    List<WordArray> multiples = Frobenius.orbit(residues, d / small, images[0], small, audit);
    List<WordArray> proper =
        Stream.concat(
                Arrays.stream(images).skip(1),
                primeFactors(small).mapToObj(q -> multiples.get(small / q - 1)))
            .map(image -> audit.subtract(image, z))
            .toList();
    return multiples.get(small - 1).equals(z)
        && (d == 1 || audit.isUnit(proper.stream().reduce(audit::multiply).orElseThrow()));
  }

  private static IntStream primeFactors(int n) {
    IntStream.Builder primes = IntStream.builder();
    for (int q = 2, rest = n; rest > 1; q++) {
      if (rest % q == 0) {
        primes.add(q);
      }
      while (rest % q == 0) {
        rest /= q;
      }
    }
    return primes.build();
  }

  /** Returns z^(P^e) for each exponent, digit by digit from the lowest. */
  private static WordArray[] frobeniusPowers(ResidueAudit audit, int[] exponents) {
    ResidueAlgebra residues = audit.residues;
    WordArray[] images = new WordArray[exponents.length];
    WordArray unit = audit.power(residues.field.variable(), residues.field.prime());
    int largest = Arrays.stream(exponents).max().orElseThrow();
    for (int k = 1; k <= largest; k *= RADIX) {
      // Multiples of k give the next unit, and start the exponents whose lowest digit this is.
      int multiples = Math.min(RADIX, largest / k);
      int uses = multiples - 1;
      for (int e : exponents) {
        uses += e % k == 0 ? 0 : e / k % RADIX;
      }
      UnaryOperator<WordArray> map =
          uses == 0 ? UnaryOperator.identity() : Frobenius.of(residues, k, unit, uses, audit);
      List<WordArray> orbit = Stream.iterate(unit, map).limit(multiples).toList();
      unit = orbit.get(multiples - 1);
      for (int i = 0; i < exponents.length; i++) {
        int digit = exponents[i] / k % RADIX;
        if (exponents[i] % k != 0) {
          for (int step = 0; step < digit; step++) {
            images[i] = map.apply(images[i]);
          }
        } else if (digit > 0) {
          images[i] = orbit.get(digit - 1);
        }
      }
    }
    return images;
  }
}
