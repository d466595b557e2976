package io.polyeval.matrix.product;

import io.polyeval.matrix.storage.SparsePattern;
import io.polyeval.matrix.storage.StoredMatrix;
import io.polyeval.matrix.storage.Vectors;
import io.polyeval.ring.Elements;
import io.polyeval.ring.matrix.MatrixPlanes;
import io.polyeval.ring.matrix.MatrixRing;
import io.polyeval.simd.Grid;
import io.polyeval.simd.matrix.MatrixProduct.Shape;
import io.polyeval.simd.matrix.SparseProduct;
import java.util.Arrays;

/**
 * A matrix whose entries are loaded into a ring. A dense one takes its vectors as rows. A sparse
 * one takes them as columns, so that one cache line serves all of them.
 */
public interface MatrixOperator {
  /** Sets the {@code count} vectors of the target to the images of the source's, or adds those. */
  void apply(MatrixRing ring, MatrixPlanes target, MatrixPlanes source, int count, boolean add);

  static MatrixOperator load(StoredMatrix matrix, MatrixRing ring) {
    return of(matrix, ring.load(matrix.entries()), ring.planes());
  }

  static MatrixOperator of(StoredMatrix matrix, MatrixPlanes entries, int planes) {
    SparsePattern pattern = matrix.pattern();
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

  /** For one plane and single vectors, which do not repay packing a dense matrix. */
  static MatrixOperator unpacked(StoredMatrix matrix, MatrixPlanes entries) {
    int size = matrix.size();
    return matrix.isSparse()
        ? of(matrix, entries, 1)
        : (ring, target, source, count, add) ->
            ring.multiply(target, source, entries, new Shape(count, size, size), add);
  }

  static MatrixOperator dense(int size, MatrixPlanes columns, int planes) {
    MatrixPlanes packed = columns.packed(planes, size);
    return (ring, target, source, count, add) ->
        ring.multiply(target, source, packed, new Shape(count, size, size), add);
  }

  /** Lays vectors out as the operator of this matrix takes them. */
  static Elements arrange(StoredMatrix matrix, Elements vectors) {
    int size = matrix.size();
    return matrix.isSparse() ? Vectors.transpose(vectors, vectors.size() / size, size) : vectors;
  }

  /** Undoes {@link #arrange}. */
  static Elements restore(StoredMatrix matrix, Elements block) {
    int size = matrix.size();
    return matrix.isSparse() ? Vectors.transpose(block, size, block.size() / size) : block;
  }
}
