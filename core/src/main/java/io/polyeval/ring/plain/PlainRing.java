package io.polyeval.ring.plain;

import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.WordArray;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/**
 * A modular ring in integer arithmetic on words. Positions count elements, not words, and a single
 * element is an array of {@link #width} words. An instance serves one thread.
 */
public abstract class PlainRing {
  /** A longer polynomial is summed this many terms at a time, with one reduction for them all. */
  private static final int TERMS_PER_SUM = 256;

  /** From this many coefficients on, such sums beat Horner's rule. */
  private static final int SUMMED_LENGTH = 100;

  /** Up to this many coefficients, the powers of a single point cost more than they save. */
  private static final int HORNER_LENGTH = 16;

  /** Points at a time under Horner's rule: their sums stay in the first-level cache. */
  private static final int STRIP = 256;

  /** The words of an element. */
  public final int width;

  private final IntegersMod domain;

  protected PlainRing(IntegersMod domain, int width) {
    this.domain = domain;
    this.width = width;
  }

  /** Returns the arithmetic of Z/M, on the words of a WordArray. */
  public static PlainRing of(IntegersMod residues) {
    return residues.width() == 1 ? new OneWordRing(residues) : new ManyWordRing(residues);
  }

  /** Returns that of Z/M modulo a monic polynomial, if there is one. */
  public static PlainRing of(IntegersMod base, Optional<WordArray> polynomial) {
    return polynomial.isEmpty() ? of(base) : PlainExtension.of(of(base), polynomial.get().words());
  }

  /** Returns the Z/M that this ring computes in, or extends. */
  public final IntegersMod domain() {
    return domain;
  }

  /** Sets {@code target[to]} to the sum of {@code a[from + i] b[at + i]}, for i below count. */
  public final void dot(long[] target, int to, long[] a, int from, long[] b, int at, int count) {
    dot(target, to, a, from, b, at, null, count);
  }

  /** With an index, the second factor is {@code b[index[at + i]]} instead. */
  public abstract void dot(
      long[] target,
      int to,
      long[] a,
      int from,
      long[] b,
      int at,
      int @Nullable [] index,
      int count);

  /**
   * Sets {@code target[to + i] = a[i] b[i] + c[i]} for each i below count in turn, so a step may
   * read what the one before has written.
   */
  public abstract void multiplyAdd(long[] target, int to, Run a, Run b, Run c, int count);

  /** Sets {@code target[i] = a[i] - b[i]} for each i below count. */
  public abstract void subtract(long[] target, Run a, Run b, int count);

  /** Returns a uniformly random element. */
  public abstract long[] random(Random random);

  /**
   * Adds {@code factors[at]} times the first {@code count} of x to the target from {@code to} on.
   */
  public void addMultiple(long[] target, int to, long[] x, int count, long[] factors, int at) {
    multiplyAdd(target, to, Run.of(x, 0), Run.same(factors, at), Run.of(target, to), count);
  }

  /** Returns -1/x for a unit x of Z/M. */
  public long[] negatedInverse(long[] x) {
    BigInteger value = new WordArray(x, width).get(0);
    return subtract(zero(), element(value.modInverse(domain.modulus())));
  }

  /** Returns the image of an integer. */
  public long[] element(BigInteger value) {
    return Arrays.copyOf(domain.builder().add(value).build().words(), width);
  }

  /** Returns a new zero. */
  public final long[] zero() {
    return new long[width];
  }

  /** Returns a new one. */
  public final long[] one() {
    long[] one = zero();
    one[0] = 1;
    return one;
  }

  /** Returns a copy of one element of many. */
  public final long[] get(long[] elements, int index) {
    return Arrays.copyOfRange(elements, index * width, (index + 1) * width);
  }

  /** Returns ab + c. */
  public final long[] multiplyAdd(long[] a, long[] b, long[] c) {
    long[] result = zero();
    multiplyAdd(result, 0, Run.of(a, 0), Run.of(b, 0), Run.of(c, 0), 1);
    return result;
  }

  /** Returns ab. */
  public final long[] multiply(long[] a, long[] b) {
    return multiplyAdd(a, b, zero());
  }

