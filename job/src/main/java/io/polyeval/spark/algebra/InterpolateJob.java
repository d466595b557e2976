package io.polyeval.spark.algebra;

import io.polyeval.input.SampleTable;
import io.polyeval.input.Samples;
import io.polyeval.input.table.TableSplit;
import io.polyeval.multipoint.Interpolation;
import io.polyeval.output.formats.JobResult;
import io.polyeval.output.formats.OutputFormat;
import io.polyeval.output.formats.ResultColumn;
import io.polyeval.output.formats.RowBlock;
import io.polyeval.output.notation.Formula;
import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import io.polyeval.ring.kind.RingKind;
import io.polyeval.ring.registry.Rings;
import io.polyeval.spark.eval.staged.SampleStreams;
import io.polyeval.spark.eval.staged.StageForest;
import io.polyeval.spark.eval.staged.StagedInterpolation;
import io.polyeval.spark.runtime.BroadcastValue;
import io.polyeval.spark.runtime.ClusterResources;
import io.polyeval.spark.runtime.JobSession;
import io.polyeval.spark.runtime.PlannedJob;
import io.polyeval.spark.runtime.SparkWorkers;
import io.polyeval.spark.runtime.TaskCapacity;
import io.polyeval.spark.source.CountedStream;
import io.polyeval.spark.source.NumberBlock;
import io.polyeval.spark.source.NumberStream;
import io.polyeval.spark.source.PointSource;
import io.polyeval.spark.spread.LongPolynomial;
import io.polyeval.support.Counts;
import java.io.Serializable;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.storage.StorageLevel;

/** Plans {@code interpolate}: one tree in one task if that fits, and else a tree in stages. */
public final class InterpolateJob {
  private InterpolateJob() {}

  /** Chooses the route for a table of samples, whose polynomial is written in this format. */
  public static PlannedJob plan(JobSession session, SampleTable samples, OutputFormat format) {
    Domain domain = samples.domain();
    OptionalLong estimate =
        Rings.kind(domain).family() != RingKind.Family.MODULAR
            ? OptionalLong.empty()
            : samples.estimatedCount();
    long count = PointSource.rounded(estimate.orElse(0));
    if (!takesStages(session, domain, count, format)) {
      Samples all = samples.read();
      count = all.x().size();
      // The estimate may have been too low.
      if (estimate.isEmpty() || !takesStages(session, domain, count, format)) {
        return plan(session, domain, all);
      }
    }
    Function<List<TableSplit>, CountedStream> counted =
        splits ->
            CountedStream.of(session.spark(), new NumberStream.Files(splits, session.taskAccess()));
    return inStages(
        session,
        domain,
        count,
        format,
        parts ->
            new SampleStreams(
                domain,
                counted.apply(samples.pointSplits(parts)),
                counted.apply(samples.valueSplits(parts)),
                samples::place));
  }

  /** Tells whether so many samples are too many for one task, and stages can take them. */
  public static boolean takesStages(
      JobSession session, Domain domain, long count, OutputFormat format) {
    return Rings.kind(domain).family() == RingKind.Family.MODULAR
        && LongPolynomial.canBeWritten(format)
        && treeBytes(domain, count) > session.resources().executorBytes();
  }

  /** Plans the stages for about {@code count} samples, which are opened in so many parts. */
  public static PlannedJob inStages(
      JobSession session,
      Domain ring,
      long count,
      OutputFormat format,
      IntFunction<SampleStreams> samples) {
    int capacity = leafSize(ring, session.resources());
    StageForest forest = StagedInterpolation.forest(count, capacity);
    int parts = session.resources().slots();
    return new PlannedJob(
            () ->
                StagedInterpolation.run(session.spark(), samples.apply(parts), capacity)
                    .result(format))
        .with("algorithm", "subproduct tree")
        .with("block size", capacity)
        .with("partitions", forest.leaves())
        .with("route", "tree in stages")
        .with("estimated samples", count)
        .with("levels in stages", forest.levels())
        .with("memory per task", ClusterResources.size(treeBytes(ring, capacity)))
        .with("bytes shuffled", StagedInterpolation.shuffledBytes(ring, count, forest));
  }

