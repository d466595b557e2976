package io.polyeval.ring.extension;

import io.polyeval.poly.dense.Divisor;
import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.batch.Batch;
import io.polyeval.ring.batch.BatchRing;
import io.polyeval.ring.batch.Scope;
import io.polyeval.ring.batch.Spectrum;
import io.polyeval.ring.kind.ModularKind;
import io.polyeval.ring.modular.ResidueRings;
import io.polyeval.simd.Grid;
import io.polyeval.simd.elementwise.Kernels;
import io.polyeval.support.Counts;
import java.util.function.BinaryOperator;

/**
 * (Z/M)[t]/(F). Plane i d + j holds the coefficient of t^j in the base ring's plane i, where d is
 * the degree of F. Polynomials in z multiply in the base ring by Kronecker's substitution z =
 * t^spacing, and all their coefficients are then reduced modulo F side by side.
 */
public final class ExtensionRing implements BatchRing {
  /** Doubles of a plane that are reduced modulo F at a time: they fit the first-level cache. */
  private static final int STRIP = 4096;

  /** At least a vector of elements is reduced at a time. */
  private static final int MIN_STRIP_COLUMNS = 8;

  private final ModularKind kind;
  private final BatchRing base;
  private final int degree;
  private final int spacing;
  private final Divisor divisor;

  /** Takes a ring that has an F, and what {@link ModularKind#batches(long, long)} does. */
  public ExtensionRing(ModularKind kind, long size, long terms) {
    this.kind = kind;
    degree = kind.degree();
    spacing = spacing(degree);
    base = ResidueRings.of(kind.base(), size * spacing, terms * spacing);
    try (Scope scope = Scope.open()) {
      // For d = 1 no product needs reducing, and the base ring may have no transforms at all.
      BatchRing wide = degree == 1 ? ResidueRings.of(kind.base(), 2, 2) : base;
      divisor =
          Divisor.of(wide, wide.load(kind.definingPolynomial().orElseThrow(), 0, degree, 1))
              .detached();
    }
  }

  /** Returns the power of two that holds a product of two elements as a polynomial in t. */
  static int spacing(int degree) {
    return Counts.powerOfTwo(2L * degree - 1);
  }

  @Override
  public Domain domain() {
    return kind.domain();
  }

  @Override
  public int planes() {
    return base.planes() * degree;
  }

  /** Views the elements as polynomials in t over the base, one to a column. */
  private Batch inT(Batch batch) {
    return batch.reshaped(base.planes(), degree, batch.size());
  }

  private Batch fromT(Batch polynomials, int rows, int columns) {
    return polynomials.reshaped(planes(), rows, columns);
  }

  @Override
  public Batch load(Elements elements, int from, int rows, int columns) {
    int start = Math.min(from, elements.size());
    int count = Math.min(rows * columns, elements.size() - start);
    WordArray residues = kind.coefficients(elements.slice(start, start + count));
    try (Scope scope = Scope.open()) {
      Batch loaded = base.load(residues, 0, rows * columns, degree);
      return scope.keep(fromT(loaded.transposed(), rows, columns));
    }
  }

  @Override
  public WordArray store(Batch batch) {
    try (Scope scope = Scope.open()) {
      return kind.withCoefficients(base.store(inT(batch).transposed()));
    }
  }

  @Override
  public Batch add(Batch a, Batch b) {
    return entrywise(a, b, base::add);
  }

  @Override
  public Batch subtract(Batch a, Batch b) {
    return entrywise(a, b, base::subtract);
  }

  @Override
  public Batch negate(Batch a) {
    return fromT(base.negate(inT(a)), a.rows(), a.columns());
  }

  @Override
  public Batch multiply(Batch a, Batch b) {
    return entrywise(a, b, this::multiplyInT);
  }

