package io.polyeval.bench.kernel;

import io.polyeval.bench.Stopwatch;
import io.polyeval.bench.Tsv;
import io.polyeval.bench.shape.RandomInputs;
import io.polyeval.bench.shape.ResultDigest;
import io.polyeval.bench.shape.WorkShape;
import io.polyeval.input.PolynomialInput;
import io.polyeval.input.TableInput;
import io.polyeval.input.columns.TableSettings;
import io.polyeval.input.formats.MatrixData;
import io.polyeval.input.table.BlockReader;
import io.polyeval.input.table.TableSplit;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.WordArray;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.LongSupplier;
import org.apache.hadoop.conf.Configuration;

/** Times the readers on one thread, from a file in the page cache to residues, and checks a sum. */
final class ReadingSpeed {
  private static final int BLOCK = 1 << 15;
  private static final int ROW = 100;

  private final Configuration conf = new Configuration();
  private final Path file;
  private final String only;

  private ReadingSpeed(Path file, String only) {
    this.file = file;
    this.only = only;
  }

  /** Takes a scratch file, the number of numbers, and a regular expression for the rows to run. */
  public static void main(String[] args) throws IOException {
    Tsv.row("input", "numbers", "seconds", "ns per number");
    new ReadingSpeed(Path.of(args[0]), args[2]).run(Integer.parseInt(args[1]) / ROW * ROW);
  }

  private void run(int count) throws IOException {
    for (String modulus : List.of("998244353", "2^61-1", "goldilocks", "bn254")) {
      IntegersMod ring = new IntegersMod(WorkShape.number(modulus));
      int size = ring.width() == 1 ? count : count / 10;
      time("plain-" + modulus, ring, size, "", (i, n) -> n + "\n", () -> list(ring));
    }
    IntegersMod p = IntegersMod.of(998244353);
    time("header-crlf", p, count, "Points\r\n\r\nx\r\n", (i, n) -> n + "\r\n", () -> list(p));
    time("one-line", p, count, "", (i, n) -> n + " ", () -> list(p));
    time("pandas-csv", p, count, ",x\n", (i, n) -> i + "," + n + "\n", () -> list(p));
    LongSupplier rows = () -> sum(table().rowSplits(p, ROW, 1), BLOCK / ROW);
    time("rows", p, count, "", (i, n) -> n + (i % ROW == ROW - 1 ? "\n" : " "), rows);
    time(
        "matrix-market",
        p,
        count,
        "%%MatrixMarket matrix coordinate integer general\n1000000 1000000 " + count + "\n",
        (i, n) -> (1 + i / 10 % 1_000_000) + " " + (1 + i * 7919L % 1_000_000) + " " + n + "\n",
        () -> sum((WordArray) ((MatrixData.Sparse) table().matrix(p)).entries()));
    for (int terms : new int[] {count / 10, count}) {
      BiFunction<Integer, String, String> term =
          (i, n) -> (i > 0 ? " + " : "") + n + "*x^" + (terms - 1 - i);
      time("expression", p, terms, "", term, () -> sum((WordArray) expression().dense(p)));
    }
  }

  private PolynomialInput expression() {
    return PolynomialInput.open(
        file.toString(), TableSettings.DEFAULT, false, false, conf, note -> {});
  }

  private void time(
      String name,
      IntegersMod ring,
      int count,
      String top,
      BiFunction<Integer, String, String> entry,
      LongSupplier read)
      throws IOException {
    if (!name.matches(only)) {
      return;
    }
    WordArray numbers = (WordArray) new RandomInputs(ring.modulus().toString()).next(count);
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write(top);
      for (int i = 0; i < count; i++) {
        out.write(entry.apply(i, numbers.get(i).toString()));
      }
    }
    Stopwatch.Lap<Long> lap = Stopwatch.time(read::getAsLong);
    Files.delete(file);
    ResultDigest.require(lap.result() == sum(numbers), name + " was misread");
    Tsv.row(name, count, lap.seconds(), lap.seconds() * 1e9 / count);
  }

  private TableInput table() {
    return TableInput.open(file.toString(), TableSettings.DEFAULT, conf, note -> {});
  }

  private long list(IntegersMod ring) {
    return sum(table().listSplits(List.of(ring), 1), BLOCK);
  }

  private long sum(List<TableSplit> splits, int step) {
    long sum = 0;
    for (TableSplit split : splits) {
      try (BlockReader reader = split.open(conf)) {
        WordArray block;
        do {
          block = (WordArray) reader.next(step).get(0);
          sum += sum(block);
        } while (block.size() > 0);
      }
    }
    return sum;
  }

  private static long sum(WordArray numbers) {
    return Arrays.stream(numbers.words()).sum();
  }
}
