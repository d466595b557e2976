package io.polyeval.factor.residue;

import io.polyeval.poly.dense.Divisor;
import io.polyeval.poly.dense.Reciprocals;
import io.polyeval.poly.quotient.QuotientRing;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.batch.Batch;
import io.polyeval.ring.batch.BatchRing;
import io.polyeval.ring.batch.Scope;
import io.polyeval.ring.batch.Spectrum;
import io.polyeval.ring.modular.PairedRing;
import io.polyeval.ring.registry.Rings;
import io.polyeval.support.Counts;
import java.math.BigInteger;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Z_P[z]/(F) for a monic F of degree n. A batch has n rows and a residue to a column. */
public final class ResidueAlgebra {
  /** This many products of residues may add up in one spectrum, unless coefficients are paired. */
  public static final int SUMMANDS = 16;

  /** Below this degree, pairing coefficients costs more than the shorter transforms save. */
  public static final int MIN_PAIRED_DEGREE = 128;

  /** A product with a sum of two multipliers adds up this many products of residues. */
  public static final int MIN_SUMMANDS = 3;

  /** The columns that fill the widest vector. */
  public static final int LANES = 8;

  private static final Consumer<Batch> UNSEEN = negatedQuotient -> {};

  public final FieldPolynomials field;
  public final WordArray modulus;
  public final int degree;
  public final BatchRing ring;
  final int summands;
  private final Divisor divisor;

  /**
   * Shoup's form of a fixed factor b, which halves the transforms of a product. It is linear in b.
   *
   * @param cyclic b modulo z^s - 1, for the divisor's step s
   * @param quotient -floor(b z^n / F) at size 2s
   */
  public record Multiplier(Spectrum cyclic, Spectrum quotient) {
    public Multiplier detached() {
      return new Multiplier(cyclic.detached(), quotient.detached());
    }
  }

  public ResidueAlgebra(FieldPolynomials field, WordArray modulus) {
    this.field = field;
    this.modulus = modulus;
    degree = FieldPolynomials.degree(modulus);
    int step = Counts.powerOfTwo(degree);
    BatchRing single = Rings.modular(field.domain()).batches(2L * step, (long) SUMMANDS * step);
    int paired = pairedSummands(field.domain(), degree);
    ring = paired > 0 ? new PairedRing(field.domain(), 2L * step) : single;
    summands = paired > 0 ? paired : SUMMANDS;
    try (Scope scope = Scope.open()) {
      Batch reciprocal = Reciprocals.of(single, single.load(modulus, 0, degree, 1), step);
      reciprocal = paired > 0 ? ring.load(single.store(reciprocal), 0, step, 1) : reciprocal;
      divisor = Divisor.of(ring, load(modulus), reciprocal).detached();
    }
  }

  /** Returns the summands that a {@link PairedRing} has room for, or 0 if it does not serve. */
  private static int pairedSummands(IntegersMod domain, int degree) {
    long room = PairedRing.terms(domain) / (degree + 1);
    return degree < MIN_PAIRED_DEGREE || room < MIN_SUMMANDS ? 0 : (int) room;
  }

  /** Takes a polynomial that is already reduced. */
  public Batch load(WordArray a) {
    return ring.load(a, 0, degree, 1);
  }

  /** Takes reduced polynomials, one for each column. */
  public Batch load(List<WordArray> polynomials) {
    Batch batch = Batch.allocate(ring.planes(), degree, polynomials.size());
    for (int i = 0; i < polynomials.size(); i++) {
      batch.columns(i, i + 1).set(load(polynomials.get(i)));
    }
    return batch;
  }

  public List<WordArray> storeColumns(Batch a) {
    return IntStream.range(0, a.columns())
        .mapToObj(i -> store(a.columns(i, i + 1).copy()))
        .toList();
  }

  /** Returns the polynomial in a batch of one column. */
  WordArray store(Batch a) {
    return (WordArray) ring.store(a).trimmed();
  }

  /** Returns the remainder of a polynomial of any length. */
  public WordArray reduce(WordArray a) {
    if (a.size() <= degree) {
      return a;
    }
    if (a.size() > degree + divisor.step()) {
      return (WordArray) QuotientRing.of(field.domain(), modulus).reduce(a);
    }
    try (Scope scope = Scope.open()) {
      return store(divisor.remainder(ring.load(a, 0, a.size(), 1)));
    }
  }

