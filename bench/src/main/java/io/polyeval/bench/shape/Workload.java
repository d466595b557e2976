package io.polyeval.bench.shape;

import io.polyeval.factor.Factor;
import io.polyeval.factor.Factoring;
import io.polyeval.factor.Method;
import io.polyeval.factor.residue.IntervalMethod;
import io.polyeval.factor.split.Intervals;
import io.polyeval.matrix.Annihilators;
import io.polyeval.matrix.MatrixFunction;
import io.polyeval.matrix.MatrixPlan;
import io.polyeval.matrix.SquareMatrix;
import io.polyeval.matrix.Strategy;
import io.polyeval.multipoint.Algorithm;
import io.polyeval.multipoint.Evaluator;
import io.polyeval.multipoint.Interpolation;
import io.polyeval.multipoint.Plan;
import io.polyeval.multipoint.Progression;
import io.polyeval.multipoint.RootsOfUnity;
import io.polyeval.multipoint.table.TableEvaluation;
import io.polyeval.multipoint.table.TermTable;
import io.polyeval.poly.Polynomials;
import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.WordArray;
import io.polyeval.spectral.CharacteristicPolynomial;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * The inputs of a shape, and polyeval's ways to work on them. A choice is {@code auto} or the name
 * of an algorithm, strategy or method, perhaps with a block size or split degree: {@code scr/512}.
 * A progression has {@code list} as well.
 */
final class Workload {
  /** The heap of a benchmark, less what its inputs and results take. */
  private static final long EVAL_MEMORY = Runtime.getRuntime().maxMemory() / 4 * 3;

  /** What the library takes by default. */
  private static final long MATRIX_MEMORY = Runtime.getRuntime().maxMemory() / 2;

  private final WorkShape shape;
  private final Domain domain;
  private final List<Elements> inputs = new ArrayList<>();
  private int[] exponents = {};

  /**
   * A choice, ready to be timed.
   *
   * @param plan the choice that it comes to
   * @param estimate the cost model's seconds, or 0
   * @param run the work, with its planning, conversions and precomputation
   */
  record Attempt(String plan, double estimate, Supplier<List<Elements>> run) {}

  Workload(WorkShape shape) {
    RandomInputs random = new RandomInputs(shape.ring());
    int n = shape.size(0);
    this.shape = shape;
    domain = random.domain();
    switch (shape.task()) {
      case "eval", "mul" -> Collections.addAll(inputs, random.next(n), random.next(shape.size(1)));
      case "interpolate" -> Collections.addAll(inputs, random.distinct(n), random.next(n));
      case "encode" -> inputs.addAll(ErasureCode.blocks(shape, random));
      case "rows", "extend" -> inputs.addAll(RowWork.inputs(shape, random));
      case "range", "geometric" -> {
        inputs.add(random.next(n));
        inputs.add(progression().points(0, shape.size(1)));
      }
      case "multivariate" -> {
        exponents = random.exponents(Math.multiplyExact(n, shape.size(1)));
        inputs.add(random.next(n));
        inputs.add(random.next(Math.multiplyExact(shape.size(1), shape.size(2))));
      }
      case "factors", "swinnerton-dyer" -> inputs.add(IntegerProducts.input(shape, random));
      case "chebyshev" -> {}
      case "ntt" -> inputs.add(random.next(n));
      case "factor", "intervals" -> inputs.add(random.monic(n));
      default -> inputs.add(random.matrix(n));
    }
    if (shape.task().equals("matrix")) {
      inputs.add(random.next(shape.size(1) + 1));
      inputs.add(random.next(Math.multiplyExact(n, shape.size(2))));
    } else if (shape.task().equals("intervals")) {
      Stream.generate(() -> random.next(n).trimmed())
          .limit(2L * shape.size(1))
          .forEach(inputs::add);
    }
  }

  /** A task that has only one way ignores the choice. */
  Attempt attempt(String choice) {
    String[] parts = choice.toUpperCase(Locale.ROOT).split("/");
    int size = parts.length > 1 ? Integer.parseInt(parts[1]) : 0;
    return switch (shape.task()) {
      case "eval" -> evaluate(Algorithm.valueOf(parts[0]), size);
      case "encode" -> ErasureCode.attempt(shape, inputs, choice);
      case "rows", "extend" -> RowWork.attempt(shape, domain, inputs, choice);
      case "chebyshev" ->
          new Attempt(choice, 0, GridFilter.of(shape, new RandomInputs(shape.ring()))::run);
      case "matrix" -> applyMatrix(Strategy.valueOf(parts[0]), size);
      default ->
          choice.equals("list")
              ? evaluate(Algorithm.AUTO, 0)
              : new Attempt(choice, 0, () -> run(parts[0]));
    };
  }

