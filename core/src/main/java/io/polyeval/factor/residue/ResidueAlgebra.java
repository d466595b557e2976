package io.polyeval.factor.residue;

import io.polyeval.poly.dense.Divisor;
import io.polyeval.poly.dense.Reciprocals;
import io.polyeval.ring.Elements;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.batch.Batch;
import io.polyeval.ring.batch.BatchRing;
import io.polyeval.ring.batch.Scope;
import io.polyeval.ring.batch.Spectrum;
import io.polyeval.ring.matrix.MatrixPlanes;
import io.polyeval.ring.matrix.MatrixRing;
import io.polyeval.ring.modular.PairedRing;
import io.polyeval.ring.plain.PlainRing;
import io.polyeval.ring.registry.Rings;
import io.polyeval.simd.matrix.MatrixProduct;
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

  /** Divisions by an F of lower degree take so many short steps that a table is faster. */
  public static final int MIN_DIVIDED_DEGREE = 64;

  /** The columns that fill the widest vector. */
  public static final int LANES = 8;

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
    return reduce(List.of(a)).get(0);
  }

  /** Returns the remainders of several. */
  public List<WordArray> reduce(List<WordArray> polynomials) {
    int length = polynomials.stream().mapToInt(WordArray::size).max().orElse(0);
    return degree < MIN_DIVIDED_DEGREE && length > degree + divisor.step()
        ? reduceByTable(polynomials, length)
        : polynomials.stream().map(this::reduceInSteps).toList();
  }

  private WordArray reduceInSteps(WordArray a) {
    if (a.size() <= degree) {
      return a;
    }
    int step = divisor.step();
    int from = (a.size() - degree - 1) / step * step;
    try (Scope scope = Scope.open()) {
      Batch rest = divisor.remainder(ring.load(a, from, a.size() - from, 1));
      for (from -= step; from >= 0; from -= step) {
        rest = divisor.remainder(ring.load(a, from, step, 1).followedBy(rest));
        scope.retain(rest);
      }
      return store(rest);
    }
  }

  /** Multiplies the polynomials, as rows, by the matrix whose row i is z^i modulo F. */
  private List<WordArray> reduceByTable(List<WordArray> polynomials, int length) {
    PlainRing plain = PlainRing.of(field.domain());
    int width = plain.width;
    long[] tail = field.subtract(field.domain().elements(), modulus).words();
    long[] powers = new long[Math.multiplyExact(length, degree * width)];
    powers[0] = 1;
    for (int at = degree; at < length * degree; at += degree) {
      System.arraycopy(
          powers, (at - degree) * width, powers, (at + 1) * width, (degree - 1) * width);
      plain.addMultiple(powers, at, tail, degree, powers, at - 1);
    }
    MatrixRing matrices = Rings.kind(field.domain()).matrices(length).get();
    int count = polynomials.size();
    Elements rows =
        field
            .domain()
            .elements()
            .concat(polynomials.stream().map(a -> a.slice(0, length)).toList());
    MatrixPlanes sums = MatrixPlanes.allocate(matrices.planes(), (long) count * degree);
    matrices.multiply(
        sums,
        matrices.load(rows),
        matrices.load(new WordArray(powers, width)),
        new MatrixProduct.Shape(count, length, degree),
        false);
    WordArray all = (WordArray) matrices.store(sums, count * degree);
    return IntStream.range(0, count)
        .mapToObj(i -> all.slice(i * degree, (i + 1) * degree).trimmed())
        .toList();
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
      return scope.keep(
          remainder(cyclic, ring.inverse(quotient, degree, 2 * degree), unseen -> {}));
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
        product = multiply(product, load(factor), unseen -> {});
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
          power = multiply(power, power, unseen -> {});
          power =
              fixed != null && exponent.testBit(bit) ? times(power, fixed, unseen -> {}) : power;
          scope.retain(power);
        }
        return storeColumns(power);
      }
    }
  }
}
