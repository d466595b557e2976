package io.polyeval.ring.extension;

import io.polyeval.ring.Extension;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.batch.Batch;
import io.polyeval.simd.Grid;
import io.polyeval.simd.Modulus;
import io.polyeval.simd.elementwise.Kernels;
import io.polyeval.support.Counts;
import java.util.Arrays;

/**
 * Horner's rule in x^m with the points in the lanes, and schoolbook products in t. An element is k
 * rows, for an F of degree k. The m terms of a <em>chunk</em> are summed before they are reduced
 * modulo M or F. Lives in a scope.
 */
final class ExtensionHorner {
  /** Points side by side: a whole number of the widest sums. */
  static final int STRIP = 64;

  /** The largest m: past it the steps are a small part of the work. */
  static final int MAX_ORDER = 48;

  private static final Kernels KERNELS = Kernels.get();

  private final Modulus p;
  private final int degree;
  private final int order;
  private final int chunks;

  /** For each chunk, the parts of its coefficients from t^(k - 1) down: m for each power of t. */
  private final Grid weights;

  /** Row r has the part at t^r of each power of t below t^(2k - 1). */
  private final Grid folds;

  /** For each power of t, the parts of 1, x, ..., x^(m - 1). */
  private final Grid powers;

  /** A product before it is reduced modulo F. */
  private final Grid wide;

  /** Takes at least one coefficient. */
  ExtensionHorner(Extension domain, WordArray g) {
    p = new Modulus(domain.base().modulus().longValue());
    degree = domain.degree();
    order = order(g.size());
    chunks = Counts.ceilDiv(g.size(), order);
    weights = Batch.zeros(1, chunks, degree * order).plane(0);
    long[] words = g.words();
    for (int e = 0, from = 0; e < g.size(); e++) {
      int at = weights.from(e / order, e % order).offset;
      for (int j = degree - 1; j >= 0; j--) {
        weights.data[at + j * order] = p.reduce(Modulus.toDouble(words[from++]));
      }
    }
    folds = folds(domain.polynomial().words());
    powers = Batch.zeros(1, degree * order, STRIP).plane(0);
    Arrays.fill(powers.data, powers.offset, powers.offset + STRIP, 1);
    wide = Batch.allocate(1, 2 * degree - 1, STRIP).plane(0);
  }

  /** A power costs about as much as a chunk's step, so they are as many. Chunks are even. */
  static int order(long length) {
    long chunks = Math.max((long) Math.sqrt((double) length), Counts.ceilDiv(length, MAX_ORDER));
    return (int) Counts.ceilDiv(length, chunks);
  }

  private Grid folds(long[] f) {
    int width = 2 * degree - 1;
    double[] table = new double[degree * width];
    table[0] = 1;
    for (int s = 1; s < width; s++) {
      double top = table[(degree - 1) * width + s - 1];
      for (int r = 0; r < degree; r++) {
        double below = r == 0 ? 0 : table[(r - 1) * width + s - 1];
        table[r * width + s] = p.reduce(below - p.multiply(top, Modulus.toDouble(f[r])));
      }
    }
    return new Grid(table, 0, width);
  }

  /** Takes and returns k words for each point. */
  long[] values(long[] points) {
    long[] values = new long[points.length];
    Grid point = Batch.zeros(1, degree, STRIP).plane(0);
    Grid stride = Batch.allocate(1, degree, STRIP).plane(0);
    Grid sum = Batch.allocate(1, degree, STRIP).plane(0);
    for (int first = 0, all = points.length / degree; first < all; first += STRIP) {
      int count = Math.min(STRIP, all - first);
      for (int j = 0; j < degree; j++) {
        for (int i = 0, to = point.offset + j * STRIP; i < count; i++) {
          point.data[to + i] = Modulus.toDouble(points[(first + i) * degree + j]);
        }
      }
      setPowers(stride, point);
      for (int chunk = chunks - 1; chunk >= 0; chunk--) {
        sumChunk(chunk);
        if (chunk < chunks - 1) {
          addProduct(sum, stride);
        }
        reduce(sum);
      }
      for (int j = 0; j < degree; j++) {
        for (int i = 0, from = sum.offset + j * STRIP; i < count; i++) {
          values[(first + i) * degree + j] = p.canonical(sum.data[from + i]);
        }
      }
    }
    return values;
  }

  private Grid power(int exponent) {
    return new Grid(powers.data, powers.offset + exponent * STRIP, order * STRIP);
  }

  /** Also sets the stride to x^m, if there is a second chunk. */
  private void setPowers(Grid stride, Grid point) {
    KERNELS.copy(order == 1 ? stride : power(1), point, degree, STRIP);
    for (int exponent = 2; exponent < (chunks > 1 ? order + 1 : order); exponent++) {
      Arrays.fill(wide.data, wide.offset, wide.offset + (2 * degree - 1) * STRIP, 0);
      addProduct(power(exponent - 1), point);
      reduce(exponent == order ? stride : power(exponent));
    }
  }

  /** The parts that meet at t^s stand in a row, both among the powers and among the weights. */
  private void sumChunk(int chunk) {
    for (int s = 0; s < 2 * degree - 1; s++) {
      int least = Math.max(0, s - degree + 1);
      int parts = Math.min(s, degree - 1) - least + 1;
      Grid used = weights.from(chunk, (degree - 1 - s + least) * order);
      KERNELS.dot(wide.from(s, 0), powers.from(least * order, 0), used, parts * order, STRIP, p);
    }
  }

  private void addProduct(Grid a, Grid b) {
    for (int j = 0; j < degree; j++) {
      Grid part = new Grid(b.data, b.offset + j * b.stride, 0);
      KERNELS.multiplyAdd(wide.from(j, 0), a, part, degree, STRIP, p);
    }
  }

  private void reduce(Grid target) {
    for (int r = 0; r < degree; r++) {
      KERNELS.dot(target.from(r, 0), wide, folds.from(r, 0), 2 * degree - 1, STRIP, p);
    }
  }
}