  private Batch multiplyInT(Batch a, Batch b) {
    Batch result = Batch.allocate(base.planes(), degree, a.columns());
    int strip = strip(a.columns());
    for (int start = 0; start < a.columns(); start += strip) {
      try (Scope scope = Scope.open()) {
        Spectrum product =
            base.forward(stripOf(a, start, strip), spacing)
                .timesInPlace(base.forward(stripOf(b, start, strip), spacing));
        reduceInto(result, start, base.inverse(product, 0, 2 * degree - 1));
      }
    }
    return result;
  }

  private Batch entrywise(Batch a, Batch b, BinaryOperator<Batch> operation) {
    int columns = Math.max(a.columns(), b.columns());
    try (Scope scope = Scope.open()) {
      Batch left = inT(a.columns() == columns ? a : a.tiled(columns, 0));
      Batch right = inT(b.columns() == columns ? b : b.tiled(columns, 0));
      return scope.keep(fromT(operation.apply(left, right), a.rows(), columns));
    }
  }

  @Override
  public Batch addUnit(Batch batch, int sign) {
    base.addUnit(batch.everyPlane(0, degree), sign);
    return batch;
  }

  @Override
  public Spectrum forward(Batch polynomials, int size) {
    try (Scope scope = Scope.open()) {
      return scope.keep(base.forward(substitute(polynomials), size * spacing).withSize(size));
    }
  }

  @Override
  public Spectrum forwardMonic(Batch low) {
    try (Scope scope = Scope.open()) {
      return scope.keep(base.forwardMonic(substitute(low)).withSize(2 * low.rows()));
    }
  }

  private Batch substitute(Batch polynomials) {
    int columns = polynomials.columns();
    Batch result = Batch.zeros(base.planes(), polynomials.rows() * spacing, columns);
    for (int plane = 0; plane < planes(); plane++) {
      Grid target = spaced(result, plane / degree, plane % degree);
      Kernels.get().copy(target, polynomials.plane(plane), polynomials.rows(), columns);
    }
    return result;
  }

  /** Views the coefficients of t^power in a substituted polynomial, a row for each power of z. */
  private Grid spaced(Batch substituted, int plane, int power) {
    Grid first = substituted.plane(plane).from(power, 0);
    return new Grid(first.data, first.offset, first.stride * spacing);
  }

  @Override
  public Batch inverse(Spectrum spectrum, int from, int to) {
    int columns = spectrum.columns();
    int count = (to - from) * columns;
    Batch result = Batch.allocate(base.planes(), degree, count);
    try (Scope scope = Scope.open()) {
      Batch substituted =
          base.inverse(spectrum.withSize(spectrum.size() * spacing), from * spacing, to * spacing);
      Batch products = Batch.allocate(base.planes(), 2 * degree - 1, count);
      for (int plane = 0; plane < base.planes(); plane++) {
        for (int power = 0; power < products.rows(); power++) {
          Grid row = products.plane(plane).from(power, 0);
          Grid target = new Grid(row.data, row.offset, columns);
          Kernels.get().copy(target, spaced(substituted, plane, power), to - from, columns);
        }
      }
      int strip = strip(count);
      for (int start = 0; start < count; start += strip) {
        reduceInto(result, start, stripOf(products, start, strip));
        scope.retain(products);
      }
    }
    return fromT(result, to - from, columns);
  }

  private int strip(int count) {
    return Math.min(Counts.powerOfTwo(count), Math.max(MIN_STRIP_COLUMNS, STRIP / spacing));
  }

  /** Returns {@code strip} columns, with zeros past the last. */
  private static Batch stripOf(Batch batch, int start, int strip) {
    if (start + strip <= batch.columns()) {
      return batch.columns(start, start + strip);
    }
    Batch padded = Batch.zeros(batch.planes(), batch.rows(), strip);
    padded.columns(0, batch.columns() - start).set(batch.columns(start, batch.columns()));
    return padded;
  }

  private void reduceInto(Batch result, int start, Batch products) {
    int taken = Math.min(products.columns(), result.columns() - start);
    Batch reduced = degree == 1 ? products : divisor.remainder(products);
    result.columns(start, start + taken).set(reduced.columns(0, taken));
  }
}
