package io.polyeval.factor.residue;

import io.polyeval.factor.product.Convolutions;
import io.polyeval.factor.product.Convolutions.Values;
import io.polyeval.poly.dense.Reciprocals;
import io.polyeval.ring.Elements;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.batch.Batch;
import io.polyeval.ring.batch.BatchRing;
import io.polyeval.ring.batch.Scope;
import io.polyeval.ring.matrix.MatrixPlanes;
import io.polyeval.ring.matrix.MatrixRing;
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
  /** Divisions by an F of lower degree take so many short steps that a table is faster. */
  public static final int MIN_DIVIDED_DEGREE = 64;

  public final FieldPolynomials field;
  public final WordArray modulus;
  public final int degree;
  public final BatchRing ring;
  public final Convolutions transforms;

  /** F at the whole size. */
  private final Values divisor;

  /** -floor(z^(2n - 1) / F) at the whole size. */
  private final Values reciprocal;

  /**
   * Shoup's form of a fixed factor b, which halves the transforms of a product. It is linear in b.
   *
   * @param half b at the half size
   * @param quotient -floor(b z^n / F) at the whole size
   */
  public record Multiplier(Values half, Values quotient) {
    public Multiplier detached() {
      return new Multiplier(half.detached(), quotient.detached());
    }

    public Multiplier plus(Multiplier other) {
      return new Multiplier(half.plus(other.half), quotient.plus(other.quotient));
    }
  }

  public ResidueAlgebra(FieldPolynomials field, WordArray modulus) {
    this.field = field;
    this.modulus = modulus;
    degree = FieldPolynomials.degree(modulus);
    transforms = Convolutions.of(field.domain(), degree);
    ring = transforms.ring();
    int terms = Counts.powerOfTwo(degree);
    BatchRing newton = Rings.modular(field.domain()).batches(2L * terms);
    try (Scope scope = Scope.open()) {
      Batch all = Reciprocals.of(newton, newton.load(modulus, 0, degree, 1), terms);
      Batch top = ring.load(newton.store(all), terms - degree, degree, 1);
      reciprocal = transforms.forward(ring.negate(top)).detached();
      divisor = transforms.forward(ring.load(modulus, 0, degree + 1, 1)).detached();
    }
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
  public WordArray store(Batch a) {
    return (WordArray) ring.store(a).trimmed();
  }

  /** Returns the remainder of a polynomial of any length. */
  public WordArray reduce(WordArray a) {
    return reduce(List.of(a)).get(0);
  }

  /** Returns the remainders of several. */
  public List<WordArray> reduce(List<WordArray> polynomials) {
    int length = polynomials.stream().mapToInt(WordArray::size).max().orElse(0);
    return degree < MIN_DIVIDED_DEGREE && length > 2 * degree
        ? reduceByTable(polynomials, length)
        : polynomials.stream().map(a -> reduceInSteps(a, unseen -> {})).toList();
  }

  /** Shows minus the quotient, n terms at a time from the top. */
  WordArray reduceInSteps(WordArray a, Consumer<Batch> observer) {
    if (a.size() <= degree) {
      return a;
    }
    int from = (a.size() - 1) / degree * degree;
    try (Scope scope = Scope.open()) {
      Batch rest = ring.load(a, from, degree, 1);
      for (from -= degree; from >= 0; from -= degree) {
        rest = remainder(rest, ring.load(a, from, degree, 1), observer);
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

  /** Returns -floor(b z^n / F). */
  private Batch negatedQuotient(Values b) {
    return b.times(reciprocal).inverse(degree - 1, 2 * degree - 1);
  }

  public Multiplier multiplier(Batch b) {
    try (Scope scope = Scope.open()) {
      Values values = transforms.forward(b);
      Values quotient = transforms.forward(negatedQuotient(values));
      scope.keep(values.batch());
      scope.keep(quotient.batch());
      return new Multiplier(values.half(), quotient);
    }
  }

  /** Returns ab, where b has no more columns than a, and shows -floor(ab / F) on the way. */
  public Batch times(Batch a, Multiplier b, Consumer<Batch> observer) {
    try (Scope scope = Scope.open()) {
      Values values = transforms.forward(a);
      Batch negated = values.times(b.quotient).inverse(degree, 2 * degree);
      return scope.keep(remainder(values.half().times(b.half), negated, observer));
    }
  }

  /** Returns ab and shows -floor(ab / F). The second factor may have n + 1 rows. */
  Batch multiply(Batch a, Batch b, Consumer<Batch> observer) {
    try (Scope scope = Scope.open()) {
      Values left = transforms.forward(a);
      return scope.keep(remainder(left.times(a == b ? left : transforms.forward(b)), observer));
    }
  }

  /** Reduces a sum that has room for one more product, spoils it, and shows minus the quotient. */
  Batch remainder(Values sum, Consumer<Batch> observer) {
    Values half = sum.half().copy();
    return remainder(
        half, negatedQuotient(transforms.forward(sum.inverse(degree, 2 * degree))), observer);
  }

  /** Reduces high z^n + low, and shows minus the quotient. */
  Batch remainder(Batch high, Batch low, Consumer<Batch> observer) {
    Batch negated = negatedQuotient(transforms.forward(high));
    observer.accept(negated);
    return ring.add(low, transforms.forward(negated).times(divisor).inverse(0, degree));
  }

  /** Takes minus the quotient q; ab - qF is short, so the half size holds it. */
  private Batch remainder(Values half, Batch negated, Consumer<Batch> observer) {
    observer.accept(negated);
    return half.addProduct(transforms.forwardHalf(negated), divisor.half()).inverse(0, degree);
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

  /** Raises a power of two of polynomials side by side, at most the transforms' columns. */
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
