package io.polyeval.spark.algebra;

import io.polyeval.input.Samples;
import io.polyeval.input.fault.InputException;
import io.polyeval.multipoint.Interpolation;
import io.polyeval.output.formats.JobResult;
import io.polyeval.output.formats.ResultColumn;
import io.polyeval.output.formats.RowBlock;
import io.polyeval.output.notation.Formula;
import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import io.polyeval.ring.kind.RingKind;
import io.polyeval.ring.registry.Rings;
import io.polyeval.spark.runtime.BroadcastValue;
import io.polyeval.spark.runtime.ClusterResources;
import io.polyeval.spark.runtime.JobSession;
import io.polyeval.spark.runtime.PlannedJob;
import io.polyeval.spark.runtime.SparkWorkers;
import io.polyeval.spark.runtime.TaskCapacity;
import io.polyeval.spark.source.NumberBlock;
import io.polyeval.support.Counts;
import java.io.Serializable;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.storage.StorageLevel;

/** Plans {@code interpolate}, which is one tree in one task. */
public final class InterpolateJob {
  private InterpolateJob() {}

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
    return count * (2L * levels + copies) * TaskCapacity.transformBytes(domain);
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
      throw new InputException(
          (samples.place(clash.later()) + ": " + clash.cause())
              + ("; remove this sample or the one at " + samples.place(clash.earlier())));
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
