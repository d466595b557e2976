package io.polyeval.ring.matrix;

import io.polyeval.ring.Elements;
import io.polyeval.simd.Modulus;
import io.polyeval.simd.elementwise.Kernels;
import io.polyeval.simd.matrix.MatrixProduct.Shape;
import org.jspecify.annotations.Nullable;

/**
 * Whole-matrix arithmetic on {@link MatrixPlanes}. Products take <em>normal</em> operands and leave
 * sums, which may be added to, stored or normalised. An instance may hold scratch space, so it
 * serves one thread.
 */
public interface MatrixRing {

  int planes();

  /** Returns the modulus of a plane, or null in floating point. */
  @Nullable Modulus modulus(int plane);

  /** Writes {@code count} of the elements in normal form. */
  void load(Elements elements, int from, int count, MatrixPlanes target);

  /** Writes all of them. */
  default void load(Elements elements, MatrixPlanes target) {
    load(elements, 0, elements.size(), target);
  }

  /** Returns the elements in normal form, for reading only. */
  default MatrixPlanes load(Elements elements) {
    MatrixPlanes planes = MatrixPlanes.allocate(planes(), elements.size());
    load(elements, planes);
    return planes;
  }

  Elements store(MatrixPlanes sums, int count);

  /** Writes into elements that nobody else holds yet. */
  void store(MatrixPlanes sums, int count, Elements target, int to);

  /** Sets c = ab, or adds ab to c. All three are dense, row after row. */
  void multiply(MatrixPlanes c, MatrixPlanes a, MatrixPlanes b, Shape shape, boolean add);

  /** Sets {@code count} entries of c to those of b times the first entry of the factor. */
  default void scale(MatrixPlanes c, MatrixPlanes factor, MatrixPlanes b, int count) {
    for (int i = 0; i < planes(); i++) {
      Modulus p = modulus(i);
      if (p == null) {
        multiply(c, factor, b, new Shape(1, 1, count), false);
      } else {
        // Beyond 2^26 this may pass M/2 by a part in 2^20, which the bound on sums has room for.
        Kernels.get()
            .scale(
                c.plane(i, 0), b.plane(i, 0), factor.data[factor.plane(i, 0).offset], 1, count, p);
      }
    }
  }

  /** Makes operands of {@code count} sums. */
  default void normalise(MatrixPlanes sums, int count) {}
}
