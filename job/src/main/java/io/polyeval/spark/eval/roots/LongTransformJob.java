package io.polyeval.spark.eval.roots;

import io.polyeval.multipoint.CheckedEvaluator;
import io.polyeval.multipoint.Progression;
import io.polyeval.multipoint.RootsOfUnity;
import io.polyeval.multipoint.roots.RootSet;
import io.polyeval.output.formats.JobResult;
import io.polyeval.output.formats.OutputFormat;
import io.polyeval.output.formats.RowBlock;
import io.polyeval.ring.Elements;
import io.polyeval.spark.eval.block.EvalColumns;
import io.polyeval.spark.runtime.ClusterResources;
import io.polyeval.spark.runtime.JobSession;
import io.polyeval.spark.runtime.LazyIterators;
import io.polyeval.spark.runtime.PackedWords;
import io.polyeval.spark.runtime.PlannedJob;
import io.polyeval.spark.source.CountedStream;
import io.polyeval.spark.source.PolynomialSource;
import io.polyeval.spark.source.ValueList;
import io.polyeval.spark.spread.OrderedBlocks;
import io.polyeval.spark.spread.SpreadFourier;
import io.polyeval.spark.spread.StreamedPolynomial;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;

/**
 * Plans the route "spread transform" of {@code eval}, {@code interpolate} and {@code extend}. Each
 * {@link SpreadFourier} shuffles its size once. One more shuffle deals an input that cannot be read
 * at any place, and one more puts a result into natural order.
 */
public final class LongTransformJob {
  private final JobSession session;
  private final FourierPlan plan;
  private double shuffledBytes;
  private int shuffles;

  private LongTransformJob(JobSession session, FourierPlan plan) {
    this.session = session;
    this.plan = plan;
  }

  /**
   * Returns the job for transforms on these sets, if they are powers of two of points in prime
   * fields.
   *
   * @param length that of the longest input
   */
  public static Optional<LongTransformJob> on(JobSession session, List<RootSet> sets, long length) {
    return FourierPlan.of(sets, length, session.resources())
        .map(plan -> new LongTransformJob(session, plan));
  }

  /** Tells whether the executors hold its tasks; if not, planning it refuses. */
  public boolean fits() {
    return plan.fits(session.resources());
  }

  /** Plans the values of polynomials, given as a list for each set. */
  public PlannedJob evaluate(
      List<List<PolynomialSource>> polynomials, List<RootsOfUnity> sets, EvalColumns columns) {
    for (int domain = 0; domain < sets.size(); domain++) {
      RootSet set = sets.get(domain).set();
      for (PolynomialSource g : polynomials.get(domain)) {
        shuffling(!g.isReadAnywhere(), g.length(), set);
        shufflingValues(set);
      }
    }
    long shared =
        polynomials.stream().flatMap(List::stream).mapToLong(PolynomialSource::sharedBytes).sum();
    return described(
        shared,
        () -> {
          List<OrderedBlocks> values = new ArrayList<>();
          for (int index = 0; index < polynomials.get(0).size(); index++) {
            for (int domain = 0; domain < sets.size(); domain++) {
              StreamedPolynomial g =
                  StreamedPolynomial.of(
                      session,
                      polynomials.get(domain).get(index),
                      classSize(sets.get(domain).set()));
              values.add(transforms().evaluate(g, sets.get(domain).set()));
            }
          }
          return table(values, sets, columns);
        });
  }

  /** Plans the polynomial that takes the values, which are opened and counted on demand. */
  public PlannedJob interpolate(ValueList values, RootSet set, OutputFormat format) {
    shuffling(!values.isReadAnywhere(), set.size(), set);
    shuffling(true, set.size(), set);
    shuffling(true, set.size(), set);
    return described(
        0, () -> transforms().interpolate(values.open(session, set.size()), set).result(format));
  }

  /** Plans the values of that polynomial on a second set. */
  public PlannedJob extend(ValueList values, RootSet from, RootsOfUnity to, boolean showsPoints) {
    shuffling(!values.isReadAnywhere(), from.size(), from);
    shuffling(true, from.size(), from);
    shufflingValues(to.set());
    EvalColumns columns = EvalColumns.of(List.of(to.domain()), 1, showsPoints, false);
    return described(
        0,
        () -> {
          CountedStream given = values.open(session, from.size());
          return table(List.of(transforms().extend(given, from, to.set())), List.of(to), columns);
        });
  }

  private int classSize(RootSet set) {
    return Math.toIntExact(set.size() / plan.classes());
  }

  private SpreadFourier transforms() {
    return new SpreadFourier(session.spark(), plan.classes());
  }

  private void shufflingValues(RootSet set) {
    shuffling(true, set.size(), set);
    shuffling(!set.bitReversed(), set.size(), set);
  }

  private void shuffling(boolean happens, long count, RootSet set) {
    if (happens) {
      shuffles++;
      shuffledBytes += (double) count * PackedWords.elementBytes(set.kind().base());
    }
  }

  private PlannedJob described(long sharedBytes, Supplier<JobResult> computation) {
    session.resources().requireOnExecutor("the transform", sharedBytes, plan.taskBytes());
    return new PlannedJob(computation)
        .with("algorithm", "transform")
        .with("route", "spread transform")
        .with("partitions", plan.classes())
        .with("memory per task", ClusterResources.size(plan.taskBytes()))
        .with("shuffles", shuffles)
        .with("bytes shuffled", (long) shuffledBytes);
  }

  /** Sets the columns of values side by side, after those of the points that are shown. */
  private static JobResult table(
      List<OrderedBlocks> values, List<RootsOfUnity> sets, EvalColumns columns) {
    JavaRDD<List<Elements>> together = values.get(0).blocks().map(List::of);
    for (OrderedBlocks next : values.subList(1, values.size())) {
      together =
          together
              .zip(next.blocks())
              .map(two -> Stream.concat(two._1().stream(), Stream.of(two._2())).toList());
    }
    List<Progression> shown =
        sets.stream().skip(columns.firstShown()).map(RootsOfUnity::progression).toList();
    long[] sizes = values.get(0).sizes();
    JavaRDD<RowBlock> rows =
        together.mapPartitionsWithIndex(
            (task, blocks) -> {
              long[] next = {task * sizes[0]};
              return LazyIterators.map(
                  blocks,
                  block -> {
                    int count = block.get(0).size();
                    long from = next[0];
                    next[0] += count;
                    Stream<Elements> points =
                        shown.stream().map(each -> CheckedEvaluator.points(each, from, count));
                    return RowBlock.of(
                        count, Stream.concat(points, block.stream()).toArray(Elements[]::new));
                  });
            },
            false);
    return JobResult.of(columns.columns(), rows, () -> sizes);
  }
}
