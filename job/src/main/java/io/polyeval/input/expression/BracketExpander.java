package io.polyeval.input.expression;

import io.polyeval.input.fault.BadValueException;
import io.polyeval.input.fault.InputLimits;
import io.polyeval.input.numbers.NumberText;
import io.polyeval.ring.Fraction;
import io.polyeval.ring.IntegersMod;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Multiplies out brackets, within {@link InputLimits}. A polynomial is a list of terms with
 * distinct monomials and no zeros. Under a modulus, coefficients stay exact until they grow large.
 */
public final class BracketExpander {
  /** A term with its fraction, monomial and map entry, on a 64-bit JVM. */
  private static final int BYTES_PER_TERM = 160;

  /** Multiplying two terms costs as much as this many word products, before their digits. */
  private static final int WORK_PER_PAIR = 64;

  /** A fast product holds its operands as residues, in transforms padded to a power of two. */
  private static final int TRANSFORM_OVERHEAD = 5;

  /** Karatsuba multiplies m by n words, m <= n, in about 4 n m^this steps. */
  private static final double KARATSUBA_EXPONENT = 0.585;

  private final Optional<IntegersMod> ring;
  private final long reducedBits;
  private boolean hasReduced;

  /** Whether a number was raised to a power, so that a long one need not have been written out. */
  private boolean hasComputed;

  BracketExpander(Optional<IntegersMod> ring) {
    this.ring = ring;
    reducedBits =
        ring.map(mod -> 2L * mod.modulus().bitLength() + Long.SIZE).orElse(Long.MAX_VALUE);
  }

  /** Collects terms and adds up those that are alike. */
  final class Sum implements Consumer<ExpressionTerm> {
    private final Map<Monomial, Fraction> terms = new LinkedHashMap<>();
    private long bits;

    @Override
    public void accept(ExpressionTerm term) {
      int before = terms.size();
      terms.merge(term.monomial(), term.coefficient(), (a, b) -> reduce(sum(a, b)));
      if (terms.size() > before) {
        bits += term.bits();
        requireSize(terms.size(), (double) bits, term.monomial().length());
      }
    }

    List<ExpressionTerm> terms() {
      List<ExpressionTerm> list = new ArrayList<>(terms.size());
      terms.forEach((monomial, coefficient) -> list.add(new ExpressionTerm(coefficient, monomial)));
      list.removeIf(term -> term.coefficient().numerator().signum() == 0);
      return list;
    }
  }

  static List<ExpressionTerm> constant(Fraction value) {
    return value.numerator().signum() == 0
        ? List.of()
        : List.of(new ExpressionTerm(value, Monomial.ONE));
  }

  static Optional<Fraction> constantOf(List<ExpressionTerm> polynomial) {
    if (polynomial.isEmpty()) {
      return Optional.of(Fraction.ZERO);
    }
    boolean constant = polynomial.size() == 1 && polynomial.get(0).monomial().length() == 0;
    return constant ? Optional.of(polynomial.get(0).coefficient()) : Optional.empty();
  }

  public static Fraction sum(Fraction a, Fraction b) {
    if (a.isInteger() && b.isInteger()) {
      return a.add(b);
    }
    return fraction(
        a.numerator().multiply(b.denominator()).add(b.numerator().multiply(a.denominator())),
        a.denominator().multiply(b.denominator()));
  }

  private static Fraction fraction(BigInteger numerator, BigInteger denominator) {
    if (Math.min(numerator.bitLength(), denominator.bitLength())
        > InputLimits.bits(InputLimits.MAX_COMPUTED_FRACTION_DIGITS)) {
      throw InputLimits.exceeded(
          "the number of digits in a computed fraction", InputLimits.MAX_COMPUTED_FRACTION_DIGITS);
    }
    return NumberText.fraction(numerator, denominator);
  }

