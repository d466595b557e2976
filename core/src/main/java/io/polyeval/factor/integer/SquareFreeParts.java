package io.polyeval.factor.integer;

import io.polyeval.factor.integer.IntegerFactorCheck.Power;
import io.polyeval.factor.residue.FieldPolynomials;
import io.polyeval.factor.split.SquareFree;
import io.polyeval.poly.Polynomials;
import io.polyeval.poly.quotient.Gcd;
import io.polyeval.ring.CheckFailedException;
import io.polyeval.ring.WordArray;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PrimitiveIterator;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.LongStream;

/**
 * Square-free decomposition over Z, from those modulo primes. Under an unlucky prime roots fall
 * together, so only the primes with the most distinct roots count. Their number doubles until the
 * parts multiply to f; the parts are then square-free and coprime, because their images are.
 */
public final class SquareFreeParts {
  private SquareFreeParts() {}

  /** The parts modulo a prime by multiplicity, each with the leading coefficient of f. */
  private record Image(long prime, SortedMap<Integer, WordArray> parts) {
    static Image of(FieldPolynomials field, WordArray f) {
      WordArray leading = f.slice(f.size() - 1, f.size());
      SortedMap<Integer, WordArray> parts =
          SquareFree.decompose(field, Gcd.monic(field.domain(), f));
      parts.replaceAll((key, g) -> (WordArray) Polynomials.multiply(field.domain(), g, leading));
      return new Image(field.prime().longValueExact(), parts);
    }

    int roots() {
      return parts.values().stream().mapToInt(FieldPolynomials::degree).sum();
    }

    WordArray part(int multiplicity) {
      return Objects.requireNonNull(parts.get(multiplicity));
    }
  }

  /**
   * Returns, for each multiplicity, the product of the factors that have it. They and f are
   * primitive, with a positive leading coefficient.
   */
  public static SortedMap<Integer, IntegerPolynomial> of(IntegerPolynomial f) {
    if (f.degree() < 2) {
      return new TreeMap<>(f.degree() == 0 ? Map.of() : Map.of(1, f));
    }
    // The unlucky primes divide the discriminant of a factor of f.
    double mostPrimes = 4.0 * (f.degree() + 1) * f.factorBits() / PrimeImages.PRIME_BITS + 2;
    PrimitiveIterator.OfLong primes = PrimeImages.primesFor(f).iterator();
    List<Image> lucky = new ArrayList<>();
    for (int count = 1; count <= mostPrimes; count *= 2) {
      PrimeImages next =
          new PrimeImages(LongStream.generate(primes::nextLong).limit(count).toArray());
      List<WordArray> images = next.of(f);
      for (int i = 0; i < count; i++) {
        lucky.add(Image.of(next.field(i), images.get(i)));
      }
      int roots = lucky.stream().mapToInt(Image::roots).max().orElseThrow();
      if (roots == f.degree()) {
        return new TreeMap<>(Map.of(1, f));
      }
      lucky.removeIf(image -> image.roots() < roots);
      // Unlucky primes may agree in the number of roots and still differ in the multiplicities.
      Map<Integer, Integer> shape = shape(lucky.get(lucky.size() - 1));
      SortedMap<Integer, IntegerPolynomial> parts =
          combine(lucky.stream().filter(image -> shape(image).equals(shape)).toList());
      List<Power> powers = new ArrayList<>();
      parts.forEach((multiplicity, g) -> powers.add(new Power(g.elements(), multiplicity)));
      if (IntegerFactorCheck.isProduct(f.elements(), powers)) {
        return parts;
      }
    }
    throw new CheckFailedException("the square-free parts do not multiply to the polynomial");
  }

  private static Map<Integer, Integer> shape(Image image) {
    Map<Integer, Integer> sizes = new TreeMap<>();
    image.parts.forEach((multiplicity, part) -> sizes.put(multiplicity, part.size()));
    return sizes;
  }

  private static SortedMap<Integer, IntegerPolynomial> combine(List<Image> images) {
    PrimeImages all = new PrimeImages(images.stream().mapToLong(Image::prime).toArray());
    SortedMap<Integer, IntegerPolynomial> parts = new TreeMap<>();
    for (int multiplicity : images.get(0).parts.keySet()) {
      List<WordArray> part = images.stream().map(image -> image.part(multiplicity)).toList();
      parts.put(multiplicity, all.combine(part).primitive());
    }
    return parts;
  }
}
