package io.polyeval.ring.matrix;

import io.polyeval.ring.Elements;
import io.polyeval.ring.WordArray;
import io.polyeval.simd.Grid;
import io.polyeval.simd.Modulus;
import io.polyeval.simd.elementwise.Kernels;
import io.polyeval.simd.matrix.MatrixProduct.Shape;
import io.polyeval.simd.matrix.SparseProduct;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Whole-matrix arithmetic on {@link MatrixPlanes}. Products take <em>normal</em> operands and leave
 * sums, which may be added to, stored or normalised. An instance may hold scratch space, so it
 * serves one thread.
 */
public interface MatrixRing {

  int planes();

  /** Returns how many planes of a right operand may be packed for floating-point products. */
  default int operandPlanes() {
    return planes();
  }

  /** Returns the modulus of a plane, or null if it holds no residues. */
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
  default void store(MatrixPlanes sums, int count, Elements target, int to) {
    WordArray part = (WordArray) store(sums, count);
    long[] words = ((WordArray) target).words();
    System.arraycopy(part.words(), 0, words, to * part.width(), part.words().length);
  }

  /** Sets c = ab, or adds ab to c. All three are dense, row after row. */
  void multiply(MatrixPlanes c, MatrixPlanes a, MatrixPlanes b, Shape shape, boolean add);

  /**
   * A square matrix whose row i has the entries from {@code starts[i]} to {@code starts[i + 1]}.
   */
  @SuppressWarnings("ArrayRecordComponent") // Shared, and never compared.
  record Sparse(int[] starts, int[] columns, MatrixPlanes entries) {
    public int rows() {
      return starts.length - 1;
    }
  }

  /** Sets c = ab, or adds ab to c, for a dense b with so many columns. */
  default void multiplySparse(MatrixPlanes c, Sparse a, MatrixPlanes b, int columns, boolean add) {
    for (int i = 0; i < planes(); i++) {
      Grid sums = c.plane(i, columns);
      if (!add) {
        Arrays.fill(sums.data, sums.offset, sums.offset + a.rows() * columns, 0);
      }
      SparseProduct.Rows rows = new SparseProduct.Rows(a.starts, a.columns, a.entries.plane(i, 0));
      SparseProduct.get().multiplyAdd(sums, rows, b.plane(i, columns), columns, modulus(i));
    }
  }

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
