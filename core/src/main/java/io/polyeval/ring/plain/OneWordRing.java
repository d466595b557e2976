package io.polyeval.ring.plain;

import static io.polyeval.ring.plain.Words.below;
import static io.polyeval.ring.plain.Words.carry;
import static io.polyeval.ring.plain.Words.high;

import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.WordArray;
import io.polyeval.support.Counts;
import java.math.BigInteger;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/** M below 2^64, with the division by a reciprocal of Möller and Granlund. */
final class OneWordRing extends PlainRing {
  /** Up to here a rest below 4M fits a signed word, so Barrett's shorter reduction serves. */
  private static final int BARRETT_BITS = 61;

  /** Points whose steps overlap: enough to keep the multiplier busy. */
  private static final int CHAINS = 3;

  private final long modulus;
  private final int shift;
  private final long divisor;
  private final long reciprocal;

  /** Just under 2^(n + 62) / M, for an M of n bits. */
  private final long barrett;

  /** Just under 2^64 / M. */
  private final long inverse;

  OneWordRing(IntegersMod domain) {
    super(domain, 1);
    modulus = domain.modulus().longValue();
    shift = Long.numberOfLeadingZeros(modulus);
    divisor = modulus << shift;
    reciprocal = Words.reciprocal(divisor);
    BigInteger power = BigInteger.ONE.shiftLeft(Long.SIZE - shift + 62);
    barrett = power.subtract(BigInteger.ONE).divide(domain.modulus()).longValue();
    inverse = Long.divideUnsigned(-1, modulus);
  }

  int bits() {
    return Long.SIZE - shift;
  }

  /** Reduces a number from 0 to 2^63, exclusive; the quotient is short by at most 1. */
  long reduceSigned(long value) {
    long rest = value - Math.multiplyHigh(value, inverse) * modulus - modulus;
    return rest + (rest >> 63 & modulus);
  }

  /** Reduces two words, of which the upper is below M. */
  private long reduce(long upper, long lower) {
    long top = upper << shift | lower >>> 1 >>> (63 - shift);
    long bottom = lower << shift;
    long product = reciprocal * top;
    long fraction = product + bottom;
    long quotient = high(reciprocal, top) + top + carry(product, bottom, fraction) + 1;
    long rest = bottom - quotient * divisor;
    rest += below(fraction, rest) & divisor;
    return (rest - (~below(rest, divisor) & divisor)) >>> shift;
  }

  /** Returns unsigned numbers of any width modulo M. */
  long[] remainders(WordArray numbers) {
    long[] rests = new long[numbers.size()];
    for (int i = 0; i < rests.length; i++) {
      for (int word = (i + 1) * numbers.width() - 1; word >= i * numbers.width(); word--) {
        rests[i] = reduce(rests[i], numbers.words()[word]);
      }
    }
    return rests;
  }

  @Override
  public void dot(
      long[] target,
      int to,
      long[] a,
      int from,
      long[] b,
      int at,
      int @Nullable [] index,
      int count) {
    long lower = 0;
    long upper = 0;
    if (index == null && 2 * bits() + Counts.ceilLog(count + 1L) < Long.SIZE) {
      // The whole sum fits a signed word.
      for (int i = 0; i < count; i++) {
        lower += a[from + i] * b[at + i];
      }
      target[to] = reduceSigned(lower);
      return;
    }
    if (shift >= Integer.SIZE) {
      // A product fits a word.
      for (int i = 0; i < count; i++) {
        long product = a[from + i] * b[index == null ? at + i : index[at + i]];
        lower += product;
        upper += product >>> Integer.SIZE;
      }
      long carries = carries(lower, upper);
      target[to] = reduce(carries < modulus ? carries : carries % modulus, lower);
      return;
    }
    long lowerHalves = 0;
    long upperHalves = 0;
    for (int i = 0; i < count; i++) {
      long x = a[from + i];
      long y = b[index == null ? at + i : index[at + i]];
      long low = x * y;
      long high = modulus < 0 ? high(x, y) : Math.multiplyHigh(x, y);
      lower += low;
      lowerHalves += low >>> Integer.SIZE;
      upper += high;
      upperHalves += high >>> Integer.SIZE;
    }
    long carries = carries(lower, lowerHalves);
    long top = carries(upper, upperHalves) + carry(upper, carries, upper + carries);
    target[to] = reduce(reduce(top, upper + carries), lower);
  }

