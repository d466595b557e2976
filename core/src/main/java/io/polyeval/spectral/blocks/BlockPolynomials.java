package io.polyeval.spectral.blocks;

import io.polyeval.factor.Factoring;
import io.polyeval.factor.Method;
import io.polyeval.matrix.minpoly.AnnihilatorSearch;
import io.polyeval.matrix.storage.StoredMatrix;
import io.polyeval.poly.Polynomials;
import io.polyeval.poly.multivariate.ExactArithmetic;
import io.polyeval.poly.multivariate.Operation;
import io.polyeval.poly.multivariate.SparsePolynomial;
import io.polyeval.poly.quotient.Gcd;
import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import io.polyeval.ring.Fraction;
import io.polyeval.ring.FractionArray;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.Rationals;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.registry.Rings;
import io.polyeval.ring.residues.Primes;
import io.polyeval.spectral.check.PowerProductCheck;
import io.polyeval.spectral.field.PrimaryFactor;
import io.polyeval.spectral.work.Labour;
import io.polyeval.spectral.work.SpectralCosts;
import java.math.BigInteger;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** The monic polynomials of blocks, over the rationals and prime fields alike. */
public final class BlockPolynomials {
  /** By degree, and then by coefficients from the top. */
  public static final Comparator<Elements> ORDER =
      Comparator.comparingInt(Elements::size).thenComparing(BlockPolynomials::compareFromTop);

  /** A shorter exact product does not repay the milliseconds that primes take to set up. */
  private static final int MIN_PRODUCT_BY_PRIMES = 40;

  private BlockPolynomials() {}

  /** Refuses a matrix whose entries are neither rational nor modulo a prime. */
  public static void requireField(StoredMatrix matrix) {
    Domain domain = matrix.domain();
    if (!matrix.isExact()
        && Rings.kind(domain)
            .asIntegersMod()
            .filter(ring -> ring.equals(domain) && Primes.isPrime(ring.modulus()))
            .isEmpty()) {
      throw new IllegalArgumentException(
          "a spectrum needs exact entries or a prime modulus, not " + domain);
    }
  }

  /** Returns the checked minimal polynomial. */
  static Elements minimal(StoredMatrix block, Labour labour) {
    if (block.size() == 1) {
      Fraction entry = coefficient(block.densified().entries(), 0);
      return block.domain().builder().add(entry.negate()).add(1).build();
    }
    return new AnnihilatorSearch(block, labour.taskBytes())
        .ofMatrix(labour.workers(SpectralCosts.whole(block)));
  }

  /** Returns the monic irreducible factors of a monic polynomial, with their powers. */
  static Map<Elements, Integer> factors(Domain domain, Elements polynomial, Labour labour) {
    if (polynomial.size() == 2) {
      return Map.of(polynomial, 1);
    }
    Map<Elements, Integer> powers = new LinkedHashMap<>();
    Optional<IntegersMod> field = Rings.kind(domain).asIntegersMod();
    if (field.isPresent()) {
      Factoring.over(field.get(), Method.AUTO)
          .on(labour::workers)
          .factor(polynomial)
          .forEach(f -> powers.put(f.polynomial(), f.multiplicity()));
    } else {
      Factoring.over(Rationals.INSTANCE, Method.AUTO)
          .on(labour::workers)
          .factor(polynomial)
          .stream()
          .filter(f -> f.degree() > 0)
          .forEach(f -> powers.put(monic(f.polynomial()), f.multiplicity()));
    }
    List<Integer> exponents = List.copyOf(powers.values());
    PowerProductCheck.verify(
        domain, List.of(polynomial), List.copyOf(powers.keySet()), (j, i) -> exponents.get(i));
    return powers;
  }

  /** Returns the product of at least one monic polynomial. */
  static Elements product(Domain domain, List<Elements> factors) {
    if (factors.size() == 1) {
      return factors.get(0);
    }
    Elements a = product(domain, factors.subList(0, factors.size() / 2));
    Elements b = product(domain, factors.subList(factors.size() / 2, factors.size()));
    if (Rings.kind(domain).asIntegersMod().isPresent()) {
      return Polynomials.multiply(domain, a, b);
    }
    return a.size() + b.size() < MIN_PRODUCT_BY_PRIMES
        ? productByTerms(a, b)
        : productByPrimes(a, b);
  }

  private static Elements productByTerms(Elements a, Elements b) {
    Elements.Builder product = Rationals.INSTANCE.builder();
    for (int k = 0; k < a.size() + b.size() - 1; k++) {
      Fraction sum = Fraction.ZERO;
      for (int i = Math.max(0, k - b.size() + 1); i <= Math.min(k, a.size() - 1); i++) {
        sum = sum.add(coefficient(a, i).multiply(coefficient(b, k - i)));
      }
      product.add(sum);
    }
    return product.build();
  }

  private static Elements productByPrimes(Elements a, Elements b) {
    ExactArithmetic exact = new ExactArithmetic(Operation.MUL, terms(a), terms(b));
    List<SparsePolynomial> operands = exact.operands();
    SparsePolynomial product =
        exact.compute(rings -> Operation.MUL.apply(operands.get(0), operands.get(1), rings)).get(0);
    int[] sources = new int[a.size() + b.size() - 1];
    for (int term = 0; term < product.size(); term++) {
      sources[product.exponents()[term]] = term + 1;
    }
    return product.coefficients().gather(sources.length, i -> sources[i] - 1);
  }

  private static SparsePolynomial terms(Elements f) {
    int[] exponents = IntStream.range(0, f.size()).map(i -> f.size() - 1 - i).toArray();
    return new SparsePolynomial(1, exponents, f.gather(f.size(), i -> exponents[i])).withoutZeros();
  }

  /** Tells whether the product of modular factors is square-free. */
  static boolean areCoprime(IntegersMod field, List<PrimaryFactor> factors) {
    WordArray all =
        (WordArray) product(field, factors.stream().map(PrimaryFactor::polynomial).toList());
    IntegersMod.ResidueBuilder derivative = field.builder();
    for (int i = 1; i < all.size(); i++) {
      derivative.add(all.get(i).multiply(BigInteger.valueOf(i)));
    }
    return Gcd.of(field, all, derivative.build()).size() == 1;
  }

  private static Elements monic(FractionArray f) {
    Elements.Builder scaled = Rationals.INSTANCE.builder();
    for (int i = 0; i < f.size(); i++) {
      scaled.add(f.get(i).divide(f.get(f.size() - 1)));
    }
    return scaled.build();
  }

  private static Fraction coefficient(Elements f, int index) {
    return f instanceof WordArray words
        ? Fraction.of(words.get(index))
        : ((FractionArray) f).get(index);
  }

  private static int compareFromTop(Elements f, Elements g) {
    int order = 0;
    for (int i = f.size() - 1; i >= 0 && order == 0; i--) {
      order = coefficient(f, i).add(coefficient(g, i).negate()).numerator().signum();
    }
    return order;
  }
}
