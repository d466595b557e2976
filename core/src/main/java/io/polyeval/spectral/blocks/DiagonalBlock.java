package io.polyeval.spectral.blocks;

import io.polyeval.matrix.storage.SparsePattern;
import io.polyeval.matrix.storage.StoredMatrix;
import io.polyeval.ring.CheckFailedException;
import io.polyeval.ring.Elements;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Some rows of a matrix with the columns of the same numbers.
 *
 * @param places those numbers, ascending
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or written to.
public record DiagonalBlock(int[] places, StoredMatrix matrix) implements Serializable {
  /** A sparse product costs about this many dense ones for each entry. */
  private static final int SPARSE_COST = 16;

  /** Returns the smallest blocks outside which the matrix is zero. */
  public static List<DiagonalBlock> independent(StoredMatrix matrix) {
    Entries entries = Entries.of(matrix);
    int[] ends =
        IntStream.concat(IntStream.of(entries.rows), IntStream.of(entries.columns)).toArray();
    int count = entries.rows.length;
    int[] labels = components(matrix.size(), ends, edge -> ends[(edge + count) % ends.length]);
    return entries.cut(matrix, labels, true);
  }

  /** Returns the smallest blocks that a reordering leaves on the diagonal of a triangular form. */
  public static List<DiagonalBlock> triangular(StoredMatrix matrix) {
    Entries entries = Entries.of(matrix);
    int[] labels = components(matrix.size(), entries.rows, edge -> entries.columns[edge]);
    return entries.cut(matrix, labels, false);
  }

  private static int[] components(int size, int[] sources, IntUnaryOperator target) {
    Groups edges = Groups.of(size, sources);
    return StrongComponents.of(edges.starts, IntStream.of(edges.members).map(target).toArray());
  }

  /** The indices of an array, sorted by their values. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or written to.
  private record Groups(int[] starts, int[] members) {
    static Groups of(int count, int[] labels) {
      int[] starts = new int[count + 1];
      IntStream.of(labels).forEach(label -> starts[label + 1]++);
      for (int label = 0; label < count; label++) {
        starts[label + 1] += starts[label];
      }
      int[] next = starts.clone();
      int[] members = new int[labels.length];
      for (int i = 0; i < labels.length; i++) {
        members[next[labels[i]]++] = i;
      }
      return new Groups(starts, members);
    }

    int[] get(int label) {
      return Arrays.copyOfRange(members, starts[label], starts[label + 1]);
    }
  }

  /** The entries other than zero: where they are stored, and their places. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or written to.
  private record Entries(int[] indices, int[] rows, int[] columns) {
    static Entries of(StoredMatrix matrix) {
      Elements values = matrix.entries();
      int[] indices = IntStream.range(0, values.size()).filter(i -> !values.isZero(i)).toArray();
      SparsePattern pattern = matrix.pattern();
      int size = matrix.size();
      return pattern == null
          ? new Entries(indices, map(indices, i -> i % size), map(indices, i -> i / size))
          : new Entries(indices, pick(pattern.rows(), indices), pick(pattern.columns, indices));
    }

    List<DiagonalBlock> cut(StoredMatrix matrix, int[] labels, boolean independent) {
      int count = IntStream.of(labels).max().orElseThrow() + 1;
      int[] homes = new int[indices.length];
      for (int i = 0; i < homes.length; i++) {
        int step = labels[rows[i]] - labels[columns[i]];
        if (step < 0 || (independent && step > 0)) {
          throw new CheckFailedException("an entry lies outside the blocks of the matrix");
        }
        homes[i] = step == 0 ? labels[rows[i]] : count;
      }
      Groups places = Groups.of(count, labels);
      Groups own = Groups.of(count + 1, homes);
      int[] local = new int[labels.length];
      for (int i = 0; i < local.length; i++) {
        local[places.members[i]] = i - places.starts[labels[places.members[i]]];
      }
      return IntStream.range(0, count)
          .mapToObj(label -> block(matrix, places.get(label), own.get(label), local))
          .toList();
    }

    private DiagonalBlock block(StoredMatrix matrix, int[] places, int[] own, int[] local) {
      int size = places.length;
      boolean dense = size == 1 || (long) SPARSE_COST * own.length >= (long) size * size;
      if (size == matrix.size() && dense != matrix.isSparse()) {
        return new DiagonalBlock(places, matrix);
      }
      StoredMatrix block =
          StoredMatrix.sparse(
              matrix.domain(),
              size,
              map(own, i -> local[rows[i]]),
              map(own, i -> local[columns[i]]),
              matrix.entries().gather(own.length, i -> indices[own[i]]));
      return new DiagonalBlock(places, dense ? block.densified() : block);
    }

    private static int[] pick(int[] values, int[] indices) {
      return map(indices, i -> values[i]);
    }

    private static int[] map(int[] values, IntUnaryOperator function) {
      return IntStream.of(values).map(function).toArray();
    }
  }
}
