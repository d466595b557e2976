package io.polyeval.output.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polyeval.cli.Cli;
import io.polyeval.input.fault.InputException;
import io.polyeval.output.commit.IfExists;
import io.polyeval.output.commit.OutputDirectory;
import io.polyeval.output.commit.RunRequest;
import io.polyeval.output.print.ResultPrinter;
import io.polyeval.output.store.PartChecker;
import io.polyeval.ring.Domain;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.Rationals;
import io.polyeval.spark.LocalSpark;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FormatsTest {
  private static final Domain RING = IntegersMod.of(1_000_000_007);

  @TempDir Path folder;

  /** Returns the blocks in five partitions, so that some are empty. */
  private static JobResult spread(List<ResultColumn> columns, RowBlock... blocks) {
    return JobResult.of(columns, LocalSpark.context().parallelize(List.of(blocks), 5));
  }

  private static String print(JobResult result, OutputFormat format)
      throws IOException, InterruptedException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ResultPrinter.print(result, format, 2, out, new WriteProgress());
    return out.toString(UTF_8);
  }

  private Path store(JobResult result, OutputFormat format)
      throws IOException, InterruptedException {
    Path target = folder.resolve("a: b%20#" + format);
    Configuration hadoop = new Configuration();
    PartChecker checker = new PartChecker(hadoop, LocalSpark::context);
    OutputDirectory.of(target.toString(), IfExists.ERROR, new RunRequest("test"), checker, hadoop)
        .write(result, format, Map::of, new WriteProgress());
    return target;
  }

  private static JobResult values() {
    return spread(
        List.of(ResultColumn.point(RING), ResultColumn.number("value", RING)),
        RowBlock.of(2, RING.elements(1, 2), RING.elements(10, 20)),
        RowBlock.of(1, RING.elements(3), RING.elements(30)));
  }

  @Test
  void textShowsValuesAndCsvAddsIndexAndPoint() throws Exception {
    assertThat(print(values(), OutputFormat.TEXT)).isEqualTo("10\n20\n30\n");
    assertThat(print(values(), OutputFormat.CSV))
        .isEqualTo("index,point,value\n0,1,10\n1,2,20\n2,3,30\n");
    assertThat(Cli.parts(store(values(), OutputFormat.CSV)))
        .isEqualTo("index,point,value\n0,1,10\n1,2,20\nindex,point,value\n2,3,30\n");
  }

  @Test
  void matrixMarketIsOneDocument() throws Exception {
    RowBlock[] rows = {RowBlock.of(1, RING.elements(1, 0)), RowBlock.of(1, RING.elements(3, 4))};
    List<ResultColumn> columns = List.of(ResultColumn.vector(RING, 2));
    String expected =
        "%%MatrixMarket matrix coordinate integer general\n2 2 4\n1 1 1\n1 2 0\n2 1 3\n2 2 4\n";
    assertThat(print(spread(columns, rows), OutputFormat.MTX)).isEqualTo(expected);
    assertThat(store(spread(columns, rows), OutputFormat.MTX).resolve("part-00000.mtx"))
        .hasContent(expected);
    assertThatThrownBy(() -> print(values(), OutputFormat.MTX)).isInstanceOf(InputException.class);
    assertThatThrownBy(() -> print(values(), OutputFormat.COEFFS))
        .isInstanceOf(InputException.class);
  }

  @Test
  void sparkSqlReadsParquetWithoutLosingADigit() throws Exception {
    Domain word = new IntegersMod(BigInteger.TWO.pow(64));
    Domain exact = Rationals.INSTANCE;
    RowBlock row =
        RowBlock.of(
            1,
            word.elements(-1),
            exact.builder().add(BigInteger.TEN.pow(40)).build(),
            RING.elements(1, 2));
    List<ResultColumn> columns =
        List.of(
            ResultColumn.point(word),
            ResultColumn.number("big", exact),
            ResultColumn.vector(RING, 2));
    Path target = store(spread(columns, row, row), OutputFormat.PARQUET);
    Path plain = Files.move(target, folder.resolve("plain"));

    SparkSession sql = SparkSession.builder().sparkContext(LocalSpark.context().sc()).getOrCreate();
    List<Row> read = sql.read().parquet(plain.toString()).collectAsList();
    assertThat(read)
        .map(each -> List.of(each.get(0), each.get(1).toString(), each.get(2), each.getList(3)))
        .containsExactlyInAnyOrder(
            List.of(0L, "18446744073709551615", "1" + "0".repeat(40), List.of(1L, 2L)),
            List.of(1L, "18446744073709551615", "1" + "0".repeat(40), List.of(1L, 2L)));
  }

  private static JobResult counting(int partitions, int each, int firstBad) {
    JavaRDD<RowBlock> blocks =
        LocalSpark.context()
            .parallelize(IntStream.range(0, partitions).boxed().toList(), partitions)
            .map(
                part -> {
                  if (part >= firstBad) {
                    throw new InputException("p.txt", part, "bad");
                  }
                  long first = (long) part * each;
                  return RowBlock.of(
                      each, RING.elements(LongStream.range(first, first + each).toArray()));
                });
    return JobResult.of(List.of(ResultColumn.number("value", RING)), blocks);
  }

  @Test
  void manyPartitionsKeepTheirOrder() throws Exception {
    String expected =
        IntStream.range(0, 11 * 50_000).mapToObj(i -> i + "\n").collect(Collectors.joining());
    assertThat(print(counting(11, 50_000, 11), OutputFormat.TEXT).equals(expected)).isTrue();
    assertThat(Cli.parts(store(counting(11, 50_000, 11), OutputFormat.TEXT)).equals(expected))
        .isTrue();
  }

  @Test
  void theFirstFaultOfTheInputIsReportedAndNothingIsLeft() {
    assertThatThrownBy(() -> print(counting(6, 1, 2), OutputFormat.TEXT))
        .hasRootCauseMessage("p.txt:2: bad");
    assertThatThrownBy(() -> store(counting(6, 1, 2), OutputFormat.TEXT))
        .hasMessage("p.txt:2: bad");
    assertThat(folder).isEmptyDirectory();
  }
}
