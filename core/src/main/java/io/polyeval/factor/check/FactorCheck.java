package io.polyeval.factor.check;

import static io.polyeval.factor.residue.FieldPolynomials.degree;

import io.polyeval.factor.residue.FieldPolynomials;
import io.polyeval.factor.residue.FrobeniusImages;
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

/**
 * Proves a factorisation, with the powers z^(P^e) that its search has confirmed. Whatever the
 * kernels compute for the proof is confirmed at random points in plain arithmetic.
 */
public final class FactorCheck {

  /** A claim: a polynomial, the degree of its irreducible factors, and its multiplicity. */
  public record Line(int degree, int multiplicity, WordArray polynomial) {}

  private final FieldPolynomials field;
  private final Fingerprints prints;
  private final int d;

  private FactorCheck(FieldPolynomials field, Fingerprints prints, int d) {
    this.field = field;
    this.prints = prints;
    this.d = d;
  }

  /**
   * Throws {@link CheckFailedException} unless the lines multiply to f, and are monic, coprime and
   * made of irreducible factors of their degrees: just one each if {@code complete}.
   *
   * @param steps by multiplicity; where there are none, the proof computes its own
   */
  public static void verify(
      FieldPolynomials field,
      WordArray f,
      List<Line> factors,
      boolean complete,
      Map<Integer, FrobeniusImages> steps) {
    double claimed =
        factors.stream().mapToDouble(g -> (double) g.multiplicity() * degree(g.polynomial())).sum();
    Fingerprints prints =
        new Fingerprints(Fingerprints.Key.random(field.domain(), 2 * Math.max(claimed, f.size())));
    long[][] product = prints.power(0);
    Map<Integer, Map<Integer, List<WordArray>>> byDegree = new TreeMap<>();
    for (Line factor : factors) {
      WordArray g = factor.polynomial();
      product = prints.multiply(product, prints.power(prints.of(g), factor.multiplicity()));
      if (complete || factor.degree() == 0) {
        require(degree(g) == factor.degree(), "a factor does not have its stated degree");
      }
      if (factor.degree() > 0) {
        require(g.slice(degree(g), g.size()).equals(field.one()), "a factor is not monic");
        byDegree
            .computeIfAbsent(factor.degree(), degree -> new TreeMap<>())
            .computeIfAbsent(factor.multiplicity(), multiplicity -> new ArrayList<>())
            .add(g);
      }
    }
    require(
        Arrays.deepEquals(product, prints.of(f)), "the factors do not multiply to the polynomial");
    byDegree.forEach(
        (degree, groups) ->
            require(
                new FactorCheck(field, prints, degree).holds(groups, steps),
                "the factors of degree " + degree + " are not irreducible and distinct"));
  }

  private static void require(boolean condition, String fault) {
    if (!condition) {
      throw new CheckFailedException(fault);
    }
  }

  /** Takes the lines of degree d, by multiplicity. */
  private boolean holds(Map<Integer, List<WordArray>> groups, Map<Integer, FrobeniusImages> steps) {
    List<WordArray> products = new ArrayList<>();
    for (Map.Entry<Integer, List<WordArray>> group : groups.entrySet()) {
      WordArray g = product(group.getValue());
      products.add(g);
      if (!hasOnlyDegree(g, steps.getOrDefault(group.getKey(), new FrobeniusImages()))) {
        return false;
      }
    }
    if (products.size() == 1) {
      return true;
    }
    WordArray all = product(products);
    return new ResidueAudit(field, all, prints).isUnit(field.derivative(all));
  }

  private WordArray product(List<WordArray> factors) {
    WordArray g = field.product(factors);
    ResidueAudit.requireEqual(
        prints.of(g), factors.stream().map(prints::of).reduce(prints::multiply).orElseThrow());
    return g;
  }

  private boolean hasOnlyDegree(WordArray g, FrobeniusImages known) {
    if (degree(g) < 2) {
      return degree(g) == d;
    }
    if (BinaryRabin.applies(field.prime(), g)) {
      return BinaryRabin.hasOnlyDegree(g, d);
    }
    return known.hasProved(g, d) || known.hasOnlyDegree(new ResidueAudit(field, g, prints), d);
  }
}
