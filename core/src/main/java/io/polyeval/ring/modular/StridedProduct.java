package io.polyeval.ring.modular;

import io.polyeval.ntt.Ntt;
import io.polyeval.ring.Elements;
import io.polyeval.ring.batch.Batch;
import io.polyeval.ring.batch.BatchRing;
import io.polyeval.ring.batch.Scope;
import io.polyeval.ring.batch.Spectrum;
import io.polyeval.ring.kind.ModularKind;
import io.polyeval.simd.Grid;
import io.polyeval.simd.Modulus;
import io.polyeval.simd.elementwise.Kernels;
import io.polyeval.support.BitFields;
import io.polyeval.support.Counts;
import java.util.ArrayList;
import java.util.List;

/**
 * Products modulo z^length - 1 of polynomials that no one machine holds, in three steps with an
 * exchange between them. Write A = sum of z^c A_c(y) with y = z^P: class c is the coefficients
 * whose index is c modulo P.
 *
 * <ol>
 *   <li>{@link #forward} evaluates one A_c at the roots of unity, and cuts the values into slices.
 *   <li>{@link #multiply} takes one slice of every class. At the root y = w these are polynomials
 *       in z of P coefficients, and it multiplies them modulo z^P - w.
 *   <li>{@link #inverse} takes every slice of one class, and interpolates that class.
 * </ol>
 *
 * <p>Each step handles length/P coefficients of each of {@code columns} independent polynomials. A
 * slice is packed, with as many bits for a residue as its prime has.
 *
 * <p>An extension ring transforms in t, with y a power of t. It has so many times more roots, at
 * each of which y is again a number w, and the middle step is the same.
 */
public final class StridedProduct {
  /** Doubles of an operand that stay in the first-level cache. */
  private static final int STRIP_DOUBLES = 2048;

  private static final Kernels KERNELS = Kernels.get();

  private final BatchRing elements;

  /** The ring in which {@link #elements} transforms. */
  private final ResidueRing ring;

  private final int classes;
  private final int rows;
  private final int frequencies;
  private final int columns;
  private final int slices;
  private final int width;
  private final BitFields fields;

  /** Takes powers of two, with at least two coefficients in a class. */
  public StridedProduct(ModularKind kind, long length, int classes, int columns) {
    this.classes = classes;
    this.columns = columns;
    rows = Math.toIntExact(length / classes);
    long size = longestTransform(length, classes);
    int spacing = kind.cost(size, length).spacing();
    elements = kind.batches(size, length);
    ring =
        (ResidueRing)
            (kind.definingPolynomial().isEmpty()
                ? elements
                : ResidueRings.of(kind.base(), size * spacing, length * spacing));
    frequencies = Math.multiplyExact(rows, spacing);
    slices = Math.min(classes, frequencies * columns);
    width = frequencies * columns / slices;
    fields = new BitFields(bits(ring.moduli[0]));
  }

  /** Returns the bytes that are exchanged for each coefficient. */
  public static double bytes(ModularKind kind, long length, int classes) {
    StridedProduct product = new StridedProduct(kind, length, classes, 1);
    return (double) product.ring.planes()
        * product.fields.bits()
        * product.frequencies
        / product.rows
        / Byte.SIZE;
  }

  private static int bits(Modulus largest) {
    return Counts.ceilLog(largest.value());
  }

  private static long longestTransform(long length, int classes) {
    return Math.max(length / classes, 2L * classes);
  }

  /** Takes one class, with a column for each polynomial, and returns at most P slices. */
  public List<long[]> forward(Elements coefficients) {
    try (Scope scope = Scope.open()) {
      Batch values = elements.forward(elements.load(coefficients, 0, rows, columns), rows).values();
      List<long[]> cut = new ArrayList<>();
      for (int slice = 0; slice < slices; slice++) {
        long[] packed = fields.allocate((long) ring.planes() * width);
        for (int plane = 0; plane < ring.planes(); plane++) {
          pack(packed, plane, 0, values.data, values.plane(plane).offset + slice * width, width);
        }
        cut.add(packed);
      }
      return cut;
    }
  }

