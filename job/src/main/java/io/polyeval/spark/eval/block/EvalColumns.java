package io.polyeval.spark.eval.block;

import io.polyeval.output.formats.ResultColumn;
import io.polyeval.output.formats.RowBlock;
import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import io.polyeval.ring.Rationals;
import io.polyeval.ring.registry.Rings;
import io.polyeval.spark.runtime.LazyIterators;
import io.polyeval.spark.source.NumberBlock;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/**
 * The columns of {@code eval}.
 *
 * @param read the domains to read the points in: those of the values, then any that is only shown
 * @param firstShown the points are shown in the domains from this one on
 */
public record EvalColumns(List<Domain> read, int firstShown, List<ResultColumn> columns)
    implements Serializable {
  /** Under several moduli a point is shown as it was given, or failing that under each. */
  public static EvalColumns of(
      List<Domain> domains, int polynomials, boolean shown, boolean exactForm) {
    List<Domain> read = new ArrayList<>(domains);
    int firstShown = shown ? 0 : domains.size();
    if (shown
        && exactForm
        && domains.size() > 1
        && Rings.kind(domains.get(0)).asIntegersMod().isPresent()) {
      read.add(Rationals.INSTANCE);
      firstShown = domains.size();
    }
    List<ResultColumn> columns = new ArrayList<>();
    for (Domain domain : read.subList(firstShown, read.size())) {
      String name = name("point", columns.size(), read.size() - firstShown);
      columns.add(new ResultColumn(name, ResultColumn.Kind.POINT, domain, 1));
    }
    int values = polynomials * domains.size();
    for (int i = 0; i < values; i++) {
      columns.add(ResultColumn.number(name("value", i, values), domains.get(i % domains.size())));
    }
    return new EvalColumns(List.copyOf(read), firstShown, List.copyOf(columns));
  }

  private static String name(String stem, int index, int count) {
    return count == 1 ? stem : stem + "_" + index;
  }

  /** Evaluates each block when its rows are asked for. */
  public Iterator<RowBlock> rows(Iterator<NumberBlock> blocks, BlockEvaluator evaluator) {
    return LazyIterators.map(
        LazyIterators.flatMap(blocks, evaluator::cut),
        block -> {
          List<Elements> numbers = new ArrayList<>();
          for (int domain = firstShown; domain < read.size(); domain++) {
            numbers.add(block.in(domain));
          }
          numbers.addAll(evaluator.evaluate(block));
          return RowBlock.of(block.size(), numbers.toArray(Elements[]::new));
        });
  }
}
