package io.polyeval.matrix.minpoly;

import io.polyeval.matrix.product.MatrixOperator;
import io.polyeval.matrix.storage.StoredMatrix;
import io.polyeval.matrix.storage.Vectors;
import io.polyeval.ring.Elements;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.matrix.MatrixPlanes;
import io.polyeval.ring.matrix.MatrixRing;
import io.polyeval.ring.plain.CheckRandom;
import io.polyeval.ring.plain.FaultSite;
import io.polyeval.simd.matrix.MatrixProduct.Shape;
import java.util.SplittableRandom;

/** Takes rows u to uA, uA^2 and so on with the kernels, and confirms each step and its terms. */
final class ConfirmedRows {
  private final StoredMatrix transposed;
  private final MatrixRing ring;
  private final MatrixOperator operator;
  private final int projections;
  private final int count;
  private final MatrixPlanes targets;
  private final MatrixPlanes term;
  private final SequenceCheck check;
  private MatrixPlanes current;
  private MatrixPlanes next;
  private WordArray rows;

  /** Takes the transpose of A with its operator, rows as that takes them, and the vectors V. */
  ConfirmedRows(
      StoredMatrix transposed,
      MatrixRing ring,
      MatrixOperator operator,
      WordArray start,
      Elements vectors) {
    this.transposed = transposed;
    this.ring = ring;
    this.operator = operator;
    int size = transposed.size();
    projections = start.size() / size;
    count = vectors.size() / size;
    // A single row is multiplied without tiles, so it needs no packed operand.
    targets =
        transposed.isSparse()
            ? ring.load(vectors)
            : ring.load(Vectors.transpose(vectors, count, size))
                .packed(projections > 1 ? ring.operandPlanes() : 0, size, count);
    current = ring.load(start);
    next = MatrixPlanes.allocate(ring.planes(), start.size());
    term = MatrixPlanes.allocate(ring.planes(), (long) projections * count);
    check = new SequenceCheck(transposed, vectors, new CheckRandom(new SplittableRandom()));
    rows = (WordArray) MatrixOperator.restore(transposed, start);
  }

  /** Returns the rows in hand, one after the other. */
  WordArray rows() {
    return rows;
  }

  /** Returns the products of each row in hand with the vectors, and multiplies the rows by A. */
  WordArray advance() {
    int size = transposed.size();
    boolean sparse = transposed.isSparse();
    if (sparse) {
      ring.multiply(term, targets, current, new Shape(count, size, projections), false);
    } else {
      ring.multiply(term, current, targets, new Shape(projections, size, count), false);
    }
    operator.apply(ring, next, current, projections, false);
    ring.normalise(next, rows.size());
    Elements stored = ring.store(term, projections * count);
    WordArray products =
        (WordArray)
            FaultSite.IMAGES.pass(sparse ? Vectors.transpose(stored, count, projections) : stored);
    WordArray successors =
        (WordArray) MatrixOperator.restore(transposed, ring.store(next, rows.size()));
    check.verify(rows, successors, products);
    rows = successors;
    MatrixPlanes old = current;
    current = next;
    next = old;
    return products;
  }
}