  private void pack(long[] packed, int plane, int start, double[] data, int offset, int count) {
    Modulus p = ring.moduli[plane];
    long at = (long) plane * width + start;
    for (int i = 0; i < count; i++) {
      fields.put(packed, at + i, p.canonical(data[offset + i]));
    }
  }

  private void unpack(long[] packed, int plane, int start, double[] data, int offset, int count) {
    long at = (long) plane * width + start;
    for (int i = 0; i < count; i++) {
      data[offset + i] = (double) fields.get(packed, at + i);
    }
  }

  /** Takes this slice of each class of both operands, and returns it of each of the product's. */
  public List<long[]> multiply(int slice, List<long[]> a, List<long[]> b) {
    return sumOfProducts(slice, List.of(a), List.of(b));
  }

  /**
   * Does the same for the sum of one or two products a_i b_i, in whose coefficients no more than
   * {@code length} terms meet.
   */
  public List<long[]> sumOfProducts(int slice, List<List<long[]>> a, List<List<long[]>> b) {
    List<long[]> product = a.get(0).stream().map(each -> new long[each.length]).toList();
    if (slice >= slices) {
      return product;
    }
    Batch roots =
        elements.forward(elements.load(elements.domain().elements(0, 1), 0, 2, 1), rows).values();
    int size = 2 * classes;
    int run = Math.min(width, Math.max(Batch.NARROW, STRIP_DOUBLES / size));
    Grid left = new Grid(new double[size * run], 0, run);
    Grid right = new Grid(new double[size * run], 0, run);
    Grid other = new Grid(new double[size * run], 0, run);
    Grid high = left.from(classes, 0);
    Grid w = new Grid(new double[run], 0, 0);
    for (int plane = 0; plane < ring.planes(); plane++) {
      Ntt transform = ring.transforms.get(plane);
      Modulus p = transform.prime();
      double scale = transform.inverseOf(size);
      int firstRoot = roots.plane(plane).offset;
      for (int start = 0; start < width; start += run) {
        transformAcross(left, a.get(0), plane, start);
        transformAcross(right, b.get(0), plane, start);
        KERNELS.multiply(left, left, right, 1, size * run, p);
        for (int term = 1; term < a.size(); term++) {
          transformAcross(other, a.get(term), plane, start);
          transformAcross(right, b.get(term), plane, start);
          KERNELS.multiplyAdd(left, other, right, 1, size * run, p);
        }
        transform.inverse(left.data, 0, size, run, 0);
        for (int j = 0; j < run; j++) {
          w.data[j] = roots.data[firstRoot + (slice * width + start + j) / columns];
        }
        KERNELS.multiply(high, high, w, classes, run, p);
        KERNELS.combine(left, left, scale, high, scale, 1, classes * run, p);
        for (int c = 0; c < classes; c++) {
          pack(product.get(c), plane, start, left.data, c * run, run);
        }
      }
    }
    return product;
  }

  /** With an empty upper half, the first stage of the transform is two copies. */
  private void transformAcross(Grid target, List<long[]> source, int plane, int start) {
    int run = target.stride;
    for (int c = 0; c < classes; c++) {
      unpack(source.get(c), plane, start, target.data, c * run, run);
    }
    System.arraycopy(target.data, 0, target.data, classes * run, classes * run);
    for (int block = 0; block < 2; block++) {
      ring.transforms.get(plane).forward(target.data, block * classes * run, classes, run, block);
    }
  }

  /** Takes the slices of one class of a product, and returns its coefficients. */
  public Elements inverse(List<long[]> cut) {
    try (Scope scope = Scope.open()) {
      Batch values = Batch.allocate(ring.planes(), frequencies, columns);
      for (int slice = 0; slice < slices; slice++) {
        for (int plane = 0; plane < ring.planes(); plane++) {
          unpack(
              cut.get(slice),
              plane,
              0,
              values.data,
              values.plane(plane).offset + slice * width,
              width);
        }
      }
      return elements.store(elements.inverse(new Spectrum(values, rows, ring.moduli), 0, rows));
    }
  }
}