  /** Returns how often a sum of words wrapped, from the sum of their upper halves. */
  private static long carries(long sum, long halves) {
    return (halves >>> Integer.SIZE) - below(sum, halves << Integer.SIZE);
  }

  @Override
  public void addMultiple(long[] target, int to, long[] x, int count, long[] factors, int at) {
    long factor = factors[at];
    if (shift > Integer.SIZE) {
      // Shoup's multiplication: the quotient is short by at most 1, so the sum is below 3M.
      long scaled = (factor << Integer.SIZE) / modulus;
      for (int i = 0; i < count; i++) {
        long sum = target[to + i] + x[i] * factor - (x[i] * scaled >>> Integer.SIZE) * modulus;
        sum -= modulus;
        sum -= ~sum >> 63 & modulus;
        target[to + i] = sum + (sum >> 63 & modulus);
      }
    } else if (modulus > 0) {
      // The same with floor(2^64 factor / M), where a product less M lies from -M to M.
      long m = modulus;
      long scaled = Words.divide(factor << shift, 0, divisor, reciprocal);
      for (int i = 0; i < count; i++) {
        long quotient = Math.multiplyHigh(x[i], scaled) + (scaled >> 63 & x[i]);
        long product = x[i] * factor - quotient * m - m;
        long sum = product + (product >> 63 & m) + target[to + i] - m;
        target[to + i] = sum + (sum >> 63 & m);
      }
    } else if (modulus % 2 != 0) {
      addMultipleOfFullWords(target, to, x, count, factor);
    } else {
      super.addMultiple(target, to, x, count, factors, at);
    }
  }

  /**
   * Montgomery's multiplication by f = -2^64 factor mod M. With q = xf/M mod 2^64, the upper words
   * of qM and xf are both below M, and differ by a number that is congruent to x factor.
   */
  private void addMultipleOfFullWords(long[] target, int to, long[] x, int count, long factor) {
    long m = modulus;
    long scaled = factor == 0 ? 0 : reduce(m - factor, 0);
    long inverseOfM = m;
    for (int known = 3; known < Long.SIZE; known *= 2) {
      inverseOfM *= 2 - m * inverseOfM;
    }
    long ratio = scaled * inverseOfM;
    for (int i = 0; i < count; i++) {
      long taken = high(x[i], scaled);
      long given = high(x[i] * ratio, m);
      long negated = taken - given + (below(taken, given) & m);
      target[to + i] = target[to + i] - negated + (below(target[to + i], negated) & m);
    }
  }

  @Override
  public void multiplyAdd(long[] target, int to, Run a, Run b, Run c, int count) {
    if (bits() < Integer.SIZE) {
      for (int i = 0; i < count; i++) {
        target[to + i] = reduceSigned(a.words()[a.at(i)] * b.words()[b.at(i)] + c.words()[c.at(i)]);
      }
      return;
    }
    if (bits() <= BARRETT_BITS) {
      multiplyAddShort(target, to, a, b, c, count);
      return;
    }
    for (int i = 0; i < count; i++) {
      long x = a.words()[a.at(i)];
      long y = b.words()[b.at(i)];
      long z = c.words()[c.at(i)];
      long sum = x * y + z;
      target[to + i] = reduce(high(x, y) + carry(x * y, z, sum), sum);
    }
  }