  public List<WordArray> reduce(List<WordArray> polynomials) {
    return polynomials.stream().map(this::reduce).toList();
  }

  /** Returns the transform that holds a product of two residues. */
  Spectrum forward(Batch a) {
    return ring.forward(a, 2 * divisor.step());
  }

  /** Returns floor(b z^n / F). */
  Batch shiftedQuotient(Batch b) {
    return Reciprocals.quotient(ring, b, divisor.reciprocal());
  }

  public Multiplier multiplier(Batch b) {
    try (Scope scope = Scope.open()) {
      Batch quotient = ring.negate(shiftedQuotient(b));
      return new Multiplier(
          scope.keep(ring.forward(b, divisor.step())), scope.keep(forward(quotient)));
    }
  }

  /** Returns ab, where b has no more columns than a, and shows -floor(ab / F) on the way. */
  Batch times(Batch a, Multiplier b, Consumer<Batch> observer) {
    try (Scope scope = Scope.open()) {
      Spectrum values = forward(a);
      Spectrum cyclic = values.half().times(b.cyclic);
      Batch negated = ring.inverse(values.timesInPlace(b.quotient), degree, 2 * degree);
      return scope.keep(remainder(cyclic, negated, observer));
    }
  }

  /** Returns a(b + c), where neither b nor c has more columns than a. */
  public Batch timesSum(Batch a, Multiplier b, Multiplier c) {
    try (Scope scope = Scope.open()) {
      Spectrum values = forward(a);
      Spectrum cyclic = values.half().times(b.cyclic).addProduct(values.half(), c.cyclic);
      Spectrum quotient = values.times(b.quotient).addProduct(values, c.quotient);
      return scope.keep(remainder(cyclic, ring.inverse(quotient, degree, 2 * degree), UNSEEN));
    }
  }

  /** Returns ab and shows -floor(ab / F). The second factor may have n + 1 rows. */
  Batch multiply(Batch a, Batch b, Consumer<Batch> observer) {
    try (Scope scope = Scope.open()) {
      Spectrum left = forward(a);
      return scope.keep(remainder(left.timesInPlace(a == b ? left : forward(b)), observer));
    }
  }

  /** Reduces fewer than {@link #summands} products, destroys them, and shows minus the quotient. */
  Batch remainder(Spectrum sum, Consumer<Batch> observer) {
    Spectrum cyclic = sum.half().copy();
    Batch negated = ring.negate(shiftedQuotient(ring.inverse(sum, degree, 2 * degree)));
    return remainder(cyclic, negated, observer);
  }

  /** Takes minus the quotient q; ab - qF is only needed modulo z^s - 1. */
  private Batch remainder(Spectrum cyclic, Batch negated, Consumer<Batch> observer) {
    observer.accept(negated);
    Spectrum minusQ = ring.forward(negated, divisor.step());
    return ring.inverse(cyclic.addProduct(minusQ, divisor.cyclic()), 0, degree);
  }

  /** Returns the product of one or more reduced polynomials. */
  public WordArray product(List<WordArray> factors) {
    try (Scope scope = Scope.open()) {
      Batch product = load(factors.get(0));
      for (WordArray factor : factors.subList(1, factors.size())) {
        product = multiply(product, load(factor), UNSEEN);
        scope.retain(product);
      }
      return store(product);
    }
  }

  /** Raises a power of two of polynomials side by side. */
  public List<WordArray> powers(List<WordArray> bases, BigInteger exponent) {
    try (Scope outer = Scope.open()) {
      Batch power = load(bases);
      Multiplier fixed = exponent.bitCount() > 1 ? multiplier(power) : null;
      try (Scope scope = Scope.open()) {
        for (int bit = exponent.bitLength() - 2; bit >= 0; bit--) {
          power = multiply(power, power, UNSEEN);
          power = fixed != null && exponent.testBit(bit) ? times(power, fixed, UNSEEN) : power;
          scope.retain(power);
        }
        return storeColumns(power);
      }
    }
  }
}
