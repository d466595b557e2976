package io.polyeval.rows.problem;

import io.polyeval.ring.Elements;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Rows of one length that follow one another in a flat array. */
public final class FlatRows {
  private FlatRows() {}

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
