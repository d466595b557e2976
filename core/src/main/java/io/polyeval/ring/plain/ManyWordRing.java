package io.polyeval.ring.plain;

import static io.polyeval.ring.plain.Words.below;
import static io.polyeval.ring.plain.Words.carry;
import static io.polyeval.ring.plain.Words.high;

import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.residues.Limbs;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/** M of several words. Products add up in words, and only a finished sum is divided by M. */
final class ManyWordRing extends PlainRing {
  /** From this many words on, the JDK's products and divisions beat these quadratic ones. */
  static final int LONG_WIDTH = 12;

  private final BigInteger value;
  private final long[] modulus;

  /** 2^(64 width) - M. */
  private final long[] complement;

  /** The top 64 bits of M, and the zeros above them in its top word. */
  private final long leading;

  private final int shift;
  private final long reciprocal;

  /** Room for 2^63 products. */
  private final long[] sum;

  ManyWordRing(IntegersMod domain) {
    super(domain, domain.width());
    value = domain.modulus();
    modulus = Limbs.words(value, width);
    complement = Limbs.words(BigInteger.ONE.shiftLeft(width * Long.SIZE).subtract(value), width);
    shift = width * Long.SIZE - value.bitLength();
    leading = value.shiftRight(value.bitLength() - Long.SIZE).longValue();
    reciprocal = Words.reciprocal(leading);
    sum = new long[2 * width + 1];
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
    Arrays.fill(sum, 0);
    for (int i = 0; i < count; i++) {
      addProduct(a, (from + i) * width, b, (index == null ? at + i : index[at + i]) * width);
    }
    finish(target, to, width);
  }

  @Override
  public void multiplyAdd(long[] target, int to, Run a, Run b, Run c, int count) {
    for (int i = 0; i < count; i++) {
      for (int j = 0, from = c.at(i) * width; j < width; j++) {
        sum[j] = c.words()[from + j];
        sum[width + j + 1] = 0;
      }
      sum[width] = 0;
      addProduct(a.words(), a.at(i) * width, b.words(), b.at(i) * width);
      finish(target, to + i, width - 1);
    }
  }

  private void addProduct(long[] a, int from, long[] b, int at) {
    long pending = 0;
    for (int i = 0; i < width; i++) {
      long carried = addRow(i, a[from + i], b, at) + pending;
      long total = sum[i + width] + carried;
      pending = carry(sum[i + width], carried, total) - below(carried, pending);
      sum[i + width] = total;
    }
    sum[2 * width] += pending;
  }

  /** Adds x times an element to the sum from a word on, and returns the word that is carried. */
  private long addRow(int word, long x, long[] b, int at) {
    long carried = 0;
    for (int j = 0; j < width; j++) {
      long y = b[at + j];
      long low = x * y + sum[word + j];
      long upper = high(x, y) + carry(x * y, sum[word + j], low);
      sum[word + j] = low + carried;
      carried = upper + carry(low, carried, low + carried);
    }
    return carried;
  }

  /** Knuth's long division, of a sum that is below M 2^(64 (top + 1)). */
  private void finish(long[] target, int to, int top) {
    for (int word = top; word >= 0; word--) {
      int end = word + width;
      long quotient = estimate(window(end), window(end - 1));
      long rest = sum[end] + addRow(word, quotient, complement, 0) - quotient;
      while (rest != 0) {
        rest += addRow(word, 1, modulus, 0);
      }
    }
    System.arraycopy(sum, 0, target, to * width, width);
  }

  private long window(int word) {
    return sum[word] << shift | sum[word - 1] >>> 1 >>> (63 - shift);
  }

  /** Dividing by the top of M gives at most 2 more than the digit. */
  private long estimate(long upper, long lower) {
    return upper == leading ? -1 : Words.divide(upper, lower, leading, reciprocal);
  }

  @Override
  public long[] valuesAt(long[] coefficients, long[] points) {
    if (width < LONG_WIDTH) {
      return super.valuesAt(coefficients, points);
    }
    WordArray g = new WordArray(coefficients, width);
    BigInteger[] terms = new BigInteger[g.size()];
    Arrays.setAll(terms, g::get);
    WordArray given = new WordArray(points, width);
    IntegersMod.ResidueBuilder values = domain().builder();
    for (int i = 0; i < given.size(); i++) {
      values.add(longValueAt(terms, given.get(i)));
    }
    return values.build().words();
  }

  /** Horner's rule in x^k, so that k products share a division. */
  private BigInteger longValueAt(BigInteger[] terms, BigInteger x) {
    int step = Math.max(1, (int) Math.sqrt(terms.length));
    BigInteger[] powers = new BigInteger[step + 1];
    Arrays.setAll(powers, i -> i == 0 ? BigInteger.ONE : powers[i - 1].multiply(x).mod(value));
    BigInteger total = BigInteger.ZERO;
    for (int from = (terms.length - 1) / step * step; from >= 0; from -= step) {
      total = total.multiply(powers[step]);
      for (int i = 0; i < Math.min(step, terms.length - from); i++) {
        total = total.add(terms[from + i].multiply(powers[i]));
      }
      total = total.mod(value);
    }
    return total;
  }

  @Override
  public void subtract(long[] target, Run a, Run b, int count) {
    for (int i = 0; i < count; i++) {
      long carried = 1;
      for (int j = 0; j < width; j++) {
        long x = a.words()[a.at(i) * width + j];
        long y = ~b.words()[b.at(i) * width + j];
        target[i * width + j] = x + y + carried;
        carried = carry(x, y, x + y + carried);
      }
      long negative = carried - 1;
      carried = 0;
      for (int j = 0; j < width; j++) {
        long x = target[i * width + j];
        long y = modulus[j] & negative;
        target[i * width + j] = x + y + carried;
        carried = carry(x, y, x + y + carried);
      }
    }
  }

  @Override
  public long[] random(Random random) {
    return element(new BigInteger(value.bitLength() + Long.SIZE, random));
  }
}
