package io.polyeval.spark.rows;

import io.polyeval.input.PolynomialInput;
import io.polyeval.input.Samples;
import io.polyeval.input.TableInput;
import io.polyeval.input.fault.InputLimits;
import io.polyeval.multipoint.Interpolation;
import io.polyeval.multipoint.RootsOfUnity;
import io.polyeval.multipoint.engine.SampleClash;
import io.polyeval.output.formats.JobResult;
import io.polyeval.output.notation.Formula;
import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import io.polyeval.ring.plain.CheckMode;
import io.polyeval.ring.registry.Rings;
import io.polyeval.rows.RowMap;
import io.polyeval.rows.problem.RootPoints;
import io.polyeval.rows.problem.RowPoints;
import io.polyeval.rows.problem.RowProblem;
import io.polyeval.spark.algebra.InterpolateJob;
import io.polyeval.spark.runtime.ClusterResources;
import io.polyeval.spark.runtime.JobSession;
import io.polyeval.spark.runtime.PlannedJob;
import io.polyeval.spark.source.ValueList;
import java.util.List;
import java.util.function.Function;

/**
 * The commands with {@code --values}: one list of values, which the driver holds with its points.
 * To extend it is to interpolate it, and then to run {@code eval} on the second set.
 */
public final class ValuesJob {
  private final JobSession session;
  private final Domain domain;
  private final HeldPoints points;
  private final Elements values;

  /** Reads the values, and refuses them unless there is one for each point. */
  public ValuesJob(JobSession session, Domain domain, TableInput table, HeldPoints points) {
    this.session = session;
    this.domain = domain;
    this.points = points;
    values = table.list(domain);
    new ValueList(table, domain, points.name()).require(values.size(), points.size());
    points.notEmpty();
  }

  /** Tells whether the driver can interpolate on these roots of unity. */
  static boolean fitsDriver(JobSession session, RootsOfUnity roots) {
    long heap = session.resources().driverBytes();
    long words = Rings.modular(roots.domain()).width();
    return roots.size() <= InputLimits.MAX_DEGREE / words
        && bytes(planned(roots.domain(), new RootPoints(roots), heap)) <= heap;
  }

  private static RowMap planned(Domain domain, RowPoints points, long heap) {
    return RowMap.planned(RowProblem.interpolation(domain, points), 1, heap, 1);
  }

  /** Plans the polynomial that takes the values. */
  public PlannedJob interpolate() {
    if (points.points().roots().isEmpty()) {
      return InterpolateJob.plan(
          session, domain, new Samples(points.points().list(), values, points.places()));
    }
    RowMap map = onDriver();
    return new PlannedJob(
            () -> JobResult.polynomials(List.of(Formula.dense(domain, "x", polynomial(map)))))
        .with("algorithm", map.plan().route().name())
        .with("block size", values.size())
        .with("partitions", 1)
        .with("memory on the driver", ClusterResources.size(bytes(map)));
  }

  /** Plans the values of that polynomial at other points, which may be of any number. */
  public PlannedJob extend(Function<PolynomialInput, PlannedJob> eval) {
    RowMap map = onDriver();
    Function<Elements, PlannedJob> evalOf =
        g -> eval.apply(PolynomialInput.ofCoefficients("--values", domain, g));
    // Any polynomial of this length has the same plan.
    PlannedJob foreseen = evalOf.apply(domain.elements(1).gather(values.size(), i -> 0));
    PlannedJob job = new PlannedJob(() -> evalOf.apply(polynomial(map)).compute());
    foreseen.plan().forEach(job::with);
    foreseen.warningIfEmpty().ifPresent(job::warningIfEmpty);
    if (foreseen.check().mode() == CheckMode.SAMPLE) {
      job.sampled(foreseen.check().missChance());
    }
    return job.with("interpolation", map.plan().route().name() + ", on the driver")
        .with("memory on the driver", ClusterResources.size(bytes(map)));
  }

  private RowMap onDriver() {
    ClusterResources resources = session.resources();
    RowMap map = planned(domain, points.points(), resources.driverBytes());
    resources.requireOnDriver("interpolating " + values.size() + " values", bytes(map));
    return map;
  }

  private static long bytes(RowMap map) {
    return (long) map.plan().cost().bytes(1);
  }

  /** Listed points may repeat with their values, as samples may, which rows do not allow. */
  private Elements polynomial(RowMap map) {
    try {
      points.points().requireDistinct();
    } catch (SampleClash perhapsRepeated) {
      try {
        return Interpolation.interpolate(domain, points.points().list(), values);
      } catch (Interpolation.SampleException clash) {
        throw points.refusal(clash.first(), clash.second(), clash);
      }
    }
    return map.apply(values).trimmed();
  }
}
