package io.polyeval.multipoint.engine;

import io.polyeval.ring.Elements;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BinaryOperator;

/** Two samples, by their 0-based indices, that rule out a single polynomial of least degree. */
public final class SampleClash extends RuntimeException {
  private static final long serialVersionUID = 1;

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

  private static int[] distinct(Elements x, Elements y) {
    Map<Elements, Integer> seen = new HashMap<>();
    int[] kept = new int[x.size()];
    for (int i = 0; i < x.size(); i++) {
      Integer earlier = seen.putIfAbsent(x.slice(i, i + 1), i);
      if (earlier == null) {
        kept[seen.size() - 1] = i;
      } else if (!y.slice(earlier, earlier + 1).equals(y.slice(i, i + 1))) {
        throw new SampleClash(earlier, i, "two different values at one point");
      }
    }
    return Arrays.copyOf(kept, seen.size());
  }
}
