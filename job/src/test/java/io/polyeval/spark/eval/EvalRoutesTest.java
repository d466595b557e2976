package io.polyeval.spark.eval;

import static io.polyeval.spark.Oracle.P30;
import static io.polyeval.spark.Oracle.P61;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polyeval.input.PolynomialInput;
import io.polyeval.input.TableInput;
import io.polyeval.input.columns.TableSettings;
import io.polyeval.input.expression.ValueExpressions;
import io.polyeval.input.fault.InputException;
import io.polyeval.multipoint.Algorithm;
import io.polyeval.output.formats.JobResult;
import io.polyeval.output.formats.OutputFormat;
import io.polyeval.output.formats.WriteProgress;
import io.polyeval.output.notation.ElementPrinter;
import io.polyeval.output.print.ResultPrinter;
import io.polyeval.poly.GaloisFields;
import io.polyeval.poly.Polynomials;
import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import io.polyeval.ring.Extension;
import io.polyeval.ring.GaloisField;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.plain.CheckMode;
import io.polyeval.ring.plain.PlainRing;
import io.polyeval.ring.registry.Rings;
import io.polyeval.spark.LocalSpark;
import io.polyeval.spark.Oracle;
import io.polyeval.spark.eval.route.SpreadReduction;
import io.polyeval.spark.eval.staged.StageForest;
import io.polyeval.spark.runtime.JobSession;
import io.polyeval.spark.runtime.ParcelShuffle;
import io.polyeval.spark.runtime.PlannedJob;
import io.polyeval.spark.source.NumberStream;
import io.polyeval.spark.source.PointSource;
import io.polyeval.spark.source.PolynomialSource;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The routes for long polynomials, brought down to small sizes by a small capacity. */
class EvalRoutesTest {
  private static final IntegersMod RING = new IntegersMod(P30);
  private static final TableSettings PLAIN = TableSettings.DEFAULT;

  private final JobSession session = LocalSpark.session();
  @TempDir Path directory;
  private int files;
  private boolean mayFold;

  @AfterEach
  void close() {
    session.close();
  }

  private String file(List<BigInteger> numbers) throws IOException {
    return Oracle.write(directory.resolve(files++ + ".txt"), numbers).toString();
  }

  private PolynomialInput polynomial(List<BigInteger> g, boolean descending) throws IOException {
    List<BigInteger> stored = new ArrayList<>(g);
    if (descending) {
      Collections.reverse(stored);
    }
    return PolynomialInput.open(
        file(stored), PLAIN, descending, false, session.hadoop(), note -> {});
  }

  private PointSource points(List<BigInteger> points) throws IOException {
    return PointSource.listed(TableInput.open(file(points), PLAIN, session.hadoop(), note -> {}));
  }

  private PlannedJob plan(BigInteger modulus, PolynomialInput g, PointSource points, int capacity) {
    List<Domain> domains = List.of(new IntegersMod(modulus));
    return EvalJob.plan(
        session,
        new EvalJob.Request(domains, List.of(g), points, Algorithm.AUTO, 0, false, CheckMode.ALL),
        capacity,
        mayFold);
  }

  private static List<String> lines(JobResult result, OutputFormat format) throws Exception {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ResultPrinter.print(result, format, 2, out, new WriteProgress());
    return out.toString(StandardCharsets.UTF_8).lines().toList();
  }

  @ParameterizedTest
  @CsvSource({
    "998244353, 32, 500, false, broadcast g",
    "998244353, 33, 600, false, broadcast g",
    "998244353, 33, 0, false, reduce g first",
    "998244353, 33, 1, false, reduce g first",
    "2305843009213693951, 3000, 32, false, reduce g first",
    "18446744073709551616, 1001, 7, true, reduce g first",
    "998244353, 33, 33, false, tree in stages",
    "2305843009213693951, 128, 128, false, tree in stages",
    "18446744073709551616, 129, 40, true, tree in stages",
    "2, 64, 170, false, tree in stages"
  })
  void routeAgreesWithHorner(
      BigInteger modulus, int length, int count, boolean descending, String route)
      throws Exception {
    List<BigInteger> g = Oracle.random(1, length, modulus);
    List<BigInteger> points = Oracle.random(2, count, modulus);
    PlannedJob job = plan(modulus, polynomial(g, descending), points(points), 32);
    assertThat(job.plan()).containsEntry("route", route);
    assertThat(lines(job.compute(), OutputFormat.TEXT)).isEqualTo(Oracle.lines(g, points, modulus));
  }