  private ExpressionTerm product(ExpressionTerm a, ExpressionTerm b) {
    Fraction left = a.coefficient();
    Fraction right = b.coefficient();
    Monomial monomial = a.monomial().times(b.monomial());
    if (left.equals(Fraction.ONE) || right.equals(Fraction.ONE)) {
      return new ExpressionTerm(left.equals(Fraction.ONE) ? right : left, monomial);
    }
    if (left.isInteger() && right.numerator().equals(BigInteger.ONE) && !hasComputed) {
      // A fraction as it is written out, which has the wider limits.
      return new ExpressionTerm(
          reduce(NumberText.fraction(left.numerator(), right.denominator())), monomial);
    }
    requireBits((double) (a.bits() + b.bits()));
    BigInteger numerator = left.numerator().multiply(right.numerator());
    BigInteger denominator = left.denominator().multiply(right.denominator());
    return new ExpressionTerm(reduce(fraction(numerator, denominator)), monomial);
  }

  private Fraction reduce(Fraction value) {
    boolean small =
        Math.max(value.numerator().bitLength(), value.denominator().bitLength()) <= reducedBits;
    return small ? value : Fraction.of(residue(value));
  }

  private BigInteger residue(Fraction value) {
    hasReduced = true;
    BigInteger modulus = ring.orElseThrow().modulus();
    BigInteger inverse = value.isInteger() ? BigInteger.ONE : inverse(value.denominator(), modulus);
    return value.numerator().multiply(inverse).mod(modulus);
  }

  private static BigInteger inverse(BigInteger value, BigInteger modulus) {
    if (!value.mod(modulus).gcd(modulus).equals(BigInteger.ONE)) {
      throw new BadValueException(
          "the denominator "
              + BadValueException.quote(value.abs().toString())
              + " has no inverse modulo "
              + modulus
              + "; choose another modulus");
    }
    return value.modInverse(modulus);
  }

  /** Returns the inverse of a constant. An exact 6/3 may cancel modulo 3, but a residue may not. */
  List<ExpressionTerm> reciprocal(List<ExpressionTerm> divisor) {
    Fraction value =
        constantOf(divisor)
            .orElseThrow(
                () ->
                    new BadValueException("only a number can divide, or have a negative exponent"));
    Fraction reciprocal = NumberText.fraction(value.denominator(), value.numerator());
    return constant(hasReduced ? Fraction.of(residue(reciprocal)) : reciprocal);
  }

  /** Multiplies as a balanced tree, so that many factors take quasi-linear time. */
  List<ExpressionTerm> product(List<List<ExpressionTerm>> factors) {
    int half = factors.size() / 2;
    if (half == 0) {
      return factors.get(0);
    }
    return half == 1 && factors.size() == 2
        ? multiply(factors.get(0), factors.get(1))
        : multiply(
            product(factors.subList(0, half)), product(factors.subList(half, factors.size())));
  }

  private List<ExpressionTerm> multiply(List<ExpressionTerm> a, List<ExpressionTerm> b) {
    if (a.size() == 1 && b.size() == 1) {
      ExpressionTerm term = product(a.get(0), b.get(0));
      return term.coefficient().numerator().signum() == 0 ? List.of() : List.of(term);
    }
    double digitWork =
        4
            * Math.max(words(a), words(b))
            * Math.pow(Math.min(words(a), words(b)), KARATSUBA_EXPONENT);
    double work = (double) a.size() * b.size() * (WORK_PER_PAIR + digitWork);
    Optional<List<ExpressionTerm>> dense = DenseBracketProduct.of(a, b, ring);
    if (dense.isPresent()) {
      hasReduced |= ring.isPresent();
      return dense.get();
    }
    if (work > (double) InputLimits.MAX_EXPANSION_WORK) {
      throw new BadValueException(
          "multiplying out brackets of "
              + a.size()
              + " and "
              + b.size()
              + " terms is past the limit of an expression; use arith mul");
    }
    Sum sum = new Sum();
    a.forEach(left -> b.forEach(right -> sum.accept(product(left, right))));
    return sum.terms();
  }

  /** Returns the mean length of a coefficient. */
  private static double words(List<ExpressionTerm> polynomial) {
    return polynomial.stream().mapToLong(ExpressionTerm::bits).average().orElse(0) / Long.SIZE;
  }

