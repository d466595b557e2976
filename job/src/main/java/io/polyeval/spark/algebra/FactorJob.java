package io.polyeval.spark.algebra;

import io.polyeval.factor.Factoring;
import io.polyeval.factor.RationalFactoring;
import io.polyeval.output.formats.JobResult;
import io.polyeval.output.formats.ResultColumn;
import io.polyeval.output.formats.RowBlock;
import io.polyeval.output.notation.Formula;
import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import io.polyeval.spark.runtime.ClusterResources;
import io.polyeval.spark.runtime.JobSession;
import io.polyeval.spark.runtime.PlannedJob;
import io.polyeval.spark.runtime.SparkWorkers;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;

/**
 * Plans {@code factor}. Tasks take the giant steps and form the interval polynomials, in rounds;
 * the driver takes the baby steps and the gcds, splits and checks. Over the rationals it also lifts
 * and recombines.
 */
public final class FactorJob {
  /** A polynomial other than zero, constant first. */
  public record Subject(Domain domain, String variable, Elements coefficients) {}

  private record Line(int degree, int multiplicity, Elements polynomial) {}

  private FactorJob() {}

  /** Plans modulo a prime, and refuses a polynomial whose tables would not fit. */
  public static PlannedJob plan(
      JobSession session, Factoring factoring, Subject subject, boolean distinctDegree) {
    Elements f = subject.coefficients;
    Factoring spread = factoring.on(seconds -> SparkWorkers.beforeStart(session, seconds));
    return plan(
        session,
        subject,
        factoring.estimate(f.size() - 1),
        "",
        () ->
            (distinctDegree ? spread.distinctDegree(f) : spread.factor(f))
                .stream()
                    .map(g -> new Line(g.degree(), g.multiplicity(), g.polynomial()))
                    .toList());
  }

  /** Plans over the rationals. The sizes are those of one factorisation modulo a prime. */
  public static PlannedJob plan(JobSession session, RationalFactoring factoring, Subject subject) {
    Elements f = subject.coefficients;
    RationalFactoring spread = factoring.on(seconds -> SparkWorkers.beforeStart(session, seconds));
    return plan(
        session,
        subject,
        factoring.estimate(f.size() - 1),
        " modulo a prime, then Hensel lifting and van Hoeij's recombination",
        () ->
            spread.factor(f).stream()
                .map(g -> new Line(g.degree(), g.multiplicity(), g.polynomial()))
                .toList());
  }

  private static PlannedJob plan(
      JobSession session,
      Subject subject,
      Factoring.Estimate estimate,
      String laterSteps,
      Supplier<List<Line>> lines) {
    String what = "factoring a polynomial of degree " + (subject.coefficients.size() - 1);
    session.resources().requireOnDriver(what, estimate.bytes());
    int tasks = estimate.tasks(SparkWorkers.beforeStart(session, estimate.seconds()).count());
    if (tasks > 1) {
      // The tasks of an executor share the tables, which are most of the bytes.
      session.resources().requireOnExecutor(what, estimate.bytes(), estimate.bytesPerTask());
    }
    return new PlannedJob(() -> result(subject, lines.get()))
        .with("algorithm", estimate.method().name().toLowerCase(Locale.ROOT) + laterSteps)
        .with("baby steps", estimate.babySteps())
        .with("partitions", tasks)
        .with("intervals", estimate.intervals())
        .with("memory per task", ClusterResources.size(estimate.bytes() + estimate.bytesPerTask()));
  }

  private static JobResult result(Subject subject, List<Line> factors) {
    List<ResultColumn> columns =
        List.of(
            ResultColumn.number("degree", ResultColumn.COUNTS),
            ResultColumn.number("multiplicity", ResultColumn.COUNTS),
            ResultColumn.polynomial("factor"));
    RowBlock rows =
        RowBlock.of(
                factors.size(), counts(factors, Line::degree), counts(factors, Line::multiplicity))
            .with(
                factors.stream()
                    .map(g -> Formula.dense(subject.domain, subject.variable, g.polynomial))
                    .toList());
    return JobResult.of(columns, List.of(rows));
  }

  private static Elements counts(List<Line> factors, ToLongFunction<Line> count) {
    return ResultColumn.COUNTS.elements(factors.stream().mapToLong(count).toArray());
  }
}
