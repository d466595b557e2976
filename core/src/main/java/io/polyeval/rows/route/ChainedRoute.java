package io.polyeval.rows.route;

import io.polyeval.ring.Elements;
import java.util.function.UnaryOperator;

/** Extends rows by way of their coefficients. */
record ChainedRoute(RowRoute interpolation, RowRoute evaluation) implements RowRoute {
  @Override
  public String name() {
    return interpolation.name().equals(evaluation.name())
        ? evaluation.name()
        : interpolation.name() + ", then " + evaluation.name();
  }

  @Override
  public RowCost cost() {
    return interpolation.cost().then(evaluation.cost());
  }

  @Override
  public UnaryOperator<Elements> prepare() {
    UnaryOperator<Elements> first = interpolation.prepare();
    UnaryOperator<Elements> second = evaluation.prepare();
    return rows -> second.apply(first.apply(rows));
  }
}
