package io.polyeval.input.table;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.polyeval.input.Fixtures;
import io.polyeval.input.TableInput;
import io.polyeval.input.text.FileHead;
import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import io.polyeval.ring.IntegersMod;
import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The rules for small files hold for those that are larger than a head, and cut into splits. */
class SplitsTest extends Fixtures {
  private static final int COUNT = 8000;
  private static final IntegersMod WORD = new IntegersMod(new BigInteger("18446744073709551557"));

  private final Random random = new Random(3);
  private final List<BigInteger> numbers =
      Stream.generate(() -> new BigInteger(random.nextInt(72), random))
          .map(value -> random.nextInt(20) == 0 ? value.negate() : value)
          .limit(COUNT)
          .toList();

  private String joined(String before, String between, String after) {
    return numbers.stream()
        .map(String::valueOf)
        .collect(Collectors.joining(between, before, after));
  }

  private Elements expected(Domain domain) {
    Elements.Builder builder = domain.builder();
    numbers.forEach(builder::add);
    return builder.build();
  }

  private List<String> savedAs(String text) {
    return List.of(
        write("plain", text.getBytes(UTF_8)),
        write("marked", ("\ufeff" + text).getBytes(UTF_8)),
        write("wide", text.getBytes(UTF_16)),
        write("packed.gz", gzip(text.getBytes(UTF_8))));
  }

  @Test
  void everySplitTakesItsShareOfEveryLayout() {
    for (String text :
        List.of(
            joined("", "\n", ""),
            joined("x\r\n", "\r\n", "\r\n"),
            joined("# c\n".repeat(FileHead.BYTES / 3) + "A title\n\nx\n", "\n\n# 5\n", "\n"),
            joined(",x\n0,", "\n0,", "\n"),
            joined("", " ", "\n"),
            joined("[", ",\n ", "]"))) {
      for (String path : savedAs(text)) {
        List<TableSplit> splits = open(path).listSplits(List.of(WORD), 3);
        assertThat(read(splits, WORD, 1)).as(path).isEqualTo(expected(WORD));
        assertThat(splits.stream().filter(split -> split.count(CONF) > 0)).hasSizeGreaterThan(1);
      }
    }
  }

  @Test
  void noBoundaryLosesOrRepeatsALine() {
    String text = "x\r\n" + "12345678\r\n7\r\n\r\n123456789012345678\r\n".repeat(4);
    TableInput table = table(text);
    assertThat(read(table.listSplits(List.of(Q), text.length()), Q, 1)).isEqualTo(table.list(Q));
    assertThat(table.list(Q).size()).isEqualTo(12);
  }

  @Test
  void cutsLargeInputIntoWholeWaves() {
    long megabyte = 1 << 20;
    assertThat(SplitPlanner.splitBytes(0, 2)).isEqualTo(1);
    assertThat(SplitPlanner.splitBytes(256 * megabyte, 2)).isEqualTo(128 * megabyte);
    assertThat(SplitPlanner.splitBytes(256 * megabyte + 1, 2)).isEqualTo(64 * megabyte + 1);
    assertThat(SplitPlanner.splitBytes(1200 * megabyte, 8)).isEqualTo(75 * megabyte);
    assertThat(SplitPlanner.splitBytes(1L << 60, Integer.MAX_VALUE))
        .isBetween(64 * megabyte, 128 * megabyte);
  }

  @Test
  void parsesOnceForSeveralModuli() {
    List<Domain> domains =
        List.of(IntegersMod.of(7), WORD, new IntegersMod(BigInteger.TEN.pow(30)));
    try (BlockReader reader =
        table(joined("", "\n", "\n")).listSplits(domains, 1).get(0).open(CONF)) {
      assertThat(reader.next(COUNT + 1)).isEqualTo(domains.stream().map(this::expected).toList());
    }
    assertThat(table(joined("", "\n", "\n")).list(Q)).isEqualTo(expected(Q));
  }

  @Test
  void namesTheLineOfAFaultInALaterSplit() {
    for (String end : List.of("\n", "\r\n", "\r")) {
      for (String fault : List.of("x", "3 4", "1,5")) {
        for (String path : savedAs(joined("x" + end, end, end + fault + end + "1"))) {
          assertRefused(() -> read(open(path).listSplits(List.of(WORD), 2), WORD, 1), ":8002: ");
        }
      }
    }
  }

  @Test
  void joinsSmallFilesAndChecksFlintsLength() {
    IntStream.range(0, 30).forEach(i -> write("d/" + (100 + i), (i + 10 + "\n").getBytes(UTF_8)));
    List<TableSplit> splits = open(directory + "/d").listSplits(List.of(Q), 3);
    assertThat(splits).hasSize(3);
    assertThat(read(splits, Q, 1))
        .isEqualTo(Q.elements(IntStream.range(10, 40).asLongStream().toArray()));

    TableInput flint =
        polynomial(write(joined(COUNT + "  ", " ", "")), Q).coefficientList().orElseThrow();
    assertThat(read(flint.listSplits(List.of(Q), 3), Q, 1)).isEqualTo(expected(Q));
    TableInput cut =
        polynomial(write(joined("8001  ", " ", "")), Q).coefficientList().orElseThrow();
    assertRefused(() -> read(cut.listSplits(List.of(Q), 3), Q, 1), "8001 & 8000");
  }

  @Test
  void estimatesALongListWithinAFewPerCent() {
    assertThat(table(joined("", "\n", "\n").repeat(9)).estimatedCount(Q))
        .isBetween(70_000L, 74_000L);
  }
}
