package io.polyeval.ring.extension;

import io.polyeval.ring.Elements;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.kind.MatrixCost;
import io.polyeval.ring.kind.ModularKind;
import io.polyeval.ring.matrix.MatrixPlanes;
import io.polyeval.ring.matrix.MatrixRing;
import io.polyeval.ring.modular.IntegersModKind;
import io.polyeval.ring.plain.PlainRing;
import io.polyeval.simd.Modulus;
import io.polyeval.simd.matrix.MatrixProduct.Shape;
import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A matrix over (Z/M)[t]/(F) as a polynomial in t whose d coefficients are matrices over Z/M, each
 * in the planes of that ring. A product takes d^2 of theirs, and one more that reduces modulo F.
 */
public final class ExtensionMatrices implements MatrixRing {
  /** Entries that are reduced modulo F at a time, which bounds the scratch space for that. */
  private static final int STRIP = 1024;

  private final ModularKind kind;
  private final MatrixRing base;
  private final int degree;

  /** Column m holds t^m modulo F, for m below 2d - 1. */
  private final MatrixPlanes powers;

  private ExtensionMatrices(ModularKind kind, MatrixRing base, MatrixPlanes powers) {
    this.kind = kind;
    this.base = base;
    this.powers = powers;
    degree = kind.degree();
  }

  /** Returns a maker of arithmetic for sums of {@code terms} products. */
  public static Supplier<MatrixRing> of(ModularKind kind, long terms) {
    Supplier<MatrixRing> bases = new IntegersModKind(kind.base()).matrices(baseTerms(kind, terms));
    MatrixPlanes powers = bases.get().load(powersOfT(kind));
    return () -> new ExtensionMatrices(kind, bases.get(), powers);
  }

  static MatrixCost cost(ModularKind kind, long terms) {
    MatrixCost each = new IntegersModKind(kind.base()).matrixCost(baseTerms(kind, terms));
    long passes = (long) each.passes() * kind.degree() * kind.degree();
    return new MatrixCost(each.planes() * kind.degree(), (int) Math.min(Integer.MAX_VALUE, passes));
  }

  /** A coefficient sums d products for each term, after the 2d - 1 of an earlier reduction. */
  private static long baseTerms(ModularKind kind, long terms) {
    return (terms + 2) * kind.degree();
  }

  private static Elements powersOfT(ModularKind kind) {
    int d = kind.degree();
    int count = 2 * d - 1;
    PlainRing ring = PlainRing.of(kind.base(), kind.definingPolynomial());
    long[] t = kind.base().elements(0, 1).slice(0, d).words();
    return new WordArray(ring.geometric(ring.one(), t, count), kind.base().width())
        .gather(d * count, i -> i % count * d + i / count);
  }

  @Override
  public int planes() {
    return degree * base.planes();
  }

  @Override
  public @Nullable Modulus modulus(int plane) {
    return base.modulus(plane % base.planes());
  }

  private MatrixPlanes coefficient(MatrixPlanes matrix, int power) {
    return matrix.fromPlane(power * base.planes());
  }

  @Override
  public void load(Elements elements, int from, int count, MatrixPlanes target) {
    WordArray residues = kind.coefficients(elements.slice(from, from + count));
    for (int j = 0; j < degree; j++) {
      int power = j;
      base.load(residues.gather(count, i -> i * degree + power), coefficient(target, j));
    }
  }

  @Override
  public WordArray store(MatrixPlanes sums, int count) {
    int width = kind.base().width();
    Elements byPower = new WordArray(new long[Math.multiplyExact(count, degree * width)], width);
    for (int j = 0; j < degree; j++) {
      base.store(coefficient(sums, j), count, byPower, j * count);
    }
    return kind.withCoefficients(
        byPower.gather(count * degree, i -> i % degree * count + i / degree));
  }

  @Override
  public void multiply(MatrixPlanes c, MatrixPlanes a, MatrixPlanes b, Shape shape, boolean add) {
    convolve(
        c,
        a,
        b,
        shape.rows() * shape.columns(),
        add,
        (x, y, z) -> base.multiply(x, y, z, shape, true));
  }

  @Override
  public void multiplySparse(MatrixPlanes c, Sparse a, MatrixPlanes b, int columns, boolean add) {
    convolve(
        c,
        a.entries(),
        b,
        a.rows() * columns,
        add,
        (x, y, z) ->
            base.multiplySparse(x, new Sparse(a.starts(), a.columns(), y), z, columns, true));
  }

  @Override
  public void scale(MatrixPlanes c, MatrixPlanes factor, MatrixPlanes b, int count) {
    multiply(c, factor, b, new Shape(1, 1, count), false);
  }

  /** Adds a product of two coefficients to a third. */
  private interface Term {
    void add(MatrixPlanes sum, MatrixPlanes a, MatrixPlanes b);
  }

  /** The low d coefficients of the product are summed in c itself. */
  private void convolve(
      MatrixPlanes c, MatrixPlanes a, MatrixPlanes b, int count, boolean add, Term term) {
    for (int plane = 0; plane < planes() && !add; plane++) {
      int start = c.plane(plane, 0).offset;
      Arrays.fill(c.data, start, start + count, 0);
    }
    MatrixPlanes high = MatrixPlanes.allocate((degree - 1) * base.planes(), count);
    MatrixPlanes[] sums = new MatrixPlanes[2 * degree - 1];
    for (int m = 0; m < sums.length; m++) {
      sums[m] = m < degree ? coefficient(c, m) : coefficient(high, m - degree);
      for (int i = Math.max(0, m - degree + 1); i <= Math.min(m, degree - 1); i++) {
        term.add(sums[m], coefficient(a, i), coefficient(b, m - i));
      }
      base.normalise(sums[m], count);
    }
    reduce(sums, count);
  }

  private void reduce(MatrixPlanes[] sums, int count) {
    int planes = base.planes();
    MatrixPlanes stacked =
        MatrixPlanes.allocate(planes, (long) sums.length * Math.min(count, STRIP));
    MatrixPlanes reduced = MatrixPlanes.allocate(planes, (long) degree * Math.min(count, STRIP));
    for (int from = 0; from < count; from += STRIP) {
      int run = Math.min(STRIP, count - from);
      for (int m = 0; m < sums.length; m++) {
        stacked.skip(m * run).copyFrom(sums[m].skip(from), planes, run);
      }
      base.multiply(reduced, powers, stacked, new Shape(degree, sums.length, run), false);
      for (int j = 0; j < degree; j++) {
        sums[j].skip(from).copyFrom(reduced.skip(j * run), planes, run);
      }
    }
  }

  @Override
  public void normalise(MatrixPlanes sums, int count) {
    for (int j = 0; j < degree; j++) {
      base.normalise(coefficient(sums, j), count);
    }
  }
}