  @ParameterizedTest
  @CsvSource({
    "2^8, 300, 9, false, reduce g first",
    "2^8, 70, 40, false, tree in stages",
    "2^70, 70, 40, true, fold g in each task",
    "7^3, 40, 100, false, tree in stages",
    "998244353^2, 70, 40, false, tree in stages",
    "7, 70, 40, false, tree in stages"
  })
  void fieldsAndExtensionsTakeEveryRoute(
      String order, int length, int count, boolean folds, String route) throws Exception {
    GaloisField field = GaloisFields.of(ValueExpressions.integer(order));
    for (Domain domain : order.equals("7^3") ? List.of(field, field.extension()) : List.of(field)) {
      PlainRing plain = Rings.modular(domain).plain();
      Random random = new Random(length);
      WordArray g = random(plain, random, length);
      WordArray x = random(plain, random, count);
      boolean inT = domain instanceof Extension;
      Path coefficients = Files.write(directory.resolve("g.txt"), texts(domain, g));
      Path points = Files.write(directory.resolve("x.txt"), texts(domain, x));
      EvalJob.Request request =
          new EvalJob.Request(
              List.of(domain),
              List.of(
                  PolynomialInput.open(
                      coefficients.toString(), PLAIN, false, inT, session.hadoop(), note -> {})),
              PointSource.listed(
                  TableInput.open(points.toString(), PLAIN, session.hadoop(), note -> {})),
              Algorithm.AUTO,
              0,
              false,
              CheckMode.ALL);
      PlannedJob job = EvalJob.plan(session, request, 32, folds);
      assertThat(job.plan()).containsEntry("route", route);
      assertThat(lines(job.compute(), OutputFormat.TEXT))
          .isEqualTo(
              texts(domain, new WordArray(plain.valuesAt(g.words(), x.words()), plain.width)));
    }
  }

  private static WordArray random(PlainRing ring, Random random, int count) {
    long[] words =
        IntStream.range(0, count)
            .mapToObj(i -> ring.random(random))
            .flatMapToLong(Arrays::stream)
            .toArray();
    return new WordArray(words, ring.width);
  }

  private static List<String> texts(Domain domain, Elements elements) {
    return IntStream.range(0, elements.size())
        .mapToObj(ElementPrinter.of(domain, elements)::text)
        .toList();
  }

  @ParameterizedTest
  @CsvSource({
    "998244353, 32, 500, false, broadcast g",
    "998244353, 33, 32, false, reduce g first",
    "998244353, 33, 33, false, fold g in each task",
    "998244353, 129, 600, true, fold g in each task",
    "2305843009213693951, 700, 129, true, fold g in each task",
    "2, 64, 170, false, fold g in each task",
    "2, 33, 600, false, broadcast g",
    "18446744073709551616, 1025, 40, false, fold g in each task"
  })
  void tasksFoldWhatTheyCan(
      BigInteger modulus, int length, int count, boolean descending, String route)
      throws Exception {
    mayFold = true;
    routeAgreesWithHorner(modulus, length, count, descending, route);
  }