  List<ExpressionTerm> power(List<ExpressionTerm> base, BigInteger exponent) {
    if (exponent.signum() < 0) {
      return power(reciprocal(base), exponent.negate());
    }
    if (exponent.signum() == 0 || base.isEmpty()) {
      return exponent.signum() == 0 ? constant(Fraction.ONE) : base;
    }
    ExpressionTerm first = base.get(0);
    if (base.size() == 1 && first.monomial().length() == 0) {
      return constant(power(first.coefficient(), exponent));
    }
    if (base.size() == 1) {
      Monomial monomial = first.monomial().power(exponent);
      Fraction coefficient = power(first.coefficient(), exponent);
      return coefficient.numerator().signum() == 0
          ? List.of()
          : List.of(new ExpressionTerm(coefficient, monomial));
    }
    if (exponent.compareTo(BigInteger.valueOf(InputLimits.MAX_DEGREE)) > 0) {
      throw InputLimits.exceeded("the exponent of a sum", InputLimits.MAX_DEGREE);
    }
    int count = exponent.intValue();
    requirePowerFits(base, count);
    List<ExpressionTerm> result = base;
    for (int bit = Integer.highestOneBit(count) >> 1; bit > 0; bit >>= 1) {
      result = multiply(result, result);
      result = (count & bit) == 0 ? result : multiply(result, base);
    }
    return result;
  }

  private Fraction power(Fraction base, BigInteger exponent) {
    if (base.isInteger() && base.numerator().abs().equals(BigInteger.ONE)) {
      return exponent.testBit(0) ? base : Fraction.ONE;
    }
    double bits =
        exponent.doubleValue() * Math.max(log2(base.numerator()), log2(base.denominator()));
    if (ring.isPresent() && bits > (double) reducedBits) {
      if (exponent.bitLength() > InputLimits.MAX_MODULUS_BITS) {
        throw InputLimits.exceeded(
            "the number of bits in the exponent", InputLimits.MAX_MODULUS_BITS);
      }
      return Fraction.of(residue(base).modPow(exponent, ring.get().modulus()));
    }
    requireBits(bits);
    hasComputed = true;
    int count = exponent.intValueExact();
    return fraction(base.numerator().pow(count), base.denominator().pow(count));
  }

  private static double log2(BigInteger value) {
    boolean small = value.bitLength() < Long.SIZE;
    return small ? Math.log(Math.abs(value.doubleValue())) / Math.log(2) : value.bitLength();
  }

  /** A power has at most the terms of its box of degrees, and of the multinomial theorem. */
  private void requirePowerFits(List<ExpressionTerm> base, int count) {
    Monomial corner = DenseBracketProduct.corner(base).power(BigInteger.valueOf(count));
    double box = DenseBracketProduct.places(corner);
    double multinomial = 1;
    for (int i = 1; i < base.size() && multinomial < box; i++) {
      multinomial *= ((double) count + i) / i;
    }
    double terms = Math.min(box, multinomial);
    double widest =
        base.stream()
            .map(ExpressionTerm::coefficient)
            .mapToDouble(value -> log2(value.numerator()) + log2(value.denominator()))
            .max()
            .orElse(0);
    double bits = count * (widest + Math.log(base.size()) / Math.log(2));
    requireSize(terms, terms * Math.min(bits, (double) reducedBits), corner.length());
  }

  private static void requireBits(double bits) {
    if (bits > (double) InputLimits.bits(InputLimits.MAX_COMPUTED_DIGITS)) {
      throw InputLimits.exceeded(
          "the number of digits in a computed value", InputLimits.MAX_COMPUTED_DIGITS);
    }
  }

  static void requireSize(double terms, double bits, int variables) {
    if (terms > InputLimits.MAX_EXPANDED_TERMS) {
      throw InputLimits.exceeded(
          "the number of terms in the expansion", InputLimits.MAX_EXPANDED_TERMS);
    }
    if (bits > (double) InputLimits.MAX_EXPANDED_BITS) {
      throw InputLimits.exceeded(
          "the number of bits in the expansion", InputLimits.MAX_EXPANDED_BITS);
    }
    double bytes = terms * (BYTES_PER_TERM + (double) Long.BYTES * variables);
    InputLimits.requireHeap(bytes + TRANSFORM_OVERHEAD * bits / Byte.SIZE, "the expansion");
  }
}
