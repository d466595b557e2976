package io.polyeval.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.polyeval.input.PolynomialInput;
import io.polyeval.input.TableInput;
import io.polyeval.input.columns.TableSettings;
import io.polyeval.multipoint.Algorithm;
import io.polyeval.output.commit.IfExists;
import io.polyeval.output.commit.OutputDirectory;
import io.polyeval.output.commit.RunRequest;
import io.polyeval.output.formats.OutputFormat;
import io.polyeval.output.formats.WriteProgress;
import io.polyeval.output.store.PartChecker;
import io.polyeval.poly.Polynomials;
import io.polyeval.ring.CheckFailedException;
import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import io.polyeval.ring.Extension;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.plain.CheckMode;
import io.polyeval.ring.plain.FaultSite;
import io.polyeval.spark.eval.EvalJob;
import io.polyeval.spark.runtime.JobSession;
import io.polyeval.spark.runtime.PlannedJob;
import io.polyeval.spark.source.PointSource;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import org.apache.spark.TaskContext;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** One wrong number on the way to a remainder fails the job, and nothing is committed. */
class RouteFaultsTest {
  private static final int CAPACITY = 16;
  private static final int LENGTH = 2 * CAPACITY;
  private static final String JOB_PROPERTY = "polyeval.test.job";
  private static final String REDUCED = "reduce g first";
  private static final String FOLDED = "fold g in each task";
  private static final String STAGED = "tree in stages";

  private final JobSession session = LocalSpark.session();
  @TempDir Path directory;
  private int jobs;

  @AfterEach
  void close() {
    session.close();
  }

  static List<Domain> residues() {
    return List.of(
        new IntegersMod(Oracle.P61), IntegersMod.of(2), new IntegersMod(BigInteger.TWO.pow(64)));
  }

  static List<Domain> rings() {
    IntegersMod two = IntegersMod.of(2);
    List<Domain> rings = new ArrayList<>(residues());
    rings.add(new Extension(two, (WordArray) two.elements(1, 1, 1)));
    return rings;
  }

  @ParameterizedTest
  @MethodSource("rings")
  void reductionFindsOneWrongNumber(Domain domain) {
    assertFinds(domain, REDUCED, FaultSite.PRODUCT_OVER_POINTS, 1, 0);
    assertFinds(domain, REDUCED, FaultSite.REMAINDER, 1, 0);
    // The last to pass is on its way to the driver. The error z vanishes at all points but one.
    assertFinds(
        domain, REDUCED, FaultSite.REMAINDER, passes(domain, REDUCED, FaultSite.REMAINDER), 1);
  }

  @ParameterizedTest
  @MethodSource("rings")
  void foldingFindsOneWrongNumber(Domain domain) {
    assertFinds(domain, FOLDED, FaultSite.REMAINDER, 1, 1);
    assertFinds(domain, FOLDED, FaultSite.VALUES, 1, 1);
  }

  @ParameterizedTest
  @MethodSource("residues")
  void stagesFindOneWrongNumber(Domain domain) {
    assertFinds(domain, STAGED, FaultSite.SPREAD_PRODUCT, 1, 1);
    // Each leaf has one point that is not 0, and only there does the error z show.
    assertFinds(domain, STAGED, FaultSite.REMAINDER, 1, 1);
  }

  @Test
  void stagesFindFaultsInALeafProductAndOnTheWayDown() {
    Domain domain = IntegersMod.of(2);
    assertFinds(domain, STAGED, FaultSite.PRODUCT_OVER_POINTS, 1, 1);
    int last = passes(domain, STAGED, FaultSite.SPREAD_PRODUCT);
    assertFinds(domain, STAGED, FaultSite.SPREAD_PRODUCT, last, CAPACITY - 1);
  }

  /** Runs a sound job, and counts what passes the site. */
  private int passes(Domain domain, String route, FaultSite site) {
    AtomicInteger passes = new AtomicInteger();
    Path output = directory.resolve("out" + jobs++);
    inject(
        site,
        numbers -> {
          passes.incrementAndGet();
          return numbers;
        },
        () -> assertThat(catchThrowable(() -> run(domain, route, output))).isNull());
    assertThat(output).isNotEmptyDirectory();
    return passes.get();
  }

  /** Adds 1 to the number at an index, in the one polynomial whose turn it is. */
  private void assertFinds(Domain domain, String route, FaultSite site, int turn, int index) {
    AtomicInteger passes = new AtomicInteger();
    Elements error = domain.elements(1).gather(index + 1, i -> i == index ? 0 : -1);
    UnaryOperator<Elements> fault =
        numbers ->
            passes.incrementAndGet() == turn
                ? Polynomials.add(domain, numbers, error)
                    .slice(0, Math.max(numbers.size(), index + 1))
                : numbers;
    Path output = directory.resolve("out" + jobs++);
    inject(
        site,
        fault,
        () ->
            assertThat(new AssertionError(catchThrowable(() -> run(domain, route, output))))
                .as("%s, turn %d", site, turn)
                .hasRootCauseInstanceOf(CheckFailedException.class));
    assertThat(output).doesNotExist();
  }

  /** Leaves out the tasks of a job that failed before, which may still be running. */
  private void inject(FaultSite site, UnaryOperator<Elements> fault, Runnable job) {
    String name = UUID.randomUUID().toString();
    session.spark().setLocalProperty(JOB_PROPERTY, name);
    site.inject(
        numbers -> {
          TaskContext task = TaskContext.get();
          boolean own = task == null || name.equals(task.getLocalProperty(JOB_PROPERTY));
          return own ? fault.apply(numbers) : numbers;
        },
        job);
  }

  private void run(Domain domain, String route, Path output) throws Exception {
    List<BigInteger> points = new ArrayList<>();
    for (int leaf = 0; leaf < (route.equals(REDUCED) ? 1 : 2); leaf++) {
      points.addAll(Collections.nCopies(CAPACITY - 1, BigInteger.ZERO));
      points.add(BigInteger.ONE);
    }
    String g = file("g.txt", Collections.nCopies(LENGTH, BigInteger.ONE));
    TableSettings settings = TableSettings.DEFAULT;
    EvalJob.Request request =
        new EvalJob.Request(
            List.of(domain),
            List.of(PolynomialInput.open(g, settings, false, false, session.hadoop(), note -> {})),
            PointSource.listed(
                TableInput.open(file("h.txt", points), settings, session.hadoop(), note -> {})),
            Algorithm.AUTO,
            0,
            false,
            CheckMode.ALL);
    PlannedJob job = EvalJob.plan(session, request, CAPACITY, route.equals(FOLDED));
    assertThat(job.plan()).containsEntry("route", route);
    PartChecker checker = new PartChecker(session.hadoop(), session::spark);
    OutputDirectory target =
        OutputDirectory.of(
            output.toString(), IfExists.ERROR, new RunRequest("eval"), checker, session.hadoop());
    assertThat(target.prepare()).isTrue();
    target.write(job.compute(), OutputFormat.TEXT, Map::of, new WriteProgress());
  }

  private String file(String name, List<BigInteger> numbers) throws IOException {
    return Oracle.write(directory.resolve(name), numbers).toString();
  }
}
