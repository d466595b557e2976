package io.polyeval.rows.route;

import io.polyeval.multipoint.modular.Lagrange;
import io.polyeval.ring.Elements;
import io.polyeval.ring.batch.Batch;
import io.polyeval.ring.batch.BatchRing;
import io.polyeval.ring.batch.Scope;
import io.polyeval.ring.kind.ModularKind;
import io.polyeval.ring.registry.Rings;
import io.polyeval.rows.problem.FlatRows;
import io.polyeval.rows.problem.RowPoints;
import io.polyeval.rows.problem.RowProblem;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BinaryOperator;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;

/**
 * The matrix of a {@link RowProblem} in a finite ring: row i is the result for the i-th unit row.
 * Each takes a few products for an entry, and no division beyond the weights w_i of the points x_i.
 */
final class PointMatrices {
  private final ModularKind kind;
  private final BatchRing ring;

  PointMatrices(ModularKind kind) {
    this.kind = kind;
    ring = kind.batches(1, 2);
  }

  static Elements of(RowProblem problem) {
    PointMatrices matrices = new PointMatrices(Rings.modular(problem.domain()));
    RowPoints from = problem.from();
    RowPoints to = problem.to();
    if (from == null) {
      return matrices.powers(Objects.requireNonNull(to).list(), problem.length());
    }
    return to == null
        ? matrices.basis(from)
        : matrices.basisAt(from.list(), from.weights(), to.list());
  }

  private Batch row(Elements elements) {
    return ring.load(elements, 0, 1, elements.size());
  }

  private Batch single(Elements elements, int index) {
    return ring.load(elements, index, 1, 1);
  }

  /** Row i holds the i-th powers of the points. */
  Elements powers(Elements points, int length) {
    try (Scope scope = Scope.open()) {
      Batch x = row(points);
      return kind.join(
          iterates(ring, ring.ones(points.size()), length, power -> ring.multiply(power, x)));
    }
  }

  /** Row i holds the coefficients of w_i Γ/(z - x_i); all the divisions run side by side. */
  Elements basis(RowPoints points) {
    int n = points.size();
    Elements vanishing = Lagrange.vanishing(kind, points.list());
    Elements[] columns = new Elements[n];
    try (Scope scope = Scope.open()) {
      Batch x = row(points.list());
      Batch weights = row(points.weights());
      Batch quotient = ring.ones(n);
      for (int power = n - 1; power >= 0; power--) {
        columns[power] = ring.store(ring.multiply(quotient, weights));
        quotient = ring.add(ring.multiply(quotient, x), single(vanishing, power));
        scope.retain(quotient, x, weights);
      }
    }
    return FlatRows.transposed(kind.join(List.of(columns)), n);
  }

  /** Row i holds w_i times the product of u - x_k over all k but i, at each point u. */
  Elements basisAt(Elements x, Elements weights, Elements points) {
    try (Scope scope = Scope.open()) {
      Batch u = row(points);
      List<Elements> rows =
          allButOne(
              ring,
              ring.ones(points.size()),
              x.size(),
              i -> ring.subtract(u, single(x, i)),
              ring::multiply);
      for (int i = 0; i < rows.size(); i++) {
        rows.set(i, ring.store(ring.multiply(row(rows.get(i)), single(weights, i))));
        scope.retain();
      }
      return kind.join(rows);
    }
  }

  /** Returns the first terms of a sequence in which each follows from the one before. */
  static List<Elements> iterates(
      BatchRing ring, Batch first, int count, UnaryOperator<Batch> step) {
    List<Elements> terms = new ArrayList<>();
    try (Scope scope = Scope.open()) {
      for (Batch term = first; terms.size() < count; term = step.apply(term)) {
        terms.add(ring.store(term));
        scope.retain(term);
      }
    }
    return terms;
  }

  /** Returns, for each factor, the product of all the others: those before it times those after. */
  static List<Elements> allButOne(
      BatchRing ring,
      Batch one,
      int count,
      IntFunction<Batch> factor,
      BinaryOperator<Batch> times) {
    List<Elements> products = new ArrayList<>();
    try (Scope scope = Scope.open()) {
      Batch before = one;
      for (int i = 0; i < count; i++) {
        products.add(ring.store(before));
        before = times.apply(before, factor.apply(i));
        scope.retain(before);
      }
      Batch after = one;
      for (int i = count - 1; i >= 0; i--) {
        Batch earlier = ring.load(products.get(i), 0, one.rows(), one.columns());
        products.set(i, ring.store(times.apply(earlier, after)));
        after = times.apply(after, factor.apply(i));
        scope.retain(after);
      }
    }
    return products;
  }
}
