package io.polyeval.rows.route;

import io.polyeval.ring.Elements;
import java.io.Serializable;
import java.util.function.UnaryOperator;

/** One way to compute a {@link RowProblem}, with its price. Making a route computes nothing. */
public interface RowRoute extends Serializable {
  /** Returns what {@code --explain} calls it. */
  String name();

  /** Returns estimates of its time and memory. */
  RowCost cost();

  /**
   * Makes all that depends on the points alone, outside any {@link Scope}. The result takes one or
   * more rows to theirs, checks nothing, and is thread-safe.
   */
  UnaryOperator<Elements> prepare();
}
