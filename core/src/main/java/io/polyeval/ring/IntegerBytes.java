package io.polyeval.ring;

import io.polyeval.simd.Grid;
import io.polyeval.simd.Modulus;
import io.polyeval.support.Internal;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.math.BigInteger;
import java.nio.ByteOrder;

/**
 * Integers as the kernels leave them: eight or more bytes in two's complement, the highest first.
 * BigInteger takes and gives those one at a time, which costs more than a short product. An
 * <em>integer</em> here is such an array or a BigInteger.
 */
@Internal
public final class IntegerBytes {
  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);

  private IntegerBytes() {}

  /** Returns the bytes of a word. */
  public static byte[] of(long value) {
    byte[] bytes = new byte[Long.BYTES];
    WORDS.set(bytes, 0, value);
    return bytes;
  }

  /** Returns an integer as a BigInteger. */
  public static BigInteger big(Object integer) {
    if (integer instanceof byte[] bytes) {
      return bytes.length == Long.BYTES
          ? BigInteger.valueOf(word(bytes, 0))
          : new BigInteger(bytes);
    }
    return (BigInteger) integer;
  }

  private static long word(byte[] bytes, int at) {
    return (long) WORDS.get(bytes, at);
  }

  /** As {@link BigInteger#bitLength}, so the integer is at most 2^this in size. */
  public static int bitLength(Object integer) {
    if (!(integer instanceof byte[] bytes)) {
      return ((BigInteger) integer).bitLength();
    }
    long sign = bytes[0] >> 7;
    int last = bytes.length - Long.BYTES;
    int at = 0;
    while (at < last && word(bytes, at) == sign) {
      at = Math.min(last, at + Long.BYTES);
    }
    return (bytes.length - at) * Byte.SIZE - Long.numberOfLeadingZeros(word(bytes, at) ^ sign);
  }

  /** Returns the greatest {@link #bitLength}, or 0 for no integers. */
  public static int longest(Object[] integers) {
    int longest = 0;
    for (Object integer : integers) {
      longest = Math.max(longest, bitLength(integer));
    }
    return longest;
  }

  /** Returns the size of an integer over 2^shift, within 1 and a part in 2^52. */
  public static double size(Object integer, int shift) {
    if (!(integer instanceof byte[] bytes)) {
      return Math.abs(((BigInteger) integer).shiftRight(shift).doubleValue());
    }
    int below = Math.max(0, bitLength(bytes) / Byte.SIZE + 1 - Long.BYTES);
    long top = word(bytes, bytes.length - Long.BYTES - below);
    return Math.scalb(Math.abs((double) top), below * Byte.SIZE - shift);
  }

  /**
   * Writes a column of limbs of up to 32 bits, low limb first, which together are no shorter than
   * the integer. Only the last is negative, and then at most 2^bits in size.
   */
  public static void cut(Object integer, Grid limbs, int count, int bits) {
    double[] data = limbs.data;
    int pitch = limbs.stride;
    int at = limbs.offset;
    int last = at + (count - 1) * pitch;
    long mask = (1L << bits) - 1;
    long rest;
    if (integer instanceof BigInteger big && big.bitLength() < Long.SIZE) {
      rest = big.longValue();
    } else {
      byte[] bytes = integer instanceof byte[] own ? own : ((BigInteger) integer).toByteArray();
      int shift = 0;
      int from = bytes.length - Long.BYTES;
      for (; from > 0 && at != last; at += pitch) {
        data[at] = Modulus.toDouble(word(bytes, from) >>> shift & mask);
        shift += bits;
        from -= shift >>> 3;
        shift &= Byte.SIZE - 1;
      }
      rest = word(bytes, Math.max(0, from)) >> (shift - Math.min(0, from) * Byte.SIZE);
    }
    for (; at != last; at += pitch, rest >>= bits) {
      data[at] = Modulus.toDouble(rest & mask);
    }
    data[last] = Modulus.toDouble(rest);
  }

  /**
   * Returns the integer that a column of sums of limbs stands for; each is at most 2^53 in size.
   */
  public static byte[] join(Grid sums, int count, int bits) {
    double[] data = sums.data;
    byte[] bytes = new byte[count * bits / Byte.SIZE + Long.BYTES];
    int to = bytes.length - Long.BYTES;
    long sum = 0;
    int filled = 0;
    for (int left = count, at = sums.offset; left != 0; left--, at += sums.stride) {
      sum += (long) data[at] << filled;
      WORDS.set(bytes, to, sum);
      filled += bits;
      to -= filled >>> 3;
      sum >>= filled & -Byte.SIZE;
      filled &= Byte.SIZE - 1;
    }
    WORDS.set(bytes, 0, sum);
    return bytes;
  }
}
