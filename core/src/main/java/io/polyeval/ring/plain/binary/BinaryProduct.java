package io.polyeval.ring.plain.binary;

import io.polyeval.support.Counts;
import java.util.Arrays;

/** Products of polynomials modulo 2 and F, by shifts of packed bits. Positions count words. */
public final class BinaryProduct {
  /** A table then takes 2 MB. */
  public static final int MAX_DEGREE = 2048;

  private static final int DIGIT = 4;
  private static final int DIGITS = Long.SIZE / DIGIT;
  private static final int RADIX = 1 << DIGIT;

  private final int degree;
  private final int words;
  private final long[] tail;
  private final long[] sum;
  private final long[] upper;
  private final long[][] byTail;

  /** Takes F without its leading term. */
  public BinaryProduct(int degree, long[] tail) {
    this.degree = degree;
    this.tail = tail;
    words = tail.length;
    sum = new long[2 * words + 1];
    upper = new long[words];
    byTail = newTable();
    tabulate(byTail, tail, 0);
  }

  /** Adds a product to the sum, which is not reduced. */
  public void accumulate(long[] a, int from, long[] b, int at) {
    for (int i = 0; i < words; i++) {
      for (int j = 0; j < words; j++) {
        long low = 0;
        long high = 0;
        for (long rest = a[from + i]; rest != 0; rest &= rest - 1) {
          int shift = Long.numberOfTrailingZeros(rest);
          low ^= b[at + j] << shift;
          high ^= b[at + j] >>> 1 >>> (63 - shift);
        }
        sum[i + j] ^= low;
        sum[i + j + 1] ^= high;
      }
    }
  }

  /** Adds an element to the sum. */
  public void accumulate(long[] c, int at) {
    for (int i = 0; i < words; i++) {
      sum[i] ^= c[at + i];
    }
  }

  /** Writes the sum modulo F, and starts a new one. */
  public void finish(long[] target, int to) {
    int first = degree / Long.SIZE;
    int shift = degree % Long.SIZE;
    for (int i = 0; i < words; i++) {
      upper[i] = sum[first + i] >>> shift | sum[first + i + 1] << 1 << (63 - shift);
    }
    sum[first] &= (1L << shift) - 1;
    multiplyAdd(target, to, byTail, upper, sum, 0);
    Arrays.fill(sum, 0);
  }

  public long[][] newTable() {
    return new long[words][Counts.ceilDiv(degree, DIGIT) * RADIX];
  }

  /** Fills in each word of x times each hexadecimal digit in each place. */
  public void tabulate(long[][] table, long[] x, int at) {
    long[] power = Arrays.copyOfRange(x, at, at + words);
    for (int bit = 0; bit < degree; bit++) {
      int place = bit / DIGIT * RADIX;
      int value = 1 << (bit % DIGIT);
      long overflow = -(power[words - 1] >>> (degree - 1) & 1);
      for (int i = words - 1; i >= 0; i--) {
        for (int digit = place; digit < place + value; digit++) {
          table[i][digit + value] = table[i][digit] ^ power[i];
        }
        power[i] = (power[i] << 1 | (i == 0 ? 0 : power[i - 1] >>> 63)) ^ (overflow & tail[i]);
      }
      power[words - 1] &= -1L >>> -degree;
    }
  }

  /** Writes xa + c for the x of a table. The target is not a. */
  public void multiplyAdd(long[] target, int to, long[][] table, long[] a, long[] c, int at) {
    for (int i = 0; i < words; i++) {
      long[] row = table[i];
      long word = c[at + i];
      for (int j = 0; j < words; j++) {
        long digits = a[j];
        int end = Math.min(row.length, (j + 1) * DIGITS * RADIX);
        for (int place = j * DIGITS * RADIX; place < end; place += RADIX) {
          word ^= row[place + (int) (digits & (RADIX - 1))];
          digits >>>= DIGIT;
        }
      }
      target[to + i] = word;
    }
  }
}
