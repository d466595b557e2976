package io.polyeval.ring.limbs;

import io.polyeval.ring.IntegerBytes;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.batch.Batch;
import io.polyeval.simd.Grid;
import io.polyeval.simd.Modulus;
import io.polyeval.simd.limbs.LimbKernels;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.math.BigInteger;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * The shape of {@code width} integers side by side, in base B = 2^bits. A <em>carried</em> limb is
 * at most B/2 + 1 in size. Sums are formed modulo B^rows and carried afterwards: two integers below
 * B^rows/4 and 0.51 B^rows that agree modulo B^rows are equal.
 */
public record LimbLayout(int bits, int width) {
  static final LimbKernels KERNELS = LimbKernels.get();

  /** The least width that the kernels take. */
  public static final int LANES = KERNELS.lanes();

  /** The width past which nothing is gained. */
  public static final int WIDE = LimbKernels.CHUNK_VECTORS * LANES;

  /** Two limbs this long fit a double with room to spare, and 126 products of them add up. */
  public static final int MAX_BITS = 24;

  /** Limbs this short suit the longest transform that an array holds. */
  public static final int MIN_BITS = 8;

  /** The price of clearing and carrying a row of one vector, in nanoseconds. */
  public static final double CARRY_NANOS = 1.1;

  /** The price of cutting or joining one limb of one number. */
  public static final double CONVERSION_NANOS = 0.9;

  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);

  /** Returns the rows for integers of at most 2^valueBits in size. */
  public int rows(long valueBits) {
    return Math.toIntExact((valueBits + 1) / bits + 1);
  }

  /** Tells whether so many products of carried limbs add up to a sum that can be carried. */
  public boolean holds(double products) {
    return products * largestProduct() < 0.99 * 0x1p53;
  }

  double largestProduct() {
    double limb = (1 << (bits - 1)) + 1.0;
    return limb * limb;
  }

  /** Returns rows with any contents, in the current scope, between those that kernels may spoil. */
  public Grid allocate(int rows) {
    int before = LimbKernels.MARGIN + 1;
    return Batch.allocate(1, before + rows + LimbKernels.CHUNK_VECTORS, width)
        .plane(0)
        .from(before, 0);
  }

  /** Returns rows of zeros, with as many zeros before and after them as any kernel reads. */
  public Grid zeros(int rows) {
    int margin = LimbKernels.CHUNK_VECTORS;
    return Batch.zeros(1, rows + 2 * margin, width).plane(0).from(margin, 0);
  }

  /** Clears the rows from {@code from} to {@code to}, exclusive, if there are any. */
  public void clear(Grid limbs, int from, int to) {
    if (from < to) {
      Arrays.fill(limbs.data, limbs.offset + from * width, limbs.offset + to * width, 0);
    }
  }

  /** Copies rows. */
  public void copy(Grid target, Grid source, int rows) {
    System.arraycopy(source.data, source.offset, target.data, target.offset, rows * width);
  }

  /** Carries sums into the target, which may be the same grid. */
  public void carry(Grid target, Grid sums, int rows) {
    KERNELS.carry(target, sums, rows, bits);
  }

  /** Sets column j to the value at {@code first + j step}, carried, or to 0 past the last one. */
  public void load(Grid target, int rows, BigInteger[] values, int first, int step) {
    if (first + (width - 1L) * step >= values.length) {
      clear(target, 0, rows);
    }
    for (int j = 0; j < width && first + (long) j * step < values.length; j++) {
      IntegerBytes.cut(values[first + j * step], target.from(0, j), rows, bits);
    }
    carry(target, target, rows);
  }

  /** The same for unsigned words. */
  void load(Grid target, int rows, WordArray values, int first, int step) {
    long[] words = values.words();
    int length = values.width();
    int rest = values.size() - first;
    int count = rest <= 0 ? 0 : step == 0 ? width : Math.min(width, (rest - 1) / step + 1);
    int filled = Math.min(rows, (length * Long.SIZE - 1) / bits + 1);
    clear(target, count < width ? 0 : filled, rows);
    for (int row = 0; row < filled; row++) {
      int word = row * bits / Long.SIZE;
      int shift = row * bits % Long.SIZE;
      int next = shift + bits > Long.SIZE && word + 1 < length ? 1 : 0;
      int mask = (1 << (next == 1 ? bits : Math.min(bits, Long.SIZE - shift))) - 1;
      int to = target.offset + row * width;
      for (int j = 0, at = first * length + word; j < count; j++, at += step * length) {
        long limb = words[at] >>> shift | words[at + next] << 1 << ~shift;
        target.data[to + j] = (int) limb & mask;
      }
    }
    carry(target, target, rows);
  }

  /** Returns carried limbs with a column for each value, and zeros up to so many columns. */
  public Grid table(BigInteger[] values, int columns, int rows) {
    LimbLayout wide = withColumns(columns);
    Grid table = Batch.allocate(1, rows, wide.width).plane(0);
    wide.load(table, rows, values, 0, 1);
    return table;
  }

  /** Returns the narrowest layout of these limbs with at least so many columns. */
  LimbLayout withColumns(int columns) {
    return new LimbLayout(bits, (columns + LANES - 1) & -LANES);
  }

  /** Returns room for {@link #join}, with a whole word of sign. */
  byte[] bytesFor(int rows) {
    return new byte[joinedBytes(rows) + Long.BYTES];
  }

  /** The whole bytes of the pairs of limbs, and a word for the rest. */
  private int joinedBytes(int rows) {
    return Math.toIntExact((long) (rows & -2) * bits / Byte.SIZE + Long.BYTES);
  }

  /**
   * Fills the bytes with a carried column in two's complement, highest byte first, and returns the
   * sign: -1 or 0. Each pair of limbs writes a word, of which the next one overwrites the top.
   */
  long join(byte[] bytes, Grid limbs, int rows, int column) {
    double[] data = limbs.data;
    long sum = 0;
    int filled = 0;
    int to = bytes.length - Long.BYTES;
    int at = limbs.offset + column;
    if (bits == MAX_BITS) {
      // Whole bytes need no variable shifts, which take nearly half of the time.
      for (int left = rows / 2; left != 0; left--, at += 2 * width) {
        sum += Modulus.toLong(data[at] + (1 << MAX_BITS) * data[at + width]);
        WORDS.set(bytes, to, sum);
        to -= 2 * MAX_BITS / Byte.SIZE;
        sum >>= 2 * MAX_BITS;
      }
    } else {
      double base = 1 << bits;
      for (int left = rows / 2; left != 0; left--, at += 2 * width) {
        sum += Modulus.toLong(data[at] + base * data[at + width]) << filled;
        WORDS.set(bytes, to, sum);
        filled += 2 * bits;
        to -= filled >>> 3;
        sum >>= filled & -Byte.SIZE;
        filled &= Byte.SIZE - 1;
      }
    }
    sum += rows % 2 == 0 ? 0 : Modulus.toLong(data[at]) << filled;
    WORDS.set(bytes, to, sum);
    if (to > 0) {
      WORDS.set(bytes, to - Long.BYTES, sum >> 63);
    }
    return sum >> 63;
  }

  /** Returns a word of joined bytes, counted from the lowest. */
  static long word(byte[] bytes, int index) {
    return (long) WORDS.get(bytes, bytes.length - (index + 1) * Long.BYTES);
  }

  /** Returns a carried column in two's complement, highest byte first. */
  public byte[] toBytes(Grid limbs, int rows, int column) {
    byte[] bytes = new byte[joinedBytes(rows)];
    join(bytes, limbs, rows, column);
    return bytes;
  }

  /** Stores carried columns from index {@code first} on, as many as the array has room for. */
  public void store(BigInteger[] values, int first, Grid limbs, int rows) {
    for (int j = 0; j < Math.min(width, values.length - first); j++) {
      values[first + j] = new BigInteger(toBytes(limbs, rows, j));
    }
  }
}
