package io.polyeval.ring.plain;

import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.plain.binary.BinaryProduct;
import io.polyeval.ring.plain.binary.LogTables;
import io.polyeval.support.Counts;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/** (Z/2)[t]/(F) with the coefficient of t^i in bit i of an element. */
final class PackedBinaryRing extends PlainRing {
  /** From this many coefficients on, Horner's rule repays a table for each point. */
  static final int TABLED_LENGTH = 8;

  private final int degree;
  private final BinaryProduct product;
  private final @Nullable LogTables logarithms;

  /** Takes F constant first, a coefficient to a word. */
  PackedBinaryRing(long[] polynomial) {
    this(polynomial, null);
  }

  /** Takes also the tables that a small field has. */
  PackedBinaryRing(long[] polynomial, @Nullable LogTables logarithms) {
    super(IntegersMod.of(2), Counts.ceilDiv(polynomial.length - 1, Long.SIZE));
    this.logarithms = logarithms;
    degree = polynomial.length - 1;
    product = new BinaryProduct(degree, pack(polynomial, 0, 1));
  }

  /** Returns {@code count} elements that have a word for each bit, from a position on. */
  long[] pack(long[] bits, int from, int count) {
    long[] packed = new long[count * width];
    for (int i = 0; i < count; i++) {
      for (int j = 0; j < width; j++) {
        int start = (from + i) * degree + j * Long.SIZE;
        long word = 0;
        for (int bit = Math.min(Long.SIZE, degree - j * Long.SIZE) - 1; bit >= 0; bit--) {
          word = 2 * word + bits[start + bit];
        }
        packed[i * width + j] = word;
      }
    }
    return packed;
  }

  /** Undoes {@link #pack}. */
  void unpack(long[] bits, int to, long[] packed) {
    for (int i = 0; i < packed.length / width; i++) {
      for (int bit = 0; bit < degree; bit++) {
        bits[(to + i) * degree + bit] = packed[i * width + (bit >>> 6)] >>> bit & 1;
      }
    }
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
    LogTables tables = logarithms;
    if (tables != null) {
      long sum = 0;
      for (int i = 0; i < count; i++) {
        sum ^= tables.multiply(a[from + i], b[index == null ? at + i : index[at + i]]);
      }
      target[to] = sum;
      return;
    }
    // Coefficients modulo 2 are the common case, and need neither a product nor a branch.
    long selected = 0;
    for (int i = 0; i < count; i++) {
      int partner = index == null ? at + i : index[at + i];
      if (width == 1 && a[from + i] >>> 1 == 0) {
        selected ^= -a[from + i] & b[partner];
      } else {
        product.accumulate(a, (from + i) * width, b, partner * width);
      }
    }
    product.finish(target, to * width);
    target[to * width] ^= selected;
  }

  @Override
  public void multiplyAdd(long[] target, int to, Run a, Run b, Run c, int count) {
    LogTables tables = logarithms;
    if (tables != null) {
      for (int i = 0; i < count; i++) {
        target[to + i] =
            tables.multiply(a.words()[a.at(i)], b.words()[b.at(i)]) ^ c.words()[c.at(i)];
      }
      return;
    }
    for (int i = 0; i < count; i++) {
      product.accumulate(a.words(), a.at(i) * width, b.words(), b.at(i) * width);
      product.accumulate(c.words(), c.at(i) * width);
      product.finish(target, (to + i) * width);
    }
  }

  @Override
  public void subtract(long[] target, Run a, Run b, int count) {
    for (int i = 0; i < count; i++) {
      for (int j = 0; j < width; j++) {
        target[i * width + j] = a.words()[a.at(i) * width + j] ^ b.words()[b.at(i) * width + j];
      }
    }
  }

  @Override
  public long[] valuesAt(long[] coefficients, long[] points) {
    if (logarithms != null || coefficients.length < TABLED_LENGTH * width) {
      return super.valuesAt(coefficients, points);
    }
    long[] values = new long[points.length];
    long[][] table = product.newTable();
    long[] sum = zero();
    long[] next = zero();
    for (int point = 0; point < points.length; point += width) {
      product.tabulate(table, points, point);
      Arrays.fill(sum, 0);
      for (int term = coefficients.length - width; term >= 0; term -= width) {
        product.multiplyAdd(next, 0, table, sum, coefficients, term);
        long[] spare = sum;
        sum = next;
        next = spare;
      }
      System.arraycopy(sum, 0, values, point, width);
    }
    return values;
  }

  @Override
  public long[] element(BigInteger value) {
    return value.testBit(0) ? one() : zero();
  }

  @Override
  public long[] random(Random random) {
    long[] element = zero();
    Arrays.setAll(element, i -> random.nextLong());
    element[width - 1] &= -1L >>> -degree;
    return element;
  }
}
