package io.polyeval.multipoint.check;

import io.polyeval.ring.CheckFailedException;
import io.polyeval.ring.Elements;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.plain.Component;
import java.util.Arrays;
import java.util.List;

/**
 * Points sorted into classes modulo a prime, since the errors at two points of a class may cancel.
 *
 * @param leaders the index of the first point of each class
 * @param strays those of the points that differ from their leader; all others repeat it
 */
record PointClasses(int[] leaders, int[] strays) {
  /** The odd number nearest to 2^64 over the golden ratio, which spreads progressions well. */
  private static final long SPREAD = 0x9E3779B97F4A7C15L;

  /** Throws {@link CheckFailedException} if a repeated point has two values. */
  static PointClasses of(Component component, Elements points, List<Elements> values) {
    int count = points.size();
    long[] keys = component.loadModuloPrime(points);
    int width = keys.length / count;
    int bits = Integer.SIZE - Integer.numberOfLeadingZeros(count + count / 2);
    int[] table = new int[1 << bits];
    // Leaders fill it from the front, and strays from the back.
    int[] sorted = new int[count];
    int leaders = 0;
    int strays = count;
    for (int i = 0; i < count; i++) {
      long hash = 0;
      for (int word = i * width; word < (i + 1) * width; word++) {
        hash = (hash + keys[word]) * SPREAD;
      }
      int slot = (int) ((hash ^ hash >>> Integer.SIZE) * SPREAD >>> -bits);
      while (table[slot] != 0 && !same(keys, width, table[slot] - 1, i)) {
        slot = (slot + 1) & (table.length - 1);
      }
      if (table[slot] == 0) {
        table[slot] = i + 1;
        sorted[leaders++] = i;
      } else if (!same(points, table[slot] - 1, i)) {
        sorted[--strays] = i;
      } else {
        requireSame(values, table[slot] - 1, i);
      }
    }
    return new PointClasses(
        Arrays.copyOf(sorted, leaders), Arrays.copyOfRange(sorted, strays, count));
  }

  private static void requireSame(List<Elements> values, int i, int j) {
    for (Elements column : values) {
      if (!same(column, i, j)) {
        throw new CheckFailedException("a point has two values in one block");
      }
    }
  }

  private static boolean same(Elements elements, int i, int j) {
    WordArray words = (WordArray) elements;
    return same(words.words(), words.width(), i, j);
  }

  private static boolean same(long[] words, int width, int i, int j) {
    return words[i * width] == words[j * width]
        && Arrays.equals(words, i * width, (i + 1) * width, words, j * width, (j + 1) * width);
  }
}
