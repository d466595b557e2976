package io.polyeval.rows.route;

import io.polyeval.multipoint.modular.Lagrange;
import io.polyeval.ring.Elements;
import io.polyeval.ring.batch.Batch;
import io.polyeval.ring.batch.BatchRing;
import io.polyeval.ring.batch.Scope;
import io.polyeval.ring.kind.ModularKind;
import io.polyeval.ring.registry.Rings;
import io.polyeval.rows.problem.RowPoints;
import io.polyeval.rows.problem.RowProblem;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * The matrix of a {@link RowProblem} in a finite ring: row i is the result for the i-th unit row.
 * Each takes a few products for an entry, and no division beyond the weights w_i of the points x_i.
 */
final class PointMatrices {
  private final ModularKind kind;
  private final BatchRing ring;

  private PointMatrices(ModularKind kind) {
    this.kind = kind;
    ring = kind.batches(1, 2);
  }

  static Elements of(RowProblem problem) {
    PointMatrices matrices = new PointMatrices(Rings.modular(problem.domain()));
    RowPoints from = problem.from();
    RowPoints to = problem.to();
    try (Scope scope = Scope.open()) {
      if (from == null) {
        return matrices.powers(Objects.requireNonNull(to).list(), problem.length());
      }
      return to == null ? matrices.basis(from) : matrices.basisAt(from, to.list());
    }
  }

  private Batch row(Elements elements) {
    return ring.load(elements, 0, 1, elements.size());
  }

  private Batch single(Elements elements, int index) {
    return ring.load(elements, index, 1, 1);
  }

  /** Row i holds the i-th powers of the points. */
  private Elements powers(Elements points, int length) {
    Batch x = row(points);
    List<Elements> rows = new ArrayList<>();
    try (Scope scope = Scope.open()) {
      Batch power = ring.ones(points.size());
      while (rows.size() < length) {
        rows.add(ring.store(power));
        power = ring.multiply(power, x);
        scope.retain(power);
      }
    }
    return kind.join(rows);
  }

  /** Row i holds the coefficients of w_i Γ/(z - x_i); all the divisions run side by side. */
  private Elements basis(RowPoints points) {
    int n = points.size();
    Elements vanishing = Lagrange.vanishing(kind, points.list());
    Batch x = row(points.list());
    Batch weights = row(points.weights());
    Elements[] columns = new Elements[n];
    try (Scope scope = Scope.open()) {
      Batch quotient = ring.ones(n);
      for (int power = n - 1; power >= 0; power--) {
        columns[power] = ring.store(ring.multiply(quotient, weights));
        quotient = ring.add(ring.multiply(quotient, x), single(vanishing, power));
        scope.retain(quotient);
      }
    }
    return kind.join(List.of(columns)).gather(n * n, i -> i % n * n + i / n);
  }

  /** Row i holds w_i times the product of u - x_k over all k but i, at each point u. */
  private Elements basisAt(RowPoints from, Elements points) {
    int n = from.size();
    Elements x = from.list();
    Elements weights = from.weights();
    Batch u = row(points);
    Elements[] rows = new Elements[n];
    try (Scope scope = Scope.open()) {
      Batch before = ring.ones(points.size());
      for (int i = 0; i < n; i++) {
        rows[i] = ring.store(ring.multiply(before, single(weights, i)));
        before = ring.multiply(before, ring.subtract(u, single(x, i)));
        scope.retain(before);
      }
      Batch after = ring.ones(points.size());
      for (int i = n - 1; i >= 0; i--) {
        rows[i] = ring.store(ring.multiply(after, row(rows[i])));
        after = ring.multiply(after, ring.subtract(u, single(x, i)));
        scope.retain(after);
      }
    }
    return kind.join(List.of(rows));
  }
}
