package io.polyeval.bench.job;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.Collectors;

/** Writes the inputs of a matrix job and checks its output, with plain long arithmetic. */
final class MatrixFiles {
  private static final long MODULUS = 998244353;

  private final Path directory;
  private final int size;
  private final int perRow;
  private final int count;
  private final long[] coefficients;
  private final long[] entries;
  private final int[] columns;

  private MatrixFiles(String[] args) {
    directory = Path.of(args[1]);
    size = Integer.parseInt(args[2]);
    perRow = Integer.parseInt(args[3]);
    count = Integer.parseInt(args[5]);
    coefficients = residues(-1, Integer.parseInt(args[4]) + 1);
    entries = residues(-2, size * perRow);
    SplittableRandom random = new SplittableRandom(1);
    columns = new int[entries.length];
    Arrays.setAll(columns, i -> perRow == size ? i % size : random.nextInt(size));
  }

  /** Takes {@code write} or {@code check}, a directory, n, entries per row, degree and vectors. */
  public static void main(String[] args) throws IOException {
    MatrixFiles files = new MatrixFiles(args);
    if (args[0].equals("write")) {
      files.write();
    } else {
      EvalFiles.checkLines(files.directory.resolve("values"), files.count, files::image);
    }
  }

  private static long[] residues(long seed, int length) {
    return new SplittableRandom(seed).longs(length, 0, MODULUS).toArray();
  }

  private static String line(long[] values) {
    return Arrays.stream(values).mapToObj(Long::toString).collect(Collectors.joining("\t"));
  }

  private void write() throws IOException {
    Files.writeString(directory.resolve("g.txt"), line(coefficients).replace('\t', '\n'));
    try (Writer out = Files.newBufferedWriter(directory.resolve("a.mtx"))) {
      out.write("%%MatrixMarket matrix coordinate integer general\n");
      out.write(size + " " + size + " " + entries.length + "\n");
      for (int i = 0; i < entries.length; i++) {
        out.write((i / perRow + 1) + " " + (columns[i] + 1) + " " + entries[i] + "\n");
      }
    }
    try (Writer out = Files.newBufferedWriter(directory.resolve("vectors.txt"))) {
      for (int i = 0; i < count; i++) {
        out.write(line(residues(i, size)) + "\n");
      }
    }
  }

  private String image(long index) {
    long[] vector = residues(index, size);
    long[] sum = new long[size];
    for (int k = coefficients.length - 1; k >= 0; k--) {
      long[] next = new long[size];
      for (int row = 0; row < size; row++) {
        long total = coefficients[k] * vector[row] % MODULUS;
        for (int i = row * perRow; i < (row + 1) * perRow; i++) {
          total += entries[i] * sum[columns[i]] % MODULUS;
        }
        next[row] = total % MODULUS;
      }
      sum = next;
    }
    return line(sum);
  }
}
