package io.polyeval.spark.rows;

import io.polyeval.multipoint.RootsOfUnity;
import io.polyeval.output.formats.OutputFormat;
import io.polyeval.ring.Domain;
import io.polyeval.spark.algebra.InterpolateJob;
import io.polyeval.spark.eval.roots.LongTransformJob;
import io.polyeval.spark.eval.staged.SampleStreams;
import io.polyeval.spark.runtime.JobSession;
import io.polyeval.spark.runtime.PlannedJob;
import io.polyeval.spark.source.CountedStream;
import io.polyeval.spark.source.PointSource;
import io.polyeval.spark.source.ValueList;
import io.polyeval.spark.spread.LongPolynomial;
import java.util.List;
import java.util.Optional;

/** The commands with {@code --values}, for a list that is too long for a {@link ValuesJob}. */
public record LongValuesJob(JobSession session, ValueList values, PointSource points) {
  /** Plans the polynomial that takes the values, unless one task finds it or no route can. */
  public Optional<PlannedJob> interpolate(OutputFormat format) {
    Domain domain = values.domain();
    Optional<RootsOfUnity> roots = points.roots(domain);
    if (!LongPolynomial.canBeWritten(format)
        || roots.filter(set -> ValuesJob.fitsDriver(session, set)).isPresent()) {
      return Optional.empty();
    }
    Optional<LongTransformJob> transform = roots.flatMap(set -> transformOn(List.of(set)));
    if (transform.isPresent()) {
      return Optional.of(transform.get().interpolate(values, roots.orElseThrow().set(), format));
    }
    long count = points.estimate(domain);
    if (!InterpolateJob.takesStages(session, domain, count, format)) {
      return Optional.empty();
    }
    return Optional.of(
        InterpolateJob.inStages(session, domain, count, format, parts -> samples(domain, parts)));
  }

  private SampleStreams samples(Domain ring, int parts) {
    CountedStream x =
        CountedStream.of(
            session.spark(), points.stream(List.of(ring), parts, session.taskAccess()));
    return new SampleStreams(
        ring,
        x,
        values.open(session, x.length()),
        row -> points.place(ring, row).orElse("point " + (row + 1) + " of " + values.pointsName()));
  }

  /** Plans its values on other points, if both sets are roots of unity and the first is long. */
  public Optional<PlannedJob> extend(PointSource targets, boolean showsPoints) {
    Optional<RootsOfUnity> from = points.roots(values.domain());
    Optional<RootsOfUnity> to = targets.roots(values.domain());
    if (from.isEmpty() || to.isEmpty() || ValuesJob.fitsDriver(session, from.get())) {
      return Optional.empty();
    }
    return transformOn(List.of(from.get(), to.get()))
        .map(job -> job.extend(values, from.get().set(), to.get(), showsPoints));
  }

  private Optional<LongTransformJob> transformOn(List<RootsOfUnity> sets) {
    long size = sets.get(0).size();
    if (values.isReadAnywhere()) {
      values.require(values.table().estimatedCount(values.domain()), size);
    }
    return LongTransformJob.on(session, sets.stream().map(RootsOfUnity::set).toList(), size);
  }
}
