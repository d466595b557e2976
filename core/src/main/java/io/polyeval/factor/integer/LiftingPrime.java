package io.polyeval.factor.integer;

import static io.polyeval.factor.residue.FieldPolynomials.degree;

import io.polyeval.factor.residue.FieldPolynomials;
import io.polyeval.factor.residue.FrobeniusImages;
import io.polyeval.factor.split.EqualDegree;
import io.polyeval.poly.quotient.Gcd;
import io.polyeval.ring.CheckFailedException;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.residues.Primes;
import java.util.List;

/**
 * A prime under which a polynomial keeps its degree, stays square-free, and has few factors.
 *
 * @param parts the product of the factors of each degree
 */
public record LiftingPrime(FieldPolynomials field, List<Part> parts) {
  /** The first prime above 2^15: digits of this size still multiply in one transform prime. */
  public static final int FIRST = 32771;

  /**
   * With n rational roots, most primes below n^2 are unlucky. So each unlucky prime is followed by
   * one that is an eighth larger, up to here, where digits still multiply in a word.
   */
  private static final int LAST_LEAP = 1 << 26;

  /** A lattice for so many factors costs less than another factorisation modulo a prime. */
  static final int FEW_FACTORS = 32;

  /** One more prime is tried for every so many factors, since the lattice costs their cube. */
  private static final int FACTORS_PER_TRIAL = 40;

  /** The product of the irreducible factors of one degree. */
  public record Part(int degree, WordArray product) {}

  /** Distinct-degree factorisation, with its proof. */
  public interface Splitter {
    List<Part> byDegree(IntegersMod field, WordArray monic);
  }

  /** Takes a square-free polynomial. */
  static LiftingPrime choose(IntegerPolynomial f, Splitter splitter) {
    LiftingPrime best = from(FIRST, f, splitter);
    LiftingPrime last = best;
    for (int trials = 1; best.deservesRival(trials, f.degree()); trials++) {
      last = from(last.field.prime().longValueExact() + 1, f, splitter);
      best = last.count() < best.count() ? last : best;
    }
    return best;
  }

  /** A polynomial that splits under two primes most likely splits under all. */
  private boolean deservesRival(int trials, int degree) {
    return count() > FEW_FACTORS
        && trials <= (count() == degree ? 1 : 1 + count() / FACTORS_PER_TRIAL);
  }

  private static LiftingPrime from(long least, IntegerPolynomial f, Splitter splitter) {
    long candidate = least;
    // The unlucky primes divide the resultant of f and its derivative.
    for (long left = 2L * f.degree() * f.factorBits(); left > 0; left--) {
      while (!Primes.isPrime(candidate)) {
        candidate++;
      }
      FieldPolynomials field = new FieldPolynomials(IntegersMod.of(candidate));
      WordArray image = Gcd.monic(field.domain(), f.modulo(field.domain()));
      if (degree(image) == f.degree() && degree(field.gcd(image, field.derivative(image))) == 0) {
        return new LiftingPrime(field, splitter.byDegree(field.domain(), image));
      }
      candidate += candidate < LAST_LEAP ? candidate / 8 : 1;
    }
    throw new CheckFailedException("a square-free part is not square-free");
  }

  int count() {
    return parts.stream().mapToInt(part -> degree(part.product) / part.degree).sum();
  }

  /** Returns the monic irreducible factors. */
  List<WordArray> factors() {
    return parts.stream()
        .flatMap(
            part ->
                EqualDegree.split(field, part.product, part.degree, new FrobeniusImages()).stream())
        .toList();
  }
}
