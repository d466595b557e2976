package io.polyeval.ring.binary;

import io.polyeval.ring.binary.bits.WordMap;
import io.polyeval.ring.binary.field.OneWordField;
import io.polyeval.ring.binary.field.PackedField;
import io.polyeval.ring.binary.field.Stride;
import io.polyeval.support.Counts;
import java.util.Arrays;

/**
 * The values of a polynomial at every element of a small ring, by an additive transform. The monic
 * s_i whose roots are the elements below t^i is additive: it has only terms x^(2^j). The polynomial
 * is written in products of the s_i, each of which is constant on a run of 2^i elements.
 */
final class ValueTable {
  /** The table then takes 8 MB. */
  static final int MAX_DEGREE = 20;

  /** Nanoseconds for a butterfly, and for a term of a division. */
  private static final double BUTTERFLY = 5;

  private static final double TERM = 1;

  private final OneWordField field;

  /** The coefficient of x^(2^j) in s_i, at [i][j]. */
  private final long[][] terms;

  /** The value of s_i at t^j, at [i][j]. */
  private final long[][] images;

  private ValueTable(OneWordField field) {
    this.field = field;
    int k = field.degree;
    terms = new long[k + 1][k + 1];
    images = new long[k + 1][k];
    terms[0][0] = 1;
    Arrays.setAll(images[0], j -> 1L << j);
    for (int i = 0; i < k; i++) {
      // s_(i+1) = s_i (s_i + s_i(t^i))
      long step = images[i][i];
      for (int j = 0; j < k; j++) {
        images[i + 1][j] = field.multiply(images[i][j], images[i][j] ^ step);
        terms[i + 1][j] ^= field.multiply(terms[i][j], step);
        terms[i + 1][j + 1] = field.multiply(terms[i][j], terms[i][j]);
      }
    }
  }

  /** Estimates {@link #of}. */
  static double nanos(int degree, long length) {
    if (degree > MAX_DEGREE) {
      return Double.POSITIVE_INFINITY;
    }
    int stages = Math.min(degree, Counts.ceilLog(length));
    double divisions = length + (double) (1 << stages) * stages * stages / 4;
    double tables = stages * stages * PackedField.nanos(degree, degree);
    return (1 << degree) * (1 + BUTTERFLY * stages / 2) + TERM * divisions + tables;
  }

  /** Returns the value of g at each element, and spoils g, which is not empty. */
  static long[] of(OneWordField field, long[] g) {
    return new ValueTable(field).values(g);
  }

  private long[] values(long[] g) {
    int k = field.degree;
    if (g.length > 1 << k) {
      divide(g, k, g.length);
    }
    int stages = Math.min(k, Counts.ceilLog(g.length));
    long[] rewritten = Arrays.copyOf(g, 1 << stages);
    for (int i = stages - 1; i > 0; i--) {
      divide(rewritten, i, 2 << i);
    }
    long[] values = new long[1 << k];
    for (int start = 0; start < values.length; start += rewritten.length) {
      System.arraycopy(rewritten, 0, values, start, rewritten.length);
    }
    for (int i = stages - 1; i >= 0; i--) {
      butterflies(values, i);
    }
    return values;
  }

  /** Divides each run of coefficients by s_i, leaving the quotient above the remainder. */
  private void divide(long[] g, int i, int run) {
    WordMap[] times = new WordMap[i];
    int[] drops = new int[i];
    int count = 0;
    for (int j = 0; j < i; j++) {
      if (terms[i][j] != 0) {
        times[count] = field.times(terms[i][j]);
        drops[count++] = (1 << i) - (1 << j);
      }
    }
    for (int start = 0; start < g.length; start += run) {
      for (int top = start + run - 1; top >= start + (1 << i); top--) {
        for (int j = 0; j < count; j++) {
          g[top - drops[j]] ^= times[j].apply(g[top]);
        }
      }
    }
  }

  private void butterflies(long[] values, int i) {
    int half = 1 << i;
    WordMap atElement = WordMap.of(images[i]);
    WordMap step = field.times(images[i][i]);
    long[] twiddle = new long[1];
    for (int start = 0; start < values.length; start += 2 * half) {
      twiddle[0] = atElement.apply(start);
      Stride lower = new Stride(values, start, 1);
      field.scaleAdd(lower, twiddle, 0, new Stride(values, start + half, 1), lower, half);
      for (int j = start; j < start + half; j++) {

        values[j + half] = values[j] ^ step.apply(values[j + half]);
      }
    }
  }
}