  /** Returns a + b. */
  public final long[] add(long[] a, long[] b) {
    return subtract(a, subtract(zero(), b));
  }

  /** Returns a - b. */
  public final long[] subtract(long[] a, long[] b) {
    long[] result = zero();
    subtract(result, Run.of(a, 0), Run.of(b, 0), 1);
    return result;
  }

  /** Returns each of the elements to a power, which is 0 or more. */
  public final long[] power(long[] elements, BigInteger exponent) {
    int count = elements.length / width;
    long[] powers = exponent.signum() == 0 ? repeat(one(), count) : elements.clone();
    Run own = Run.of(powers, 0);
    Run zero = Run.same(zero(), 0);
    for (int bit = exponent.bitLength() - 2; bit >= 0; bit--) {
      multiplyAdd(powers, 0, own, own, zero, count);
      if (exponent.testBit(bit)) {
        multiplyAdd(powers, 0, own, Run.of(elements, 0), zero, count);
      }
    }
    return powers;
  }

  /** Returns {@code count} copies of an element. */
  public final long[] repeat(long[] element, int count) {
    long[] copies = new long[count * width];
    for (int i = 0; i < copies.length; i += width) {
      System.arraycopy(element, 0, copies, i, width);
    }
    return copies;
  }

  /** Returns first ratio^i for i below {@code count}, which is at least 1. */
  public final long[] geometric(long[] first, long[] ratio, int count) {
    long[] terms = Arrays.copyOf(first, count * width);
    long[] stride = ratio;
    for (int known = 1; known < count; known *= 2) {
      int added = Math.min(known, count - known);
      multiplyAdd(terms, known, Run.of(terms, 0), Run.same(stride, 0), Run.same(zero(), 0), added);
      stride = 2L * known < count ? multiply(stride, stride) : stride;
    }
    return terms;
  }

  /** Returns the values at many points of the polynomial with these coefficients. */
  public long[] valuesAt(long[] coefficients, long[] points) {
    int count = points.length / width;
    int length = coefficients.length / width;
    if (length >= SUMMED_LENGTH) {
      long[] values = new long[points.length];
      for (int i = 0; i < count; i++) {
        System.arraycopy(valueAt(coefficients, get(points, i)), 0, values, i * width, width);
      }
      return values;
    }
    long[] values = repeat(length == 0 ? zero() : get(coefficients, length - 1), count);
    for (int from = 0; from < count; from += STRIP) {
      for (int k = length - 2; k >= 0; k--) {
        multiplyAdd(
            values,
            from,
            Run.of(values, from),
            Run.of(points, from),
            Run.same(coefficients, k),
            Math.min(STRIP, count - from));
      }
    }
    return values;
  }

  /** Returns the value at x of the polynomial with these coefficients, constant first. */
  public final long[] valueAt(long[] coefficients, long[] x) {
    int length = coefficients.length / width;
    long[] sum = zero();
    if (length <= HORNER_LENGTH) {
      for (int i = length - 1; i >= 0; i--) {
        multiplyAdd(sum, 0, Run.of(sum, 0), Run.of(x, 0), Run.of(coefficients, i), 1);
      }
      return sum;
    }
    int step = Math.min(TERMS_PER_SUM, (int) Math.sqrt(2.0 * length));
    long[] powers = geometric(one(), x, step + 1);
    long[] piece = zero();
    for (int from = (length - 1) / step * step; from >= 0; from -= step) {
      dot(piece, 0, coefficients, from, powers, 0, Math.min(step, length - from));
      multiplyAdd(sum, 0, Run.of(sum, 0), Run.of(powers, step), Run.of(piece, 0), 1);
    }
    return sum;
  }

  /**
   * An operand of an entrywise operation: its i-th element is that at {@code first + i step}.
   *
   * @param step 1, or 0 to repeat one element
   */
  public record Run(long[] words, int first, int step) {
    /** Returns consecutive elements. */
    public static Run of(long[] words, int first) {
      return new Run(words, first, 1);
    }

    /** Returns one element over and over. */
    public static Run same(long[] words, int index) {
      return new Run(words, index, 0);
    }

    int at(int i) {
      return first + i * step;
    }
  }
}
