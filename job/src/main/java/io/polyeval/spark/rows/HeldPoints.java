package io.polyeval.spark.rows;

import io.polyeval.input.fault.InputException;
import io.polyeval.input.fault.InputLimits;
import io.polyeval.multipoint.Progression;
import io.polyeval.multipoint.RootsOfUnity;
import io.polyeval.multipoint.engine.SampleClash;
import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import io.polyeval.ring.registry.Rings;
import io.polyeval.rows.problem.ListedPoints;
import io.polyeval.rows.problem.RootPoints;
import io.polyeval.rows.problem.RowPoints;
import io.polyeval.spark.runtime.JobSession;
import io.polyeval.spark.source.PointSource;
import io.polyeval.support.Counts;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/**
 * A point set of the command line, held whole on the driver.
 *
 * @param name the option that gave it, such as {@code --to-range}
 * @param places where each point stands, for messages
 */
public record HeldPoints(String name, RowPoints points, IntFunction<String> places) {
  /** The points as they are read, joined and broadcast, and a row of values at them. */
  private static final int COPIES = 4;

  /** Reads or makes the points, and refuses more than a row can hold. */
  public static HeldPoints of(JobSession session, Domain domain, String name, PointSource source) {
    long estimate = source.estimate(domain);
    long elementBytes =
        Rings.kind(domain).elementBytes() + (long) (source.largestBits() / Byte.SIZE);
    int most = (int) (InputLimits.MAX_DEGREE / Counts.ceilDiv(elementBytes, Long.BYTES));
    Optional<RootsOfUnity> roots = source.roots(domain);
    IntFunction<String> places =
        index -> source.place(domain, index).orElse("point " + (index + 1) + " of " + name);
    Supplier<InputException> tooMany =
        () -> new InputException(name + ": more points than the " + most + " that a row can hold");
    if (estimate > most) {
      throw tooMany.get();
    }
    if (roots.isPresent()) {
      return new HeldPoints(name, new RootPoints(roots.get()), places);
    }
    session
        .resources()
        .requireOnDriver("holding " + estimate + " points", COPIES * estimate * elementBytes);
    Optional<Progression> rule = source.progression(domain);
    if (rule.isPresent()) {
      return new HeldPoints(name, new ListedPoints(rule.get(), (int) estimate), places);
    }
    Elements list =
        source.stream(List.of(domain), 1, session::hadoop).atMost(most).orElseThrow(tooMany).in(0);
    return new HeldPoints(name, new ListedPoints(domain, list), places);
  }

  int size() {
    return points.size();
  }

  /** Returns the points, and refuses a set without any. */
  RowPoints notEmpty() {
    if (size() == 0) {
      throw new InputException(name + " gives no points, but at least one is needed");
    }
    return points;
  }

  /** Refuses two points at which values would not fix one polynomial. */
  void requireDistinct() {
    try {
      points.requireDistinct();
    } catch (SampleClash clash) {
      throw refusal(clash.first, clash.second, clash);
    }
  }

  InputException refusal(int earlier, int later, RuntimeException clash) {
    return new InputException(
        (places.apply(later) + ": " + clash.getMessage() + "; remove this point or the one at ")
            + (places.apply(earlier) + ", and the values that belong to it"));
  }
}
