package io.polyeval.ring.word;

import io.polyeval.ring.Elements;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.kind.DirectEvaluator;
import io.polyeval.support.Counts;
import java.math.BigInteger;
import java.util.Arrays;

/**
 * Evaluates modulo an odd M of one word that is too long for a double, where integer products beat
 * three planes of vectors. A residue is any signed word of its class, and R is 2^64. A short
 * polynomial takes Horner's rule, and a longer one that in x^k, over sums that are reduced once.
 */
abstract class MontgomeryEvaluator implements DirectEvaluator {
  /** Points whose products overlap, and which share each pass over a long polynomial. */
  static final int STRIP = 16;

  /** Points whose steps of Horner's rule overlap. */
  static final int CHAINS = 3;

  private static final double PRODUCT_NANOS = 1.8;

  final long modulus;

  /** 1/M modulo R. */
  final long inverse;

  /** R and R^2 modulo M, centred. */
  final long one;

  final long square;

  private final Prices prices;

  /**
   * What the two forms cost.
   *
   * @param summedLength the length from which sums beat single steps
   * @param maxTerms the most terms of a sum, an even number
   */
  record Prices(int summedLength, int maxTerms, double stepNanos, double termNanos) {}

  MontgomeryEvaluator(BigInteger m, Prices prices) {
    this.prices = prices;
    modulus = m.longValue();
    long x = modulus;
    for (int correctBits = 3; correctBits < Long.SIZE; correctBits *= 2) {
      x *= 2 - modulus * x;
    }
    inverse = x;
    one = centred(BigInteger.ONE.shiftLeft(Long.SIZE).mod(m).longValue());
    square = centred(BigInteger.ONE.shiftLeft(2 * Long.SIZE).mod(m).longValue());
  }

  /** Writes the values at {@link #CHAINS} points, from an index on. */
  abstract void horner(long[] values, long[] g, long[] x, int at);

  /**
   * Takes a step in x^k for some points: each sum becomes (sum p_k + c_0 p_0 + ...)/R.
   *
   * @param chunk the k centred coefficients
   * @param powers for each point, p_e = R x^e up to k, and then what {@link #prepare} left
   */
  abstract void step(long[] sums, int from, int run, long[] chunk, long[][] powers);

  /** May use the last three entries of a point's powers. */
  void prepare(long[] powers, int terms) {}

  /** Returns the even number of terms in a sum, whose reduction costs three products. */
  private int terms(long length) {
    long most = Math.min(prices.maxTerms, 2 + (long) Math.sqrt(3.0 * length));
    return (int) Counts.ceilDiv(length, 2 * Counts.ceilDiv(length, most)) * 2;
  }

  @Override
  public final double nanos(long length, long points) {
    if (length < prices.summedLength) {
      return points * prices.stepNanos * (length + 4);
    }
    double products = terms(length) + 3.0 * length / terms(length);
    return (points + 1) * (prices.termNanos * length + PRODUCT_NANOS * products);
  }

  @Override
  public final boolean takesAllPoints() {
    return true;
  }

  @Override
  public final int pointsPerCall(long length) {
    return 1 << 14;
  }

  @Override
  public final long bytes(long length) {
    return 2L * STRIP * prices.maxTerms * Long.BYTES;
  }

  @Override
  public final Elements values(Elements polynomial, Elements points) {
    long[] g = ((WordArray) polynomial).words();
    long[] x = ((WordArray) points).words();
    long[] values = new long[x.length];
    if (g.length > 0 && g.length < prices.summedLength && x.length >= CHAINS) {
      for (int from = 0; from < x.length; from += CHAINS) {
        horner(values, g, x, Math.min(from, x.length - CHAINS));
      }
    } else if (g.length > 0) {
      bySums(values, g, x);
    }
    return new WordArray(values, 1);
  }

  private void bySums(long[] values, long[] g, long[] x) {
    int terms = terms(g.length);
    long[] chunk = new long[terms];
    long[][] powers = new long[STRIP][terms + 4];
    for (int from = 0; from < x.length; from += STRIP) {
      int run = Math.min(STRIP, x.length - from);
      for (int i = 0; i < run; i++) {
        fillPowers(powers[i], x[from + i], terms);
        prepare(powers[i], terms);
      }
      for (int start = (g.length - 1) / terms * terms; start >= 0; start -= terms) {
        int present = Math.min(terms, g.length - start);
        for (int e = present - 1; e >= 0; e--) { // downwards, like the chunks, for the prefetcher
          chunk[e] = centred(g[start + e]);
        }
        Arrays.fill(chunk, present, terms, 0);
        step(values, from, run, chunk, powers);
      }
      for (int i = from; i < from + run; i++) {
        values[i] = canonical(multiply(values[i], one));
      }
    }
  }

  /** Each power comes from two of half its exponent, so few wait for the one before. */
  private void fillPowers(long[] powers, long x, int terms) {
    powers[0] = one;
    powers[1] = multiply(centred(x), square);
    for (int e = 2; e <= terms; e++) {
      powers[e] = multiply(powers[e >> 1], powers[(e + 1) >> 1]);
    }
  }

  /** Takes an unsigned word below M to at most M/2 in size. */
  final long centred(long residue) {
    return residue - ((((modulus >>> 1) - residue) | residue) >> 63 & modulus);
  }

  /** Takes a residue between -M and M to 0..M-1. */
  final long canonical(long residue) {
    return residue + (residue >> 63 & modulus);
  }

  /** Returns ab/R, of at most |ab|/R + M/2 in size. */
  abstract long multiply(long a, long b);
}
