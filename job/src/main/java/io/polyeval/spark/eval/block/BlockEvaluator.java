package io.polyeval.spark.eval.block;

import io.polyeval.multipoint.CheckedEvaluator;
import io.polyeval.ring.Elements;
import io.polyeval.spark.source.NumberBlock;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Evaluates every polynomial in every domain at a block, and checks the values. Thread-safe. */
public final class BlockEvaluator {
  private final BlockPlan plan;
  private final int polynomialCount;
  private final List<CheckedEvaluator> evaluators = new ArrayList<>();
  private final @Nullable ExactValueSizes exact;

  /** Takes a list of polynomials for each of the plan's domains. */
  public BlockEvaluator(BlockPlan plan, List<List<Elements>> polynomials) {
    this.plan = plan;
    polynomialCount = polynomials.get(0).size();
    for (int i = 0; i < polynomials.size(); i++) {
      evaluators.add(
          new CheckedEvaluator(
              plan.domains().get(i), polynomials.get(i), plan.plans().get(i), plan.check()));
    }
    exact = plan.isExact() ? ExactValueSizes.of(polynomials.get(0), plan.taskBytes()) : null;
  }

  /** Returns the block in pieces whose values a task can hold. */
  public List<NumberBlock> cut(NumberBlock block) {
    if (exact == null) {
      return List.of(block);
    }
    return exact.cut(block, block.largestBits()).stream()
        .flatMap(piece -> plan.fewTerms().cut(piece, plan.taskBytes()).stream())
        .toList();
  }

  /** Returns a column for each polynomial and, within it, for each domain. */
  public List<Elements> evaluate(NumberBlock block) {
    int domains = evaluators.size();
    Elements[] columns = new Elements[domains * polynomialCount];
    for (int domain = 0; domain < domains; domain++) {
      List<Elements> values = block.values(evaluators.get(domain), domain);
      for (int i = 0; i < values.size(); i++) {
        columns[i * domains + domain] = values.get(i);
      }
    }
    plan.fewTerms().fill(columns, block);
    return List.of(columns);
  }
}