  /** The quotient is short by less than 2.5, so the rest and the addend stay below 3.5M. */
  private void multiplyAddShort(long[] target, int to, Run a, Run b, Run c, int count) {
    long m = modulus;
    int dropped = Long.SIZE - shift - 2;
    long[] left = a.words();
    long[] right = b.words();
    long[] added = c.words();
    for (int i = 0, j = a.first(), k = b.first(), l = c.first(); i < count; i++) {
      long low = left[j] * right[k];
      long top = Math.multiplyHigh(left[j], right[k]) << -dropped | low >>> dropped;
      long rest = low - Math.multiplyHigh(top, barrett) * m + added[l] - 2 * m;
      rest += (rest >> 63 & 2 * m) - m;
      target[to + i] = rest + (rest >> 63 & m);
      j += a.step();
      k += b.step();
      l += c.step();
    }
  }

  @Override
  public long[] valuesAt(long[] coefficients, long[] points) {
    if (bits() > BARRETT_BITS || points.length < CHAINS) {
      return super.valuesAt(coefficients, points);
    }
    long[] values = new long[points.length];
    for (int from = 0; from < points.length; from += CHAINS) {
      horner(values, coefficients, points, Math.min(from, points.length - CHAINS));
    }
    return values;
  }

  /**
   * Shoup's multiplication by each point x, with floor(2^64 x / M). Read as signed, that is the
   * same quotient for x or x - M. A sum stays from 0 to 2.3M, so nothing is corrected on the way.
   */
  private void horner(long[] values, long[] coefficients, long[] points, int at) {
    long m = modulus;
    long q0 = Words.divide(points[at] << shift, 0, divisor, reciprocal);
    long q1 = Words.divide(points[at + 1] << shift, 0, divisor, reciprocal);
    long q2 = Words.divide(points[at + 2] << shift, 0, divisor, reciprocal);
    long x0 = points[at] - (q0 >> 63 & m);
    long x1 = points[at + 1] - (q1 >> 63 & m);
    long x2 = points[at + 2] - (q2 >> 63 & m);
    long s0 = 0;
    long s1 = 0;
    long s2 = 0;
    for (int k = coefficients.length - 1; k >= 0; k--) {
      s0 = s0 * x0 + coefficients[k] - Math.multiplyHigh(s0, q0) * m;
      s1 = s1 * x1 + coefficients[k] - Math.multiplyHigh(s1, q1) * m;
      s2 = s2 * x2 + coefficients[k] - Math.multiplyHigh(s2, q2) * m;
    }
    values[at] = reduceSigned(s0);
    values[at + 1] = reduceSigned(s1);
    values[at + 2] = reduceSigned(s2);
  }

  @Override
  public void subtract(long[] target, Run a, Run b, int count) {
    for (int i = 0; i < count; i++) {
      long x = a.words()[a.at(i)];
      long y = b.words()[b.at(i)];
      target[i] = x - y + (below(x, y) & modulus);
    }
  }

  @Override
  public long[] random(Random random) {
    long value;
    do {
      value = random.nextLong() >>> shift;
    } while (below(value, modulus) == 0);
    return new long[] {value};
  }

  @Override
  public long[] negatedInverse(long[] x) {
    if (x[0] == 1 || x[0] == modulus - 1) {
      return new long[] {modulus - x[0]};
    }
    // Euclid's algorithm on M and the lesser of x and -x, whose first step may be unsigned.
    boolean negated = below(modulus >>> 1, x[0]) != 0;
    long a = negated ? modulus - x[0] : x[0];
    long first = (modulus >>> 1) / a * 2;
    first += ~below(modulus - first * a, a) & 1;
    long factor = 1;
    long next = -first;
    for (long b = modulus - first * a; b != 0; ) {
      long quotient = a / b;
      long rest = a - quotient * b;
      long following = factor - quotient * next;
      a = b;
      b = rest;
      factor = next;
      next = following;
    }
    factor = negated ? factor : -factor;
    return new long[] {factor + (factor >> 63 & modulus)};
  }
}
