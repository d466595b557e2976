package io.polyeval.bench.job;

import io.polyeval.bench.shape.ResultDigest;
import io.polyeval.bench.shape.WorkShape;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Checks raw values on roots of unity with none of polyeval's arithmetic. The coefficients are the
 * first n powers of a ratio r, so the value y at x has y (rx - 1) = (rx)^n - 1.
 */
final class RootFiles {
  private static final int CHECKED_VALUES = 1000;

  private RootFiles() {}

  /**
   * Takes the directory of the values, the modulus, its generator, r, n, the number of roots, the
   * shift of the coset, and {@code natural} or {@code --bit-reversed}.
   */
  public static void main(String[] args) throws IOException {
    List<Path> parts = EvalFiles.parts(Path.of(args[0]));
    BigInteger p = WorkShape.number(args[1]);
    int width = (p.bitLength() + Byte.SIZE - 1) / Byte.SIZE;
    long count = Long.parseLong(args[5]);
    BigInteger root = new BigInteger(args[2]).modPow(p.divide(BigInteger.valueOf(count)), p);
    BigInteger scale = new BigInteger(args[3]).multiply(new BigInteger(args[6]));
    long bytes = parts.stream().mapToLong(part -> part.toFile().length()).sum();
    ResultDigest.require(bytes == count * width, bytes + " bytes for " + count + " points");
    for (long index : new SplittableRandom(1).longs(CHECKED_VALUES, 0, count).toArray()) {
      long exponent =
          args[7].equals("natural")
              ? index
              : Long.reverse(index) >>> Long.numberOfLeadingZeros(count - 1);
      BigInteger rx = root.modPow(BigInteger.valueOf(exponent), p).multiply(scale);
      BigInteger found = read(parts, index * width, width).multiply(rx.subtract(BigInteger.ONE));
      ResultDigest.require(
          found.add(BigInteger.ONE).mod(p).equals(rx.modPow(new BigInteger(args[4]), p)),
          "the value at point " + index + " is wrong");
    }
  }

  /** Returns the little-endian number at an offset in all parts together. */
  private static BigInteger read(List<Path> parts, long offset, int width) throws IOException {
    int part = 0;
    long rest = offset;
    for (; rest >= Files.size(parts.get(part)); part++) {
      rest -= Files.size(parts.get(part));
    }
    byte[] bytes = new byte[width];
    try (RandomAccessFile file = new RandomAccessFile(parts.get(part).toFile(), "r")) {
      file.seek(rest);
      for (int i = width - 1; i >= 0; i--) {
        bytes[i] = file.readByte();
      }
    }
    return new BigInteger(1, bytes);
  }
}
