package io.polyeval.matrix.minpoly;

import io.polyeval.ring.WordArray;
import io.polyeval.ring.plain.PlainRing;
import java.util.Arrays;
import java.util.List;

/** Linear recurrences of sequences over a prime field. */
final class Recurrences {
  private Recurrences() {}

  /**
   * Returns a monic multiple of the first that annihilates all the sequences, and stops early at
   * degree {@code most}. It is the least such if they have twice as many terms as that one's
   * degree.
   */
  static WordArray common(PlainRing field, WordArray first, List<WordArray> sequences, int most) {
    WordArray found = first;
    for (WordArray sequence : sequences) {
      int degree = found.size() - 1;
      if (degree >= most || degree >= sequence.size()) {
        break;
      }
      WordArray factor = shortest(field, apply(field, found, sequence));
      long[] product = new long[(degree + factor.size()) * field.width];
      for (int i = 0; i <= degree; i++) {
        field.addMultiple(product, i, factor.words(), factor.size(), found.words(), i);
      }
      found = new WordArray(product, field.width);
    }
    return found;
  }

  /** Returns the sum of f_j s_(i + j) for each i: zeros if f annihilates the sequence s. */
  static WordArray apply(PlainRing field, WordArray f, WordArray sequence) {
    int count = sequence.size() - f.size() + 1;
    long[] rest = new long[count * field.width];
    for (int i = 0; i < count; i++) {
      field.dot(rest, i, f.words(), 0, sequence.words(), i, f.size());
    }
    return new WordArray(rest, field.width);
  }

  /** Returns the monic polynomial of the shortest recurrence, by Berlekamp and Massey. */
  static WordArray shortest(PlainRing field, WordArray sequence) {
    int count = sequence.size();
    int width = field.width;
    long[] backwards = sequence.gather(count, i -> count - 1 - i).words();
    long[] current = new long[(count + 2) * width];
    current[0] = 1;
    long[] previous = Arrays.copyOf(current, width);
    long[] scale = field.negatedInverse(previous);
    long[] error = new long[width];
    long[] factor = new long[width];
    int length = 0;
    for (int at = 0, gap = 1; at < count; at++, gap++) {
      field.dot(error, 0, current, 0, backwards, count - 1 - at, length + 1);
      if (new WordArray(error, width).isZero(0)) {
        continue;
      }
      boolean grows = 2 * length <= at;
      long[] before = grows ? Arrays.copyOf(current, (length + 1) * width) : previous;
      field.dot(factor, 0, error, 0, scale, 0, 1);
      field.addMultiple(current, gap, previous, previous.length / width, factor, 0);
      if (grows) {
        previous = before;
        scale = field.negatedInverse(error);
        length = at + 1 - length;
        gap = 0;
      }
    }
    int degree = length;
    return new WordArray(current, width).gather(degree + 1, i -> degree - i);
  }
}
