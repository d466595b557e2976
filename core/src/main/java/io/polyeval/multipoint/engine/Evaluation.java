package io.polyeval.multipoint.engine;

import io.polyeval.multipoint.progression.PointRule;
import io.polyeval.ring.CheckFailedException;
import io.polyeval.ring.Elements;
import io.polyeval.ring.plain.FaultSite;
import java.util.List;

/**
 * Polynomials that are ready for points. Results are a list of values for each polynomial, and a
 * check that fails throws {@link CheckFailedException}. Thread-safe.
 */
public abstract class Evaluation {
  /** The polynomials, without trailing zeros. */
  protected final List<Elements> polynomials;

  /** The length of the longest. */
  protected final int length;

  private final EvalEngine engine;

  /** Takes the engine that makes the points of progressions. */
  protected Evaluation(EvalEngine engine, List<Elements> polynomials) {
    this.engine = engine;
    this.polynomials = polynomials;
    length = polynomials.stream().mapToInt(Elements::size).max().orElse(0);
  }

  /** Returns the values, not checked. */
  public abstract List<Elements> values(Elements points);

  /** Returns those at {@code count} points of a progression, from index {@code from} on. */
  public List<Elements> values(PointRule rule, long from, int count) {
    return values(engine.points(rule, from, count));
  }

  /** Checks values by computing them again in plain arithmetic. */
  public abstract void recompute(Elements points, List<Elements> values);

  /** Returns the values, all of them checked. */
  public List<Elements> checkedValues(Elements points) {
    List<Elements> values = unchecked(values(points), points.size());
    recompute(points, values);
    return values;
  }

  /** Returns those at a stretch of a progression. */
  public List<Elements> checkedValues(PointRule rule, long from, int count) {
    return checkedValues(engine.checkedPoints(rule, from, count));
  }

  /** Takes computed values on their way to a check, and makes sure that none is missing. */
  public static List<Elements> unchecked(List<Elements> computed, int points) {
    List<Elements> values = computed.stream().map(FaultSite.VALUES::pass).toList();
    for (Elements column : values) {
      if (column.size() != points) {
        throw new CheckFailedException(column.size() + " values for " + points + " points");
      }
    }
    return values;
  }
}
