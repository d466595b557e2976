package io.polyeval.bench;

import io.polyeval.input.PolynomialInput;
import io.polyeval.input.Table;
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
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.function.LongSupplier;
import org.apache.hadoop.conf.Configuration;

/** Times the readers on one thread, from a file in the page cache to residues, and checks a sum. */
public final class ReadingSpeed {
  private static final int BLOCK = 1 << 15;
  private static final int ROW = 100;
  private static final double BUDGET_SECONDS = 2;

  private final Configuration conf = new Configuration();
  private final Path file;
  private final String only;

  private ReadingSpeed(Path file, String only) {
    this.file = file;
    this.only = only;
  }

  /** Takes a scratch file, the number of numbers, and a regular expression for the rows to run. */
  public static void main(String[] args) throws IOException {
    Path file = Path.of(args[0]);
    try {
      System.out.println("input\tnumbers\tseconds\tns per number");
      new ReadingSpeed(file, args[2]).run(Integer.parseInt(args[1]) / ROW * ROW);
    } finally {
      Files.deleteIfExists(file);
    }
  }

  private void run(int count) throws IOException {
    IntegersMod p30 = Setting.P30;
    BiFunction<Integer, String, String> plain = (i, number) -> number + "\n";
    time("plain-p30", p30, count, "", plain, () -> list(p30));
    time("plain-p61", Setting.P61, count, "", plain, () -> list(Setting.P61));
    time("plain-p64", Setting.GOLDILOCKS, count, "", plain, () -> list(Setting.GOLDILOCKS));
    time(
        "header-crlf-p30",
        p30,
        count,
        "Points\r\n\r\nx\r\n",
        (i, n) -> n + "\r\n",
        () -> list(p30));
    time("plain-bn254", Setting.BN254, count / 10, "", plain, () -> list(Setting.BN254));
    time("one-line-p30", p30, count, "", (i, n) -> n + " ", () -> list(p30));
    time("pandas-csv-p30", p30, count, ",x\n", (i, n) -> i + "," + n + "\n", () -> list(p30));
    time(
        "rows-p30",
        p30,
        count,
        "",
        (i, n) -> n + (i % ROW == ROW - 1 ? "\n" : " "),
        () -> sum(table().rowSplits(p30, ROW, 1), BLOCK / ROW));
    time(
        "matrix-market-p30",
        p30,
        count,
        "%%MatrixMarket matrix coordinate integer general\n1000000 1000000 " + count + "\n",
        (i, n) -> (1 + i / 10 % 1_000_000) + " " + (1 + i * 7919L % 1_000_000) + " " + n + "\n",
        () -> sum((WordArray) ((MatrixData.Sparse) table().matrix(p30)).entries()));
    for (int terms : new int[] {count / 10, count}) {
      time(
          "expression-p30",
          p30,
          terms,
          "",
          (i, n) -> (i > 0 ? " + " : "") + n + "*x^" + (terms - 1 - i),
          () ->
              sum(
                  (WordArray)
                      PolynomialInput.open(
                              file.toString(),
                              TableSettings.DEFAULT,
                              false,
                              false,
                              conf,
                              note -> {})
                          .dense(p30)));
    }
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
    WordArray numbers = new Setting("auto").residues(ring, count);
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write(top);
      for (int i = 0; i < count; i++) {
        boolean word = ring.width() == 1;
        out.write(
            entry.apply(i, word ? Long.toUnsignedString(numbers.words()[i]) : "" + numbers.get(i)));
      }
    }
    double seconds =
        new Trial<>(
                read::getAsLong, sum -> Trial.require(sum == sum(numbers), name + " was misread"))
            .bestSeconds(BUDGET_SECONDS);
    System.out.printf(
        Locale.ROOT, "%s\t%d\t%.3f\t%.1f%n", name, count, seconds, seconds * 1e9 / count);
  }

  private Table table() {
    return Table.open(file.toString(), TableSettings.DEFAULT, conf, note -> {});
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
