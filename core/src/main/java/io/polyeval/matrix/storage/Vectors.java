package io.polyeval.matrix.storage;

import io.polyeval.ring.Domain;
import io.polyeval.ring.DoubleArray;
import io.polyeval.ring.Elements;
import io.polyeval.ring.WordArray;
import io.polyeval.support.Workers;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Blocks of vectors of one length, each after the other in one {@link Elements}. */
public final class Vectors {
  /** A square this wide is read and written within the first-level cache. */
  private static final int TRANSPOSE_TILE = 16;

  private Vectors() {}

  /** Returns {@code count} unit vectors of the given length, from number {@code first} on. */
  public static Elements units(Domain domain, int length, int first, int count) {
    return domain
        .elements(1)
        .gather(Math.multiplyExact(count, length), i -> i % length == first + i / length ? 0 : -1);
  }

  /** Returns one task's share of the unit vectors, {@code block} at a time. */
  public static Stream<Elements> unitBlocks(
      Domain domain, int length, int task, int tasks, int block) {
    int end = Workers.start(length, task + 1, tasks);
    return IntStream.iterate(Workers.start(length, task, tasks), i -> i < end, i -> i + block)
        .mapToObj(i -> units(domain, length, i, Math.min(block, end - i)));
  }

  /** Returns the columns of a matrix that is given row after row. */
  public static Elements transpose(Elements entries, int rows, int columns) {
    if (rows == 1 || columns == 1) {
      return entries;
    }
    if (entries instanceof DoubleArray doubles) {
      double[] from = doubles.values();
      double[] to = new double[from.length];
      inTiles(rows, columns, (source, target) -> to[target] = from[source]);
      return new DoubleArray(to);
    }
    if (entries instanceof WordArray words && words.width() == 1) {
      long[] from = words.words();
      long[] to = new long[from.length];
      inTiles(rows, columns, (source, target) -> to[target] = from[source]);
      return new WordArray(to, 1);
    }
    return entries.gather(entries.size(), i -> i % rows * columns + i / rows);
  }

  private static void inTiles(int rows, int columns, Move move) {
    for (int top = 0; top < rows; top += TRANSPOSE_TILE) {
      int bottom = Math.min(rows, top + TRANSPOSE_TILE);
      for (int column = 0; column < columns; column++) {
        for (int row = top; row < bottom; row++) {
          move.apply(row * columns + column, column * rows + row);
        }
      }
    }
  }

  public static void requireDomain(Domain domain, Elements elements, String what) {
    if (!elements.slice(0, 0).equals(domain.elements())) {
      throw new IllegalArgumentException("the entries of " + what + " are not in " + domain);
    }
  }

  /** Returns the vectors with the given numbers. */
  public static Elements select(Elements vectors, int length, List<Integer> numbers) {
    int[] from = numbers.stream().mapToInt(number -> number * length).toArray();
    return vectors.gather(from.length * length, i -> from[i / length] + i % length);
  }

  /** As {@link Elements#slice}, but the whole is not copied. */
  public static Elements range(Elements elements, int from, int to) {
    return from == 0 && to == elements.size() ? elements : elements.slice(from, to);
  }

  /** Joins at least one part. */
  public static Elements join(List<Elements> parts) {
    return parts.size() == 1 ? parts.get(0) : parts.get(0).concat(parts.subList(1, parts.size()));
  }

  private interface Move {
    void apply(int source, int target);
  }
}
