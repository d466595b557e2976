package io.polyeval.factor.split;

import static io.polyeval.factor.residue.FieldPolynomials.degree;

import io.polyeval.factor.residue.FieldPolynomials;
import io.polyeval.factor.residue.Frobenius;
import io.polyeval.factor.residue.FrobeniusImages;
import io.polyeval.factor.residue.ResidueAlgebra;
import io.polyeval.factor.residue.ResidueAudit;
import io.polyeval.ring.CheckFailedException;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.WordArray;
import io.polyeval.support.Counts;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * Splits a product of distinct irreducibles of one degree d, after Cantor and Zassenhaus. The trace
 * T of a random residue is a constant modulo each factor. The quadratic character of T + c, or T
 * itself modulo 2, parts the factors, and T serves again for each part on which it still varies.
 */
public final class EqualDegree {
  /** An attempt succeeds about every second time, so this many failures prove a fault. */
  private static final int MAX_ATTEMPTS = 400;

  /** Up to this many factors, powers modulo the minimal polynomial of T are the cheaper. */
  static final int FEW_FACTORS = 12;

  private final FieldPolynomials field;
  private final FrobeniusImages known;
  private final int degree;
  private final List<WordArray> factors = new ArrayList<>();

  /** The result does not depend on the seed, and a fixed one makes the time repeatable. */
  private final Random random = new Random(1);

  private EqualDegree(FieldPolynomials field, FrobeniusImages known, int degree) {
    this.field = field;
    this.known = known;
    this.degree = degree;
  }

  /** Takes the steps of the search that found the product, of which there may be none. */
  public static List<WordArray> split(
      FieldPolynomials field, WordArray product, int degree, FrobeniusImages known) {
    EqualDegree splitter = new EqualDegree(field, known, degree);
    splitter.split(product, degree == 1 ? field.variable() : field.one(), List.of());
    return splitter.factors;
  }

  /** The trace and the unused separators come from a multiple of g. */
  private void split(WordArray g, WordArray inheritedTrace, List<WordArray> inheritedSeparators) {
    if (degree(g) <= degree) {
      factors.add(g);
      return;
    }
    ResidueAlgebra residues = new ResidueAlgebra(field, g);
    WordArray trace = residues.reduce(inheritedTrace);
    List<WordArray> separators = residues.reduce(inheritedSeparators);
    for (int attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
      if (separators.isEmpty()) {
        trace = degree(trace) > 0 ? trace : trace(ResidueAudit.of(field, g), random(degree(g)));
        separators = separators(residues, trace);
      }
      WordArray part = degree(separators.get(0)) > 0 ? field.gcd(g, separators.get(0)) : g;
      separators = separators.subList(1, separators.size());
      if (degree(part) > 0 && degree(part) < degree(g)) {
        split(part, trace, separators);
        split(field.quotient(g, part), trace, separators);
        return;
      }
    }
    throw new CheckFailedException("a product of factors of degree " + degree + " does not split");
  }

  /** Takes about one for each halving to come: side by side, they cost less than in each part. */
  private List<WordArray> separators(ResidueAlgebra residues, WordArray trace) {
    if (field.prime().equals(BigInteger.TWO)) {
      return List.of(trace);
    }
    BigInteger exponent = field.prime().shiftRight(1);
    int left = residues.degree / degree;
    if (left <= Math.min(FEW_FACTORS, exponent.bitLength())) {
      WordArray character = FewValues.power(residues, field.add(trace, random(1)), left, exponent);
      return List.of(field.subtract(character, field.one()));
    }
    int halvings = Integer.numberOfTrailingZeros(Counts.powerOfTwo(left));
    int count = Math.min(residues.transforms.columns(), Counts.powerOfTwo(halvings));
    List<WordArray> shifted =
        Stream.generate(() -> field.add(trace, random(1))).limit(count).toList();
    return residues.powers(shifted, exponent).stream()
        .map(character -> field.subtract(character, field.one()))
        .toList();
  }

  /** Sums a^(P^i) for i below d by doubling, as von zur Gathen and Shoup do. */
  private WordArray trace(ResidueAudit audit, WordArray a) {
    WordArray image = known.first(audit);
    UnaryOperator<WordArray> once = Frobenius.of(audit, 1, image, 2 * Integer.bitCount(degree));
    WordArray sum = a;
    int k = 1;
    for (int bit = Integer.highestOneBit(degree) / 2; bit > 0; bit /= 2) {
      boolean last = bit == 1;
      UnaryOperator<WordArray> map = k == 1 ? once : Frobenius.of(audit, k, image, last ? 1 : 2);
      sum = field.add(sum, map.apply(sum));
      image = last ? image : map.apply(image);
      k *= 2;
      if ((degree & bit) != 0) {
        sum = field.add(a, once.apply(sum));
        image = last ? image : once.apply(image);
        k++;
      }
    }
    return sum;
  }

  private WordArray random(int terms) {
    IntegersMod.ResidueBuilder coefficients = field.domain().builder();
    for (int i = 0; i < terms; i++) {
      coefficients.add(new BigInteger(field.prime().bitLength() + Byte.SIZE, random));
    }
    return coefficients.build().trimmed();
  }
}
