package io.polyeval.spark.matrix;

import io.polyeval.input.fault.InputException;
import io.polyeval.matrix.ReducedPowers;
import io.polyeval.matrix.SquareMatrix;
import io.polyeval.matrix.power.PowerPlan;
import io.polyeval.matrix.power.PowerTooLargeException;
import io.polyeval.poly.multivariate.FewTerms;
import io.polyeval.ring.kind.RingKind;
import io.polyeval.ring.registry.Rings;
import io.polyeval.spark.runtime.ClusterResources;
import io.polyeval.spark.runtime.JobSession;
import io.polyeval.spark.runtime.PlannedJob;
import io.polyeval.spark.runtime.SparkWorkers;
import io.polyeval.support.Workers;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;

/**
 * The command {@code matrix} for a g of few terms and any degree. The driver reduces g(A) to a
 * short polynomial of a matrix, with large products dealt out to the tasks, and a {@link MatrixJob}
 * then applies that.
 */
public final class PowersJob {
  /** The minimal polynomial, or a squaring, is about this share of the work, and one Spark job. */
  private static final double SHARE_OF_ONE_CALL = 1.0 / 16;

  private PowersJob() {}

  /**
   * Plans the reduction, and refuses one that does not fit.
   *
   * @param rest plans the job for the reduced problem
   */
  public static PlannedJob plan(
      JobSession session,
      SquareMatrix matrix,
      FewTerms g,
      long vectors,
      Function<ReducedPowers, PlannedJob> rest) {
    ClusterResources resources = session.resources();
    long memory = Math.min(resources.driverBytes(), resources.executorBytes());
    List<PowerPlan> candidates = ReducedPowers.candidates(matrix, g, vectors, memory);
    PowerPlan plan = PowerPlan.choose(candidates, memory);
    if (plan.route() == PowerPlan.Route.WRITTEN_OUT) {
      return rest.apply(new ReducedPowers(matrix, g.dense()));
    }
    String what = "A^" + g.degree() + " by " + name(plan);
    resources.requireOnDriver(what, plan.bytes());
    resources.requireOnExecutor(what, plan.bytes(), 0);
    PlannedJob job =
        PlannedJob.followedBy(
                () -> {
                  Workers workers =
                      SparkWorkers.forWork(session, plan.seconds() * SHARE_OF_ONE_CALL);
                  return rest.apply(reduce(matrix, g, plan, memory, workers));
                })
            .with("powers", "by " + name(plan))
            .with("terms", g.size())
            .with("highest power", g.degree());
    for (PowerPlan other : candidates) {
      job.with(
          "estimate for " + name(other),
          String.format(
              Locale.ROOT,
              "%.3g s of one core, %s%s",
              other.seconds(),
              ClusterResources.size(other.bytes()),
              other.bytes() <= memory ? "" : " (does not fit)"));
    }
    return isRounded(matrix) ? job.sampled(1) : job;
  }

  private static ReducedPowers reduce(
      SquareMatrix matrix, FewTerms g, PowerPlan plan, long memory, Workers workers) {
    try {
      return ReducedPowers.of(matrix, g, plan, memory, workers);
    } catch (PowerTooLargeException tooLarge) {
      throw new InputException(tooLarge.getMessage() + "; give --mod M for its residues");
    } catch (ArithmeticException overflow) {
      if (!isRounded(matrix)) {
        throw overflow;
      }
      throw new InputException(
          "a power of A on the way to A^" + g.degree() + " overflows the range of a double");
    }
  }

  private static boolean isRounded(SquareMatrix matrix) {
    return Rings.kind(matrix.domain()).family() == RingKind.Family.FLOATING;
  }

  private static String name(PowerPlan plan) {
    return switch (plan.route()) {
      case WRITTEN_OUT -> "writing g out";
      case ANNIHILATOR -> "an annihilating polynomial";
      case SQUARING -> "squaring";
    };
  }
}
