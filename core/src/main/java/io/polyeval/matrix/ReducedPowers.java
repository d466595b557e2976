package io.polyeval.matrix;

import io.polyeval.matrix.power.PowerPlan;
import io.polyeval.matrix.storage.Vectors;
import io.polyeval.poly.multivariate.FewTerms;
import io.polyeval.ring.CheckFailedException;
import io.polyeval.ring.Elements;
import io.polyeval.support.Internal;
import io.polyeval.support.Workers;
import java.math.BigInteger;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * A matrix B and a polynomial h of low degree, such that h(B) is g(A) for a g of few terms and any
 * degree. Give them to {@link MatrixFunction}, or to {@code MatrixPolynomial} on Spark.
 *
 * @param polynomial constant first
 */
public record ReducedPowers(SquareMatrix matrix, Elements polynomial) {
  /**
   * Reduces g(A) by the fastest way for about this many vectors, within half of the heap. Every
   * exact step is checked, and a wrong one throws {@link CheckFailedException}.
   *
   * @param exponents distinct and not negative, in any order
   * @param coefficients one for each exponent
   * @throws IllegalArgumentException also if g(A) would not fit, with its size
   * @throws ArithmeticException if doubles overflow
   */
  public static ReducedPowers of(
      SquareMatrix matrix, long[] exponents, Elements coefficients, long vectors) {
    Vectors.requireDomain(matrix.domain(), coefficients, "the polynomial");
    if (exponents.length != coefficients.size()
        || LongStream.of(exponents).filter(e -> e >= 0).distinct().count() < exponents.length) {
      throw new IllegalArgumentException("each coefficient needs its own exponent of 0 or more");
    }
    List<Integer> order =
        IntStream.range(0, exponents.length)
            .filter(i -> !coefficients.isZero(i))
            .boxed()
            .sorted(Comparator.comparingLong(i -> exponents[i]))
            .toList();
    FewTerms g =
        new FewTerms(
            order.stream().map(i -> BigInteger.valueOf(exponents[i])).toList(),
            coefficients.gather(order.size(), order::get));
    long memoryBytes = Runtime.getRuntime().maxMemory() / 2;
    PowerPlan plan = PowerPlan.choose(candidates(matrix, g, vectors, memoryBytes), memoryBytes);
    if (plan.bytes() > memoryBytes) {
      throw new IllegalArgumentException(
          "g(A) needs " + plan.bytes() + " bytes, but half of the heap is " + memoryBytes);
    }
    return of(matrix, g, plan, memoryBytes, Workers.LOCAL);
  }

  /**
   * Returns the ways to reduce g(A).
   *
   * @hidden
   */
  @Internal
  public static List<PowerPlan> candidates(
      SquareMatrix matrix, FewTerms g, long vectors, long memoryBytes) {
    return PowerPlan.candidates(matrix.stored, g, vectors, memoryBytes);
  }

  /**
   * Follows one of those, with the products dealt out to workers.
   *
   * @hidden
   */
  @Internal
  public static ReducedPowers of(
      SquareMatrix matrix, FewTerms g, PowerPlan plan, long memoryBytes, Workers workers) {
    PowerPlan.Outcome outcome = plan.run(matrix.stored, g, memoryBytes, workers);
    return new ReducedPowers(new SquareMatrix(outcome.matrix()), outcome.polynomial());
  }
}
