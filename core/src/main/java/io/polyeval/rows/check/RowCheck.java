package io.polyeval.rows.check;

import io.polyeval.multipoint.engine.SampleClash;
import io.polyeval.ring.CheckFailedException;
import io.polyeval.ring.Elements;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.kind.ModularKind;
import io.polyeval.ring.plain.SparePrimes;
import io.polyeval.ring.registry.Rings;
import io.polyeval.rows.problem.ListedPoints;
import io.polyeval.rows.problem.RowPoints;
import io.polyeval.rows.problem.RowProblem;
import io.polyeval.rows.route.RowRoute;
import io.polyeval.rows.route.RowRoutes;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Checks every number of a block of rows. All maps on rows are linear, so a random combination of
 * the rows must go to the same combination of the results. That takes one product for each number,
 * and leaves a few rows for the check of single polynomials. Thread-safe.
 */
public final class RowCheck {
  /** Exact results are unknown beforehand, but no two BigIntegers differ by more bits. */
  private static final double MAX_ERROR_BITS = 0x1p36;

  private final RowProblem problem;
  private final RowFolding folding;

  /** A number that is too large by the modulus would pass every identity; packed bits have none. */
  private final boolean testsRange;

  /** Gives the coefficients between two sets of values. They are checked, so it may be wrong. */
  private final @Nullable UnaryOperator<Elements> interpolation;

  private RowCheck(RowProblem problem, int rowsPerBlock) {
    this.problem = problem;
    ModularKind kind = Rings.modular(problem.domain());
    folding = new RowFolding(kind, rowsPerBlock);
    testsRange =
        kind.degree() == 1 || kind.notation().field().isEmpty() || kind.base().modulus().testBit(0);
    interpolation = RowRoutes.ofCheck(problem).map(RowRoute::prepare).orElse(null);
  }

  /**
   * Returns what takes a block of at most so many rows and their results, and throws {@link
   * CheckFailedException} if a result is wrong.
   */
  public static BiConsumer<Elements, Elements> of(RowProblem problem, int rowsPerBlock) {
    BiConsumer<Elements, Elements> ofNumbers =
        switch (problem.kind().family()) {
          case MODULAR -> new RowCheck(problem, rowsPerBlock)::verify;
          case EXACT -> underSparePrimes(problem);
          case FLOATING -> (rows, results) -> {}; // Their route computes them again.
        };
    return (rows, results) -> {
      int count = rows.size() / problem.length();
      if (results.size() != (long) count * problem.resultLength()) {
        throw new CheckFailedException(results.size() + " results for " + count + " rows");
      }
      ofNumbers.accept(rows, results);
    };
  }

  private void verify(Elements rows, Elements results) {
    if (testsRange && !problem.kind().holds(results)) {
      throw new CheckFailedException("a result is not reduced");
    }
    int length = problem.length();
    Elements given = folding.fold(rows, length);
    Elements found = folding.fold(results, problem.resultLength());
    RowPoints from = problem.from();
    RowPoints to = problem.to();
    Elements coefficients =
        interpolation != null ? interpolation.apply(given) : from == null ? given : found;
    if (from != null) {
      from.verify(coefficients, length, given);
    }
    if (to != null) {
      to.verify(coefficients, length, found);
    }
  }

  private static BiConsumer<Elements, Elements> underSparePrimes(RowProblem exact) {
    return (rows, results) -> {
      while (true) {
        try {
          SparePrimes.underEach(
              MAX_ERROR_BITS,
              ThreadLocalRandom.current(),
              field ->
                  new RowCheck(image(exact, field), rows.size() / exact.length())
                      .verify(SparePrimes.reduce(rows, field), SparePrimes.reduce(results, field)));
          return;
        } catch (SampleClash unlucky) {
          exact.requireSolvable(); // So the two points only meet modulo this prime.
        }
      }
    };
  }

  private static RowProblem image(RowProblem exact, IntegersMod field) {
    RowProblem image =
        new RowProblem(field, exact.length(), image(exact.from(), field), image(exact.to(), field));
    image.requireSolvable();
    return image;
  }

  private static @Nullable RowPoints image(@Nullable RowPoints exact, IntegersMod field) {
    return exact == null ? null : new ListedPoints(field, SparePrimes.reduce(exact.list(), field));
  }
}
