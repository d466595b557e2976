package io.polyeval.poly.check;

import io.polyeval.ring.Elements;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.plain.PlainRing;
import io.polyeval.ring.plain.PlainRing.Run;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;

/**
 * {@link Fingerprints} of products that are never formed, in linear time. Short blocks are
 * multiplied by the schoolbook rule, since a product of fingerprints costs far more than one of
 * coefficients.
 */
public final class ProductFingerprints {
  /** A shorter sum of products spends its time on the reduction. */
  private static final int MIN_BLOCK = 8;

  /** Blocks this many times a fingerprint's width balance the two kinds of products. */
  private static final int BLOCK_FACTOR = 4;

  private final Fingerprints prints;
  private final int block;

  /** Computes at the points of these fingerprints, and on their thread. */
  public ProductFingerprints(Fingerprints prints) {
    this.prints = prints;
    int balanced = Integer.highestOneBit(BLOCK_FACTOR * prints.expansion());
    block = Math.max(MIN_BLOCK, Math.min(Fingerprints.MAX_BLOCK / 2, balanced));
  }

  /** Returns the fingerprint of ∏(z - h) over the roots or, if reversed, of ∏(1 - hz). */
  public long[][] vanishing(Elements roots, boolean reversed) {
    long[][] product = prints.power(0);
    for (int from = 0, count; from < roots.size(); from += count) {
      int left = Math.min(Fingerprints.PIECE, roots.size() - from);
      int degree = Math.min(block, left);
      count = left / degree * degree;
      long[][] loaded = prints.load(roots.slice(from, from + count));
      long[][] factors = new long[loaded.length][];
      Arrays.setAll(factors, c -> expand(prints.rings().get(c), loaded[c], degree, reversed));
      long[][] row = prints.row(factors, degree + 1);
      product = prints.multiply(product, prints.each(p -> productOf(prints.ring(p), row[p])));
    }
    return product;
  }

  /** Returns polynomials of this degree, one after the other, that share out the roots. */
  private static long[] expand(PlainRing ring, long[] roots, int degree, boolean reversed) {
    int lanes = roots.length / ring.width / degree;
    long[] negated = new long[roots.length];
    ring.subtract(negated, Run.same(ring.zero(), 0), Run.of(roots, 0), lanes * degree);
    long[] terms = Arrays.copyOf(ring.repeat(ring.one(), lanes), roots.length + lanes * ring.width);
    for (int root = 0; root < degree; root++) {
      for (int k = root + 1; k > 0; k--) {
        Run lower = Run.of(terms, (k - 1) * lanes);
        Run own = Run.of(terms, k * lanes);
        ring.multiplyAdd(terms, k * lanes, Run.of(negated, root * lanes), lower, own, lanes);
      }
    }
    int length = degree + 1;
    return new WordArray(terms, ring.width)
        .gather(
            lanes * length, i -> (reversed ? i % length : degree - i % length) * lanes + i / length)
        .words();
  }

  private static long[] productOf(PlainRing ring, long[] values) {
    int last = values.length / ring.width - 1;
    ring.multiplyAdd(
        values, 1, Run.of(values, 0), Run.of(values, 1), Run.same(ring.zero(), 0), last);
    return ring.get(values, last);
  }

  /** The fingerprints of a, of b, and of the quotient of ab by z^n. */
  public record Upper(long[][] left, long[][] right, long[][] high) {}

  /** Takes the first n coefficients of a and n + 1 of b, for a power of two n. */
  public Upper upper(Elements a, Elements b, int n) {
    int step = Math.min(block, n);
    long[][] left = prints.row(a.slice(0, n), step);
    long[][] right =
        prints.row(List.of(prints.row(b.slice(0, n), step), prints.of(b.slice(n, n + 1))));
    long[][] high = wholePairs(left, right, step);
    int piece = Math.min(n, Fingerprints.PIECE);
    int blocks = piece / step;
    IntUnaryOperator transposed = i -> i % blocks * step + i / blocks;
    for (int from = 0; from < n; from += piece) {
      Elements partners = b.slice(n - from - piece, n - from);
      long[][] x = prints.load(a.slice(from, from + piece).gather(piece, transposed));
      long[][] y = prints.load(partners.gather(piece, i -> piece - 1 - transposed.applyAsInt(i)));
      long[][] spills = new long[x.length][];
      Arrays.setAll(spills, c -> spill(prints.rings().get(c), x[c], y[c], step, blocks));
      high = prints.add(high, prints.row(spills, step));
    }
    return new Upper(prints.sum(left, step), prints.sum(right, step), high);
  }

  /**
   * Takes the rows of k blocks of a and k + 1 of b, and returns the share in the quotient of ab by
   * z^(k step) of the pairs of blocks I + J ≥ k, which lie wholly above the cut. It takes suffix
   * sums, as in Giorgi, "A probabilistic algorithm for verifying polynomial middle product in
   * linear time". The pairs with I + J = k - 1 add the upper halves of their products.
   */
  public long[][] wholePairs(long[][] left, long[][] right, long step) {
    long[][] stride = prints.power(step);
    return prints.each(
        p -> {
          PlainRing ring = prints.ring(p);
          int k = left[p].length / ring.width;
          long[] sums = new WordArray(right[p], ring.width).gather(k, i -> k - i).words();
          ring.multiplyAdd(
              sums, 1, Run.of(sums, 0), Run.same(stride[p], 0), Run.of(sums, 1), k - 1);
          long[] share = ring.zero();
          ring.dot(share, 0, left[p], 0, sums, 0, k);
          return share;
        });
  }

  /**
   * Sums the upper halves of the products of pairs of blocks. Row i of x holds coefficient i of
   * each block, and row i of y coefficient step - 1 - i of its partner.
   */
  private static long[] spill(PlainRing ring, long[] x, long[] y, int step, int blocks) {
    long[] upper = new long[step * ring.width];
    for (int k = 0; k < step - 1; k++) {
      ring.dot(upper, k, x, (k + 1) * blocks, y, 0, (step - 1 - k) * blocks);
    }
    return upper;
  }
}
