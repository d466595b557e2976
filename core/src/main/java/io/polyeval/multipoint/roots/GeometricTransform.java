package io.polyeval.multipoint.roots;

import io.polyeval.multipoint.modular.ModularEngine;
import io.polyeval.multipoint.plan.EvalRequest;
import io.polyeval.multipoint.plan.Schedule;
import io.polyeval.multipoint.progression.PointRule;
import io.polyeval.ring.Elements;
import io.polyeval.ring.kind.ModularKind;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The transform of any size in any ring: roots of unity are a geometric progression. Coefficient k
 * is the value at root^-k of the polynomial that has the values as coefficients, over N shift^k.
 */
record GeometricTransform(RootSet set) implements RootTransform {
  /** Rows that share the work on the points. More would only take memory. */
  private static final int ROWS_AT_ONCE = 64;

  @Override
  public Elements forward(Elements rows, int length) {
    Elements folded = RowPowers.fold(set, rows, length);
    PointRule rule = new PointRule.Geometric(set.shift(), set.root());
    return set.reordered(values(folded, (int) Math.min(length, set.size()), rule));
  }

  @Override
  public Elements inverse(Elements rows) {
    ModularKind kind = set.kind();
    int size = Math.toIntExact(set.size());
    PointRule backwards = new PointRule.Geometric(set.domain().elements(1), set.power(size - 1));
    return RowPowers.scale(
        kind,
        values(set.reordered(rows), size, backwards),
        size,
        kind.inverse(kind.integers(size)),
        kind.inverse(set.shift()));
  }

  private Elements values(Elements rows, int length, PointRule rule) {
    ModularEngine engine = new ModularEngine(set.kind());
    int size = Math.toIntExact(set.size());
    int count = rows.size() / length;
    List<Elements> values = new ArrayList<>();
    for (int from = 0; from < count; from += ROWS_AT_ONCE) {
      List<Elements> some =
          IntStream.range(from, Math.min(count, from + ROWS_AT_ONCE))
              .mapToObj(row -> rows.slice(row * length, (row + 1) * length).trimmed())
              .toList();
      Schedule plain = engine.schedule(length, some.size(), size, EvalRequest.open());
      Schedule best = engine.improve(plain, rule, length, some.size(), size);
      values.addAll(engine.prepare(some, best).values(rule, 0, size));
    }
    return engine.kind().join(values);
  }
}
