package io.polyeval.matrix;

import io.polyeval.ring.Elements;
import io.polyeval.simd.Grid;
import io.polyeval.simd.matrix.MatrixProduct.Shape;
import io.polyeval.simd.matrix.SparseProduct;
import java.util.Arrays;

/**
 * A matrix whose entries are loaded into a ring. A dense one takes its vectors as rows. A sparse
 * one takes them as columns, so that one cache line serves all of them.
 */
interface Operator {
  /** Sets the {@code count} vectors of the target to the images of the source's, or adds those. */
  void apply(MatrixRing ring, Planes target, Planes source, int count, boolean add);

  static Operator load(SquareMatrix matrix, MatrixRing ring) {
    return of(matrix, ring.load(matrix.entries()), ring.planes());
  }

  static Operator of(SquareMatrix matrix, Planes entries, int planes) {
    Pattern pattern = matrix.pattern();
    int size = matrix.size();
    if (pattern == null) {
      return dense(size, entries, planes);
    }
    return (ring, target, source, count, add) -> {
      for (int i = 0; i < ring.planes(); i++) {
        Grid sums = target.plane(i, count);
        if (!add) {
          Arrays.fill(sums.data, sums.offset, sums.offset + size * count, 0);
        }
        SparseProduct.Rows rows =
            new SparseProduct.Rows(pattern.starts, pattern.columns, entries.plane(i, 0));
        SparseProduct.get().multiplyAdd(sums, rows, source.plane(i, count), count, ring.modulus(i));
      }
    };
  }

  static Operator dense(int size, Planes columns, int planes) {
    Planes packed = columns.packed(planes, size);
    return (ring, target, source, count, add) ->
        ring.multiply(target, source, packed, new Shape(count, size, size), add);
  }

  /** Lays vectors out as the operator of this matrix takes them. */
  static Elements arrange(SquareMatrix matrix, Elements vectors) {
    int size = matrix.size();
    return matrix.isSparse() ? Vectors.transpose(vectors, vectors.size() / size, size) : vectors;
  }

  /** Undoes {@link #arrange}. */
  static Elements restore(SquareMatrix matrix, Elements block) {
    int size = matrix.size();
    return matrix.isSparse() ? Vectors.transpose(block, size, block.size() / size) : block;
  }
}