  private static int leafSize(Domain domain, ClusterResources resources) {
    int size = TaskCapacity.of(List.of(domain), 1, resources);
    while (size > 2 && treeBytes(domain, size) > resources.taskBytes(0)) {
      size /= 2;
    }
    return size;
  }

  /** Returns the heap for a tree that keeps the transforms of all its levels. */
  private static long treeBytes(Domain domain, long count) {
    long copies = 2L * Counts.ceilLog(count + 1) + TaskCapacity.PRODUCT_COPIES;
    return (long) ((double) count * (double) (copies * TaskCapacity.transformBytes(domain)));
  }

  /** Refuses samples whose tree would not fit an executor. */
  public static PlannedJob plan(JobSession session, Domain domain, Samples samples) {
    int count = samples.x().size();
    if (count == 0) {
      session.warn("there are no samples, so the polynomial is 0; check that this is the file");
    }
    long bytes = heapBytes(domain, samples.x(), samples.y());
    // The only task has its executor to itself.
    session.resources().requireOnExecutor("interpolating " + count + " samples", bytes, 0);
    return new PlannedJob(() -> compute(session, domain, samples))
        .with("algorithm", "subproduct tree")
        .with("block size", count)
        .with("partitions", 1)
        .with("memory per task", ClusterResources.size(bytes));
  }

  /** Returns the heap for a tree of transforms, or for the growth of exact numbers. */
  private static long heapBytes(Domain domain, Elements x, Elements y) {
    long count = x.size();
    int levels = Counts.ceilLog(count + 1);
    int copies = TaskCapacity.PRODUCT_COPIES;
    if (Rings.kind(domain).family() == RingKind.Family.EXACT) {
      // A coefficient is as long as a few products of all the points.
      double bits = NumberBlock.largestBits(x) + levels;
      return (long) (copies * (double) count * ((double) count * bits / Byte.SIZE))
          + copies * y.bytes();
    }
    return treeBytes(domain, count);
  }

  /** The polynomial, or else the two samples that rule one out, and why. */
  public record Outcome(Elements polynomial, int earlier, int later, String cause)
      implements Serializable {}

  private static JobResult compute(JobSession session, Domain domain, Samples samples) {
    BroadcastValue<List<Elements>> shared = session.share(List.of(samples.x(), samples.y()));
    JavaRDD<Outcome> outcome =
        SparkWorkers.numbers(session.spark(), 1)
            .map(any -> interpolate(domain, shared.value().get(0), shared.value().get(1)))
            .persist(StorageLevel.DISK_ONLY());
    // Only the driver can find a sample's line.
    List<Outcome> clashes = outcome.filter(each -> each.later() >= 0).collect();
    if (!clashes.isEmpty()) {
      Outcome clash = clashes.get(0);
      throw Samples.refusal(
          samples.place(clash.earlier()), samples.place(clash.later()), clash.cause());
    }
    JavaRDD<RowBlock> row =
        outcome.map(
            each -> RowBlock.of(1).with(List.of(Formula.dense(domain, "x", each.polynomial()))));
    return JobResult.of(List.of(ResultColumn.polynomial("polynomial")), row, () -> new long[] {1});
  }

  private static Outcome interpolate(Domain domain, Elements x, Elements y) {
    try {
      return new Outcome(Interpolation.interpolate(domain, x, y), -1, -1, "");
    } catch (Interpolation.SampleException clash) {
      return new Outcome(
          domain.elements(),
          Math.min(clash.first(), clash.second()),
          Math.max(clash.first(), clash.second()),
          String.valueOf(clash.getMessage()));
    }
  }
}
