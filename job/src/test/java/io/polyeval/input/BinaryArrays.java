package io.polyeval.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.math.BigInteger;
import java.util.List;
import java.util.stream.LongStream;

/** Makes raw and .npy files in the plainest way, a byte at a time. */
public final class BinaryArrays {
  private BinaryArrays() {}

  /** Returns integers in two's complement. */
  public static byte[] raw(int width, boolean isBigEndian, List<BigInteger> values) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    for (BigInteger value : values) {
      for (int i = 0; i < width; i++) {
        out.write(value.shiftRight(8 * (isBigEndian ? width - 1 - i : i)).intValue());
      }
    }
    return out.toByteArray();
  }

  public static List<BigInteger> integers(long... values) {
    return LongStream.of(values).mapToObj(BigInteger::valueOf).toList();
  }

  /** Takes a type such as {@code <i8}; floating-point values are given by their bits. */
  public static byte[] npy(String type, boolean isByColumn, String shape, List<BigInteger> values) {
    String text =
        "{'descr': '%s', 'fortran_order': %s, 'shape': (%s), }"
            .formatted(type, isByColumn ? "True" : "False", shape);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.writeBytes(("\223NUMPY\1\0v\0" + "%-117s\n".formatted(text)).getBytes(ISO_8859_1));
    out.writeBytes(raw(Integer.parseInt(type.substring(2)), type.startsWith(">"), values));
    return out.toByteArray();
  }
}
