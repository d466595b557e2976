package io.polyeval.ring.modular;

import io.polyeval.ntt.Ntt;
import io.polyeval.ring.Elements;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.batch.Batch;
import io.polyeval.ring.batch.Spectrum;
import io.polyeval.simd.Grid;
import io.polyeval.simd.Modulus;
import io.polyeval.simd.elementwise.Kernels;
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
 * <p>Each step handles length/P coefficients of each of {@code columns} independent polynomials.
 */
public final class StridedProduct {
  /** Doubles of an operand that stay in the first-level cache. */
  private static final int STRIP_DOUBLES = 2048;

  private static final Kernels KERNELS = Kernels.get();

  private final ResidueRing ring;
  private final int classes;
  private final int rows;
  private final int columns;
  private final int slices;
  private final int width;

  /** Takes powers of two, with at least two coefficients in a class. */
  public StridedProduct(IntegersMod domain, long length, int classes, int columns) {
    this.classes = classes;
    this.columns = columns;
    rows = Math.toIntExact(length / classes);
    ring = (ResidueRing) ResidueRings.of(domain, longestTransform(length, classes), length);
    slices = Math.min(classes, rows * columns);
    width = rows * columns / slices;
  }

  /** Returns the doubles that are exchanged for each coefficient. */
  public static int planes(IntegersMod domain, long length, int classes) {
    return Math.max(1, ResidueRings.primes(domain, longestTransform(length, classes), length));
  }

  private static long longestTransform(long length, int classes) {
    return Math.max(length / classes, 2L * classes);
  }

  /** Takes one class, with a column for each polynomial, and returns at most P slices. */
  public List<double[]> forward(Elements coefficients) {
    Batch values = ring.forward(ring.load(coefficients, 0, rows, columns), rows).values();
    List<double[]> cut = new ArrayList<>();
    for (int slice = 0; slice < slices; slice++) {
      double[] data = new double[ring.planes() * width];
      Grid source = values.across().from(0, slice * width);
      KERNELS.copy(new Grid(data, 0, width), source, ring.planes(), width);
      cut.add(data);
    }
    return cut;
  }

  /** Takes this slice of each class of both operands, and returns it of each of the product's. */
  public List<double[]> multiply(int slice, List<double[]> a, List<double[]> b) {
    List<double[]> product = a.stream().map(each -> new double[each.length]).toList();
    if (slice >= slices) {
      return product;
    }
    Batch roots = ring.forward(ring.load(ring.domain().elements(0, 1), 0, 2, 1), rows).values();
    int size = 2 * classes;
    int run = Math.min(width, Math.max(Batch.NARROW, STRIP_DOUBLES / size));
    Grid left = new Grid(new double[size * run], 0, run);
    Grid right = new Grid(new double[size * run], 0, run);
    Grid high = left.from(classes, 0);
    Grid w = new Grid(new double[run], 0, 0);
    for (int plane = 0; plane < ring.planes(); plane++) {
      Ntt transform = ring.transforms.get(plane);
      Modulus p = transform.prime();
      double scale = transform.inverseOf(size);
      int firstRoot = roots.plane(plane).offset;
      for (int start = 0; start < width; start += run) {
        int at = plane * width + start;
        transformAcross(left, a, at, transform);
        transformAcross(right, b, at, transform);
        KERNELS.multiply(left, left, right, 1, size * run, p);
        transform.inverse(left.data, 0, size, run, 0);
        for (int j = 0; j < run; j++) {
          w.data[j] = roots.data[firstRoot + (slice * width + start + j) / columns];
        }
        KERNELS.multiply(high, high, w, classes, run, p);
        KERNELS.combine(left, left, scale, high, scale, 1, classes * run, p);
        for (int c = 0; c < classes; c++) {
          System.arraycopy(left.data, c * run, product.get(c), at, run);
        }
      }
    }
    return product;
  }

  /** With an empty upper half, the first stage of the transform is two copies. */
  private void transformAcross(Grid target, List<double[]> source, int at, Ntt transform) {
    int run = target.stride;
    for (int block = 0; block < 2; block++) {
      for (int c = 0; c < classes; c++) {
        System.arraycopy(source.get(c), at, target.data, (block * classes + c) * run, run);
      }
      transform.forward(target.data, block * classes * run, classes, run, block);
    }
  }

  /** Takes the slices of one class of a product, and returns its coefficients. */
  public Elements inverse(List<double[]> cut) {
    Batch values = Batch.allocate(ring.planes(), rows, columns);
    for (int slice = 0; slice < slices; slice++) {
      Grid source = new Grid(cut.get(slice), 0, width);
      KERNELS.copy(values.across().from(0, slice * width), source, ring.planes(), width);
    }
    return ring.store(ring.inverse(new Spectrum(values, rows, ring.moduli), 0, rows));
  }
}
