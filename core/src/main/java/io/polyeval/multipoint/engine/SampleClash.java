package io.polyeval.multipoint.engine;

import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;

/** Two samples, by their 0-based indices, that rule out a single polynomial of least degree. */
public final class SampleClash extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** The cause where a point repeats with another value. */
  public static final String TWO_VALUES = "two different values at one point";

  public final int first;
  public final int second;

  /** Takes the indices in any order. */
  public SampleClash(int first, int second, String cause) {
    super(cause);
    this.first = Math.min(first, second);
    this.second = Math.max(first, second);
  }

  /** Interpolates through each sample once, and reports a clash by the given indices. */
  public static Elements withoutRepeats(
      Elements x, Elements y, BinaryOperator<Elements> interpolation) {
    int[] kept = distinct(x, y);
    try {
      return interpolation.apply(
          x.gather(kept.length, i -> kept[i]), y.gather(kept.length, i -> kept[i]));
    } catch (SampleClash e) {
      throw new SampleClash(kept[e.first], kept[e.second], String.valueOf(e.getMessage()));
    }
  }

  /** Returns the cause where two points are too close to be told apart. */
  public static String noInverse(Domain domain) {
    return "the difference of two points has no inverse in " + domain;
  }

  /** Returns, for each point, the first index at which it stands. */
  public static int[] firstOccurrences(Elements x) {
    Map<Elements, Integer> seen = new HashMap<>();
    int[] firsts = new int[x.size()];
    Arrays.setAll(firsts, i -> seen.computeIfAbsent(x.slice(i, i + 1), point -> i));
    return firsts;
  }

  private static int[] distinct(Elements x, Elements y) {
    int[] firsts = firstOccurrences(x);
    for (int i = 0; i < firsts.length; i++) {
      if (firsts[i] != i && !y.slice(firsts[i], firsts[i] + 1).equals(y.slice(i, i + 1))) {
        throw new SampleClash(firsts[i], i, TWO_VALUES);
      }
    }
    return IntStream.range(0, firsts.length).filter(i -> firsts[i] == i).toArray();
  }
}
