package io.polyeval.matrix.product;

import io.polyeval.matrix.storage.SparsePattern;
import io.polyeval.matrix.storage.StoredMatrix;
import io.polyeval.matrix.storage.Vectors;
import io.polyeval.ring.Elements;
import io.polyeval.ring.matrix.MatrixPlanes;
import io.polyeval.ring.matrix.MatrixRing;
import io.polyeval.simd.matrix.MatrixProduct.Shape;

/**
 * A matrix whose entries are loaded into a ring. A dense one takes its vectors as rows. A sparse
 * one takes them as columns, so that one cache line serves all of them.
 */
public interface MatrixOperator {
  /** Sets the {@code count} vectors of the target to the images of the source's, or adds those. */
  void apply(MatrixRing ring, MatrixPlanes target, MatrixPlanes source, int count, boolean add);

  static MatrixOperator load(StoredMatrix matrix, MatrixRing ring) {
    return of(matrix, ring.load(matrix.entries()), ring.operandPlanes());
  }

  static MatrixOperator of(StoredMatrix matrix, MatrixPlanes entries, int planes) {
    SparsePattern pattern = matrix.pattern();
    int size = matrix.size();
    if (pattern == null) {
      return dense(size, entries, planes);
    }
    MatrixRing.Sparse sparse = new MatrixRing.Sparse(pattern.starts, pattern.columns, entries);
    return (ring, target, source, count, add) ->
        ring.multiplySparse(target, sparse, source, count, add);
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
    MatrixPlanes packed = columns.packed(planes, size, size);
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