  private List<Elements> run(String method) {
    Elements a = inputs.get(0);
    return switch (shape.task()) {
      case "mul" -> List.of(Polynomials.multiply(domain, a, inputs.get(1)).trimmed());
      case "interpolate" -> List.of(Interpolation.interpolate(domain, a, inputs.get(1)).trimmed());
      case "charpoly" -> List.of(CharacteristicPolynomial.of(matrix()));
      case "eigenvectors" -> SpectralWork.eigenvectors(matrix(), method.equals("NORMALIZE"));
      case "multivariate" ->
          List.of(
              TableEvaluation.of(domain, new TermTable(shape.size(1), exponents, a))
                  .values(inputs.get(1)));
      case "minpoly" -> List.of(Annihilators.of(matrix()).ofMatrix());
      case "ntt" -> List.of(RootsOfUnity.of(domain, a.size()).evaluate(a));
      case "factor" -> factor(Method.valueOf(method));
      case "factors", "swinnerton-dyer" -> IntegerProducts.factor(a, Method.valueOf(method));
      case "intervals" -> intervals(IntervalMethod.valueOf(method), shape.size(1));
      default -> {
        Plan plan =
            Plan.choose(progression(), List.of(a), shape.size(1), Algorithm.AUTO, 0, EVAL_MEMORY);
        yield Evaluator.of(domain, List.of(a), plan).evaluate(progression(), 0, shape.size(1));
      }
    };
  }

  private Attempt evaluate(Algorithm algorithm, int blockSize) {
    List<Elements> g = inputs.subList(0, 1);
    Elements points = inputs.get(1);
    Supplier<Plan> planner =
        () -> Plan.choose(domain, g, points.size(), algorithm, blockSize, EVAL_MEMORY);
    Plan plan = planner.get();
    String name = plan.algorithm().name().toLowerCase(Locale.ROOT) + "/" + plan.blockSize();
    double estimate = plan.secondsPerPoint() * points.size();
    return new Attempt(
        name, estimate, () -> Evaluator.of(domain, g, planner.get()).evaluate(points));
  }

  private Attempt applyMatrix(Strategy strategy, int splitDegree) {
    Elements g = inputs.get(1);
    Supplier<MatrixPlan> planner =
        () -> MatrixPlan.choose(matrix(), g, shape.size(2), strategy, splitDegree, MATRIX_MEMORY);
    MatrixPlan plan = planner.get();
    String name = plan.strategy().name().toLowerCase(Locale.ROOT) + "/" + plan.splitDegree();
    return new Attempt(
        name,
        plan.seconds(),
        () -> List.of(MatrixFunction.of(matrix(), g, planner.get()).apply(inputs.get(2))));
  }

  Domain domain() {
    return domain;
  }

  List<Elements> inputs() {
    return inputs;
  }

  SquareMatrix matrix() {
    return SquareMatrix.dense(domain, shape.size(0), inputs.get(0));
  }

  private Progression progression() {
    return shape.task().equals("range")
        ? Progression.range(domain, BigInteger.valueOf(123456789))
        : Progression.geometric(domain, domain.elements(7), domain.elements(3));
  }

  /** The time includes the proof of the answer. */
  private List<Elements> factor(Method method) {
    List<Elements> factors = new ArrayList<>();
    for (Factor factor : Factoring.over((IntegersMod) domain, method).factor(inputs.get(0))) {
      factors.addAll(Collections.nCopies(factor.multiplicity(), factor.polynomial()));
    }
    return factors;
  }

  /** As many giant steps as baby steps, which is the best case of SCR. */
  private List<Elements> intervals(IntervalMethod method, int steps) {
    List<WordArray> all = inputs.stream().map(WordArray.class::cast).toList();
    Intervals baby =
        Intervals.of(method, (IntegersMod) domain, all.get(0), all.subList(1, steps + 1));
    return List.copyOf(baby.at(all.subList(steps + 1, all.size())));
  }

  long inputBytes() {
    return inputs.stream().mapToLong(Elements::bytes).sum();
  }

  String digest(List<Elements> result) {
    if (shape.task().equals("encode")) {
      return ErasureCode.digest(result);
    }
    return shape.task().equals("eigenvectors")
        ? SpectralWork.digest(result)
        : ResultDigest.of(domain, result);
  }
}
