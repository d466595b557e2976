package io.polyeval.matrix.power;

import io.polyeval.matrix.check.FreivaldsCheck;
import io.polyeval.matrix.minpoly.AnnihilatorSearch;
import io.polyeval.matrix.storage.StoredMatrix;
import io.polyeval.poly.Polynomials;
import io.polyeval.poly.check.Fingerprints;
import io.polyeval.poly.multivariate.FewTerms;
import io.polyeval.poly.quotient.AuditedQuotientRing;
import io.polyeval.poly.quotient.AuditedQuotientRing.Proved;
import io.polyeval.poly.quotient.QuotientRing;
import io.polyeval.ring.CheckFailedException;
import io.polyeval.ring.Elements;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.plain.Component;
import io.polyeval.ring.plain.FaultSite;
import io.polyeval.ring.plain.PrimePower;
import io.polyeval.ring.registry.Rings;
import io.polyeval.support.Workers;
import java.math.BigInteger;
import java.util.List;
import java.util.OptionalInt;

/**
 * Reduces g modulo a monic F with F(A) = 0, over a Z/M whose prime factors are known. If f is the
 * minimal polynomial of A modulo p, then f(A) is a multiple of p, so f^k annihilates A modulo p^k.
 * The Chinese remainder theorem joins those of all prime powers.
 */
final class AnnihilatorRemainder {
  /** Past this degree F takes long to plan for, and squaring has won long before. */
  private static final int MAX_DEGREE = 1 << 22;

  /** The minimal polynomial of a dense matrix takes as long as so many checked products. */
  private static final double DENSE_SEARCH_PRODUCTS = 12;

  /** That of a sparse one takes about 3n steps, each confirmed: the time for an entry in a step. */
  private static final double SPARSE_SEARCH_SECONDS = 3 * 5e-9;

  /** Berlekamp-Massey takes this long times n^2, for each plane. */
  private static final double RECURRENCE_SECONDS = 10e-9;

  /** A proven product modulo F: its fixed time, and that for each coefficient and plane. */
  private static final double CALL_SECONDS = 30e-6;

  private static final double COEFFICIENT_SECONDS = 150e-9;

  private AnnihilatorRemainder() {}

  /** Returns the greatest degree of F, if the ring allows this way. */
  static OptionalInt degreeBound(StoredMatrix a) {
    if (Rings.kind(a.domain()).asIntegersMod().filter(a.domain()::equals).isEmpty()
        || !primePowers(a).stream().allMatch(PrimePower::isPrime)) {
      return OptionalInt.empty();
    }
    long degree =
        a.size() * primePowers(a).stream().mapToLong(PrimePower::exponent).max().orElse(1);
    return degree > MAX_DEGREE ? OptionalInt.empty() : OptionalInt.of((int) degree);
  }

  private static List<PrimePower> primePowers(StoredMatrix a) {
    return Rings.modular(a.domain()).components().stream().map(Component::factor).toList();
  }

  static double seconds(StoredMatrix a, FewTerms g, int degree) {
    double planes = a.cost().planes();
    double size = a.size();
    double search =
        a.isSparse()
            ? SPARSE_SEARCH_SECONDS * planes * size * (a.entries().size() + size)
            : DENSE_SEARCH_PRODUCTS * RepeatedSquaring.productSeconds(a);
    return primePowers(a).size() * (search + RECURRENCE_SECONDS * planes * size * size)
        + g.products() * (CALL_SECONDS + COEFFICIENT_SECONDS * planes * degree);
  }

  /** Returns g modulo F. That F annihilates A is checked, and so is each product modulo F. */
  static Elements of(StoredMatrix a, FewTerms g, long memoryBytes, Workers workers) {
    IntegersMod ring = Rings.modular(a.domain()).base();
    Elements f = annihilator(a, ring, memoryBytes, workers);
    Fingerprints.Key key = AuditedQuotientRing.key(ring, f.size() - 1, 2 * f.size());
    AuditedQuotientRing residues =
        new AuditedQuotientRing(QuotientRing.of(ring, f), key, new Fingerprints(key).of(f));
    Proved one = residues.powerOfZ(0);
    Proved sum = residues.reduce(ring.elements());
    for (int term = g.size() - 1; term >= 0; term--) {
      Proved coefficient = residues.reduce(g.coefficients().slice(term, term + 1));
      sum = residues.multiplyAdd(sum, one, coefficient);
      // A gap of 2^63 has its own bits as an unsigned word.
      sum = residues.multiply(sum, residues.powerOfZ(g.gap(term).longValue()));
    }
    return sum.remainder();
  }

  private static Elements annihilator(
      StoredMatrix a, IntegersMod ring, long memoryBytes, Workers workers) {
    List<PrimePower> parts = primePowers(a);
    if (parts.get(0).base().equals(ring.modulus())) {
      return new AnnihilatorSearch(a, memoryBytes).ofMatrix(workers);
    }
    Elements sum = ring.elements();
    for (PrimePower part : parts) {
      IntegersMod field = new IntegersMod(part.base());
      StoredMatrix image = a.with(field, in(field, a.entries()));
      Elements minimal = in(ring, new AnnihilatorSearch(image, memoryBytes).ofMatrix(workers));
      BigInteger others = ring.modulus().divide(part.value());
      Elements unit = ring.builder().add(others.multiply(others.modInverse(part.value()))).build();
      Elements own = Polynomials.multiply(ring, power(ring, minimal, part.exponent()), unit);
      int length = Math.max(sum.size(), own.size());
      sum = Polynomials.add(ring, raised(sum, length), raised(own, length));
    }
    Elements f = FaultSite.POLYNOMIAL.pass(sum);
    if (!f.slice(f.size() - 1, f.size()).equals(ring.elements(1))
        || !FreivaldsCheck.annihilates(a, f)) {
      throw new CheckFailedException("the polynomial that reduces g does not annihilate A");
    }
    return f;
  }

  /** Multiplies by the power of z that gives this length. */
  private static Elements raised(Elements f, int length) {
    return f.gather(length, i -> Math.max(-1, i - (length - f.size())));
  }

  private static Elements power(IntegersMod ring, Elements f, int exponent) {
    if (exponent == 1) {
      return f;
    }
    Elements half = power(ring, f, exponent / 2);
    Elements square = Polynomials.multiply(ring, half, half);
    return exponent % 2 == 0 ? square : Polynomials.multiply(ring, square, f);
  }

  private static Elements in(IntegersMod ring, Elements residues) {
    Elements.Builder builder = ring.builder();
    for (int i = 0; i < residues.size(); i++) {
      builder.add(((WordArray) residues).get(i));
    }
    return builder.build();
  }
}
