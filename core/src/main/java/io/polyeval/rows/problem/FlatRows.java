package io.polyeval.rows.problem;

import io.polyeval.ring.Elements;
import io.polyeval.ring.WordArray;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Rows of one length that follow one another in a flat array. */
public final class FlatRows {
  /** Elements in a line of the cache: a transposition goes by strips of this many rows. */
  private static final int STRIP = 8;

  private FlatRows() {}

  /** Returns new zeros of the same domain as some elements. */
  public static Elements zeros(Elements like, int count) {
    return like.slice(0, 0).slice(0, count);
  }

  /** Returns the columns of rows of a finite ring, one after another. */
  public static Elements transposed(Elements rows, int length) {
    int count = rows.size() / length;
    if (count == 1 || length == 1) {
      return rows;
    }
    int width = ((WordArray) rows).width();
    long[] source = ((WordArray) rows).words();
    long[] target = new long[source.length];
    for (int first = 0; first < count; first += STRIP) {
      int taken = Math.min(STRIP, count - first);
      for (int column = 0; column < length; column++) {
        int from = (first * length + column) * width;
        int to = (column * count + first) * width;
        for (int row = 0; row < taken; row++, from += length * width, to += width) {
          if (width == 1) {
            target[to] = source[from];
          } else {
            System.arraycopy(source, from, target, to, width);
          }
        }
      }
    }
    return new WordArray(target, width);
  }

  /** Returns each row by itself. */
  public static List<Elements> split(Elements rows, int length) {
    return IntStream.range(0, rows.size() / length)
        .mapToObj(row -> rows.slice(row * length, (row + 1) * length))
        .toList();
  }

  /** Returns the results of an action on at most {@code step} rows at a time, joined. */
  public static Elements inSteps(
      Elements rows, int length, int step, UnaryOperator<Elements> action) {
    int count = rows.size() / length;
    List<Elements> parts = new ArrayList<>();
    for (int first = 0; first < count; first += step) {
      parts.add(action.apply(rows.slice(first * length, Math.min(count, first + step) * length)));
    }
    return parts.size() == 1 ? parts.get(0) : rows.slice(0, 0).concat(parts);
  }

  /** Returns every row in reverse order. */
  public static Elements reversed(Elements rows, int length) {
    return rows.gather(rows.size(), i -> i + length - 1 - 2 * (i % length));
  }
}
