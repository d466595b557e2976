package io.polyeval.bench.job;

import io.polyeval.bench.shape.ResultDigest;
import io.polyeval.bench.shape.WorkShape;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.LongFunction;
import java.util.stream.Stream;

/** Writes the inputs of an eval job and checks its output, with none of polyeval's arithmetic. */
final class EvalFiles {
  private static final long COEFFICIENT_SEED = 1;
  private static final long POINT_SEED = 2;

  private final Path directory;
  private final BigInteger modulus;
  private final long length;
  private final long count;

  private EvalFiles(String[] args) {
    directory = Path.of(args[1]);
    modulus = WorkShape.number(args[2]);
    length = Long.parseLong(args[3]);
    count = Long.parseLong(args[4]);
  }

  /** Takes {@code write} or {@code check}, a directory, the modulus, coefficients and points. */
  public static void main(String[] args) throws IOException {
    EvalFiles files = new EvalFiles(args);
    if (args[0].equals("write")) {
      files.write("g.txt", COEFFICIENT_SEED, files.length);
      files.write("points.txt", POINT_SEED, files.count);
    } else {
      checkLines(files.directory.resolve("values"), files.count, files::valueAt);
    }
  }

  private BigInteger residue(long seed, long index) {
    SplittableRandom random = new SplittableRandom(seed << 48 | index);
    if (modulus.bitLength() < Long.SIZE) {
      return BigInteger.valueOf(random.nextLong(modulus.longValue()));
    }
    byte[] bytes = new byte[modulus.bitLength() / Byte.SIZE + Long.BYTES];
    random.nextBytes(bytes);
    return new BigInteger(bytes).mod(modulus);
  }

  private void write(String name, long seed, long size) throws IOException {
    try (Writer out = Files.newBufferedWriter(directory.resolve(name))) {
      for (long i = 0; i < size; i++) {
        BigInteger value = residue(seed, i);
        // A long prints several times as fast.
        out.write(value.bitLength() < Long.SIZE ? value.longValue() + "\n" : value + "\n");
      }
    }
  }

  /** Counts the lines, and recomputes the one a third of the way down and the last. */
  static void checkLines(Path output, long count, LongFunction<String> expected)
      throws IOException {
    List<Path> parts;
    try (Stream<Path> files = Files.list(output)) {
      parts =
          files.filter(file -> file.getFileName().toString().startsWith("part-")).sorted().toList();
    }
    long index = 0;
    for (Path part : parts) {
      try (BufferedReader lines = Files.newBufferedReader(part)) {
        for (String line = lines.readLine(); line != null; line = lines.readLine(), index++) {
          if (index == count / 3 || index == count - 1) {
            ResultDigest.require(
                line.equals(expected.apply(index)), "the value at point " + index + " is wrong");
          }
        }
      }
    }
    ResultDigest.require(index == count, index + " values for " + count + " points");
  }

  private String valueAt(long index) {
    BigInteger point = residue(POINT_SEED, index);
    BigInteger value = BigInteger.ZERO;
    for (long i = length - 1; i >= 0; i--) {
      value = value.multiply(point).add(residue(COEFFICIENT_SEED, i));
      value = i % 8 == 0 ? value.mod(modulus) : value;
    }
    return value.toString();
  }
}
