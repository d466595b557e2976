package io.polyeval.rows.route;

import io.polyeval.multipoint.modular.Lagrange;
import io.polyeval.poly.dense.DensePolynomials;
import io.polyeval.poly.dense.Divisor;
import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import io.polyeval.ring.batch.Batch;
import io.polyeval.ring.batch.BatchRing;
import io.polyeval.ring.batch.Scope;
import io.polyeval.ring.kind.ModularKind;
import io.polyeval.ring.registry.Rings;
import io.polyeval.rows.problem.FlatRows;
import io.polyeval.rows.problem.ListedPoints;
import io.polyeval.rows.problem.RowPoints;
import io.polyeval.rows.problem.RowProblem;
import io.polyeval.support.Counts;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * The matrix of a {@link RowProblem} as three factors, each a row of small matrices. They multiply
 * a column from the left.
 *
 * <p>Cut a row into groups of s numbers. Its polynomial is then the sum of N_i C_i, where N_i has s
 * coefficients and depends on group i alone. The <i>carrier</i> C_i does not depend on the row: it
 * is z^(si) for coefficients, and for values the product of z - x over the points of all other
 * groups. At s points of the result, C_i may be replaced by its remainder modulo their product. The
 * sum then has only 2s - 1 coefficients, so it can be formed at that many <i>nodes</i> u.
 *
 * <p>For s coefficients of the result, the transposed algorithm takes the place of the remainder:
 * if the 2s - 1 coefficients of C_i that count, from the top, are the sums of c_u u^e, then
 * coefficient t of the group is the sum of c_u N_i(u) u^(s-1-t).
 */
final class GroupedMatrices {
  private final RowProblem problem;
  private final ModularKind kind;
  private final PointMatrices matrices;
  private final int group;
  private final int inputs;
  private final int outputs;
  private final RowPoints nodes;

  GroupedMatrices(RowProblem problem, int group) {
    this.problem = problem;
    this.group = group;
    kind = Rings.modular(problem.domain());
    matrices = new PointMatrices(kind);
    inputs = Counts.ceilDiv(problem.length(), group);
    outputs = Counts.ceilDiv(problem.resultLength(), group);
    Domain domain = problem.domain();
    nodes =
        new ListedPoints(domain, domain.elements(LongStream.range(0, 2L * group - 1).toArray()));
  }

  /** Returns, for each group of a row, the matrix that takes it to N_i at the nodes. */
  List<Elements> entry() {
    RowPoints from = problem.from();
    Elements powers = matrices.powers(nodes.list(), group);
    List<Elements> blocks = new ArrayList<>();
    for (int first = 0; first < problem.length(); first += group) {
      int end = Math.min(problem.length(), first + group);
      Elements block =
          from == null
              ? powers.slice(0, (end - first) * nodes.size())
              : matrices.basisAt(
                  from.list().slice(first, end), from.weights().slice(first, end), nodes.list());
      blocks.add(FlatRows.transposed(block, nodes.size()));
    }
    return blocks;
  }

  /** Returns, for each node, the matrix of what C_i is there for group j of the result. */
  List<Elements> middle() {
    RowPoints to = problem.to();
    int count = nodes.size();
    Elements atNodes =
        to == null
            ? MatrixRoute.times(kind, FlatRows.transposed(matrices.basis(nodes), count), count)
                .apply(windows())
            : MatrixRoute.times(kind, matrices.powers(nodes.list(), group), group)
                .apply(remainders(to.list()));
    return FlatRows.split(FlatRows.transposed(atNodes, count), outputs * inputs);
  }

  /** Returns, for each group of the result, the matrix that gives it from the sums at the nodes. */
  List<Elements> exit() {
    Elements all = weightsOfNodes();
    int size = group * nodes.size();
    return IntStream.range(0, outputs)
        .mapToObj(j -> all.slice(j * size, Math.min(all.size(), (j + 1) * size)))
        .toList();
  }

  private Elements weightsOfNodes() {
    RowPoints to = problem.to();
    int count = nodes.size();
    if (to != null) {
      return FlatRows.transposed(
          matrices.basisAt(nodes.list(), nodes.weights(), to.list()), to.size());
    }
    return matrices
        .powers(nodes.list(), group)
        .gather(
            problem.length() * count, at -> (group - 1 - at / count % group) * count + at % count);
  }

  /** Returns the product of z - x over group i, with zeros for the points past the end. */
  private Elements vanishing(Elements points, int i, int end) {
    return Lagrange.vanishing(kind, points.slice(i * group, Math.min(end, (i + 1) * group)));
  }

  /**
   * Returns, for each j and then each i, the coefficients of C_i that reach group j, from the top.
   */
  private Elements windows() {
    Elements points = Objects.requireNonNull(problem.from()).list();
    Elements whole = Lagrange.vanishing(kind, points);
    DensePolynomials polynomials = new DensePolynomials(kind);
    int length = outputs * group;
    Elements carriers =
        kind.join(
            IntStream.range(0, inputs)
                .mapToObj(
                    i ->
                        polynomials
                            .quotient(whole, vanishing(points, i, points.size()))
                            .slice(0, length))
                .toList());
    int count = nodes.size();
    return carriers.gather(
        outputs * inputs * count,
        at -> {
          int power = (at / count / inputs + 1) * group - 1 - at % count;
          return power < 0 ? -1 : at / count % inputs * length + power;
        });
  }

  /** Returns, for each j and then each i, C_i modulo the product over group j of these points. */
  private Elements remainders(Elements points) {
    int columns = Counts.powerOfTwo(outputs);
    BatchRing ring = kind.batches(2L * Counts.powerOfTwo(group));
    Elements products =
        kind.join(
            IntStream.range(0, outputs)
                .mapToObj(j -> vanishing(points, j, outputs * group).slice(0, group))
                .toList());
    try (Scope scope = Scope.open()) {
      Divisor divisor = Divisor.of(ring, ring.load(products, 0, columns, group).transposed());
      Elements carriers = kind.join(carriers(divisor, ring.ones(columns).window(0, group)));
      return carriers.gather(
          outputs * inputs * group, at -> at % (inputs * group) * columns + at / (inputs * group));
    }
  }

  /** Returns each C_i modulo all the divisors, side by side. */
  private List<Elements> carriers(Divisor divisor, Batch one) {
    BatchRing ring = divisor.ring();
    RowPoints from = problem.from();
    if (from == null) {
      return PointMatrices.iterates(
          ring, one, inputs, power -> divisor.remainder(power.window(-group, group)));
    }
    List<Elements> factors =
        IntStream.range(0, inputs).mapToObj(i -> vanishing(from.list(), i, from.size())).toList();
    IntFunction<Batch> factor =
        i -> divisor.remainder(ring.load(factors.get(i), 0, group + 1, 1).tiled(one.columns(), 0));
    return PointMatrices.allButOne(ring, one, inputs, factor, divisor::multiply);
  }
}
