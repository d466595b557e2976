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

/**
 * Writes the inputs of an eval job and checks its output, with none of polyeval's arithmetic. The
 * same two lists serve as the values and points of interpolate, and as the factors of a product.
 */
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

  /**
   * Takes {@code write}, {@code check}, {@code check-interpolant} or {@code check-product}, then a
   * directory, the modulus, and the numbers of coefficients and points.
   */
  public static void main(String[] args) throws IOException {
    EvalFiles files = new EvalFiles(args);
    switch (args[0]) {
      case "write" -> {
        files.write("g.txt", COEFFICIENT_SEED, files.length);
        files.write("points.txt", POINT_SEED, files.count);
      }
      case "check-interpolant" ->
          files.checkPolynomial(
              files.residue(POINT_SEED, files.count / 3),
              files.residue(COEFFICIENT_SEED, files.count / 3));
      case "check-product" -> {
        BigInteger x = files.residue(POINT_SEED, 0);
        BigInteger left = files.horner(COEFFICIENT_SEED, files.length, x);
        files.checkPolynomial(x, left.multiply(files.horner(POINT_SEED, files.count, x)));
      }
      default -> checkLines(files.directory.resolve("values"), files.count, files::valueAt);
    }
  }

  /** Requires the coefficients in the output to take a value at a point. */
  private void checkPolynomial(BigInteger point, BigInteger expected) throws IOException {
    BigInteger value = BigInteger.ZERO;
    BigInteger power = BigInteger.ONE;
    for (Path part : parts(directory.resolve("values"))) {
      try (BufferedReader lines = Files.newBufferedReader(part)) {
        for (String line = lines.readLine(); line != null; line = lines.readLine()) {
          value = value.add(power.multiply(new BigInteger(line)));
          power = power.multiply(point).mod(modulus);
        }
      }
    }
    ResultDigest.require(
        value.subtract(expected).mod(modulus).signum() == 0, "the polynomial is wrong");
  }

  /** Returns the part files of an output, in order. */
  static List<Path> parts(Path output) throws IOException {
    try (Stream<Path> files = Files.list(output)) {
      return files
          .filter(file -> file.getFileName().toString().startsWith("part-"))
          .sorted()
          .toList();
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
    long index = 0;
    for (Path part : parts(output)) {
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
    return horner(COEFFICIENT_SEED, length, residue(POINT_SEED, index)).toString();
  }

  private BigInteger horner(long seed, long size, BigInteger point) {
    BigInteger value = BigInteger.ZERO;
    for (long i = size - 1; i >= 0; i--) {
      value = value.multiply(point).add(residue(seed, i));
      value = i % 8 == 0 ? value.mod(modulus) : value;
    }
    return value;
  }
}
