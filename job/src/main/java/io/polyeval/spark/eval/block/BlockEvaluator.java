package io.polyeval.spark.eval.block;

import io.polyeval.multipoint.CheckedEvaluator;
import io.polyeval.multipoint.folded.FoldPlan;
import io.polyeval.multipoint.folded.FoldedEvaluation;
import io.polyeval.poly.ChebyshevSeries;
import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import io.polyeval.ring.registry.Rings;
import io.polyeval.spark.source.NumberBlock;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/** Evaluates every polynomial in every domain at a block, and checks the values. Thread-safe. */
public final class BlockEvaluator {
  private final List<Function<NumberBlock, List<Elements>>> domains;
  private final FewTermColumns fewTerms;
  private final Function<NumberBlock, List<NumberBlock>> cutter;

  private BlockEvaluator(
      List<Function<NumberBlock, List<Elements>>> domains,
      FewTermColumns fewTerms,
      Function<NumberBlock, List<NumberBlock>> cutter) {
    this.domains = domains;
    this.fewTerms = fewTerms;
    this.cutter = cutter;
  }

  /** Takes a list of polynomials for each of the plan's domains. */
  public static BlockEvaluator of(BlockPlan plan, List<List<Elements>> polynomials) {
    List<Function<NumberBlock, List<Elements>>> domains = new ArrayList<>();
    for (List<Elements> g : polynomials) {
      int index = domains.size();
      CheckedEvaluator evaluator =
          new CheckedEvaluator(plan.domains().get(index), g, plan.plans().get(index), plan.check());
      domains.add(block -> block.values(evaluator, index));
    }
    if (!plan.isExact()) {
      return new BlockEvaluator(domains, plan.fewTerms(), List::of);
    }
    ExactValueSizes sizes = ExactValueSizes.of(polynomials.get(0), plan.taskBytes());
    return new BlockEvaluator(
        domains,
        plan.fewTerms(),
        block ->
            sizes.cut(block, block.largestBits()).stream()
                .flatMap(piece -> plan.fewTerms().cut(piece, plan.taskBytes()).stream())
                .toList());
  }

  /** Takes a plan and a list of long polynomials for each finite ring. */
  public static BlockEvaluator folding(
      List<Domain> rings,
      List<FoldPlan> plans,
      List<List<Elements>> polynomials,
      FewTermColumns fewTerms) {
    List<Function<NumberBlock, List<Elements>>> domains = new ArrayList<>();
    for (List<Elements> g : polynomials) {
      int index = domains.size();
      FoldedEvaluation evaluation =
          new FoldedEvaluation(Rings.modular(rings.get(index)), g, plans.get(index));
      domains.add(block -> evaluation.checkedValues(block.in(index)));
    }
    return new BlockEvaluator(domains, fewTerms, List::of);
  }

  /** Takes Chebyshev series, for blocks of doubles. */
  public static BlockEvaluator ofSeries(List<ChebyshevSeries> series) {
    Function<NumberBlock, List<Elements>> values =
        block -> {
          Elements points = block.in(0);
          return series.stream().map(g -> g.checkedValues(points)).toList();
        };
    return new BlockEvaluator(List.of(values), FewTermColumns.NONE, List::of);
  }

  /** Takes the checked values at one block: a list of columns for each domain. */
  public static BlockEvaluator known(List<List<Elements>> values, FewTermColumns fewTerms) {
    List<Function<NumberBlock, List<Elements>>> domains = new ArrayList<>();
    values.forEach(columns -> domains.add(block -> columns));
    return new BlockEvaluator(domains, fewTerms, List::of);
  }

  /** Returns the block in pieces whose values a task can hold. */
  List<NumberBlock> cut(NumberBlock block) {
    return cutter.apply(block);
  }

  /** Returns a column for each polynomial and, within it, for each domain. */
  public List<Elements> evaluate(NumberBlock block) {
    List<List<Elements>> values = domains.stream().map(domain -> domain.apply(block)).toList();
    Elements[] columns = new Elements[domains.size() * values.get(0).size()];
    Arrays.setAll(columns, i -> values.get(i % domains.size()).get(i / domains.size()));
    fewTerms.fill(columns, block);
    return List.of(columns);
  }
}