  @ParameterizedTest
  @CsvSource({"20, reduce g first", "50, tree in stages", "50, fold g in each task"})
  void routeTakesSeveralPolynomialsAndModuli(int count, String route) throws Exception {
    mayFold = route.startsWith("fold");
    List<BigInteger> g = Oracle.random(3, 60, P61);
    List<BigInteger> h = Oracle.random(4, 3, P61);
    EvalJob.Request request =
        new EvalJob.Request(
            List.of(RING, IntegersMod.of(10)),
            List.of(polynomial(g, false), polynomial(h, true)),
            PointSource.range(BigInteger.valueOf(-5), count),
            mayFold ? Algorithm.AUTO : Algorithm.SCR,
            mayFold ? 0 : 4,
            true,
            CheckMode.ALL);
    PlannedJob job = EvalJob.plan(session, request, 32, mayFold);
    List<String> expected = new ArrayList<>(List.of("index,point,value_0,value_1,value_2,value_3"));
    for (int i = 0; i < count; i++) {
      BigInteger x = BigInteger.valueOf(i - 5);
      StringBuilder line = new StringBuilder(i + "," + x);
      for (List<BigInteger> each : List.of(g, h)) {
        line.append("," + Oracle.value(each, x, P30) + "," + Oracle.value(each, x, BigInteger.TEN));
      }
      expected.add(line.toString());
    }
    assertThat(job.plan()).containsEntry("route", route);
    assertThat(lines(job.compute(), OutputFormat.CSV)).isEqualTo(expected);
  }

  @Test
  void segmentsFoldOverSeveralRounds() {
    List<BigInteger> g = Oracle.random(5, 300, P30);
    Elements coefficients = RING.elements(g.stream().mapToLong(BigInteger::longValue).toArray());
    NumberStream parts = NumberStream.Indexed.of(session.share(List.of(coefficients)), 11);
    try (SpreadReduction reduction = new SpreadReduction(session, RING, RING.elements(2, 3), 8)) {
      assertThat(reduction.remainder(new PolynomialSource.Stream(parts, false)))
          .isEqualTo(Polynomials.divide(RING, coefficients, RING.elements(6, -5, 1)).remainder());
    }
  }

  @ParameterizedTest
  @CsvSource({
    "2305843009213693951, 140000, 4096",
    "2305843009213693951, 16384, 16384",
    "998244353, 8192, 8192"
  })
  void shufflesWhatThePlanSays(BigInteger modulus, int length, int count) throws Exception {
    PolynomialInput g = polynomial(Oracle.random(6, length, modulus), false);
    PlannedJob job = plan(modulus, g, points(Oracle.random(7, count, modulus)), 4096);
    AtomicLong written = new AtomicLong();
    SparkListener listener =
        new SparkListener() {
          @Override
          public void onTaskEnd(SparkListenerTaskEnd end) {
            written.addAndGet(end.taskMetrics().shuffleWriteMetrics().bytesWritten());
          }
        };
    SparkContext spark = session.spark().sc();
    spark.listenerBus().waitUntilEmpty();
    spark.addSparkListener(listener);
    try {
      assertThat(lines(job.compute(), OutputFormat.TEXT)).hasSize(count);
      spark.listenerBus().waitUntilEmpty();
    } finally {
      spark.removeSparkListener(listener);
    }
    assertThat(written.doubleValue() / (Long) job.plan().get("bytes shuffled")).isBetween(0.9, 1.1);
  }

  @Test
  void resultLargerThanOnePageArrivesWhole() {
    Elements sent = RING.elements(1, 2, 3, 4, 5);
    JavaRDD<Elements> single = session.spark().parallelize(List.of(sent), 1);
    assertThat(ParcelShuffle.fetch(single, 7, ParcelShuffle.PAGE_BYTES / 2)).isEqualTo(sent);
  }

  @Test
  void forestCoversThePointsAndRefusesPastItsLimits() {
    assertThat(StageForest.of(65, 1000, 32)).isEqualTo(new StageForest(32, 4, 4, 8));
    assertThat(StageForest.of(1024, 64, 32)).isEqualTo(new StageForest(32, 2, 32, 1));
    assertThatThrownBy(() -> StageForest.of(1025, 64, 32))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("--executor-memory");
    assertThatThrownBy(() -> StageForest.of(64, 1L << 62, 32)).isInstanceOf(InputException.class);
  }

  @Test
  void partsOfTheLongestRangeAddUp() {
    NumberStream sequence =
        PointSource.range(BigInteger.ONE, 1L << 62).stream(List.of(RING), 7, session::hadoop);
    assertThat(Arrays.stream(sequence.sizes(session.spark())).sum()).isEqualTo(1L << 62);
    BigInteger start = BigInteger.valueOf((1L << 62) - sequence.size(6) + 1);
    assertThat(sequence.open(6).next(1).in(0)).isEqualTo(RING.builder().add(start).build());
  }
}
