package io.polyeval.spark.table;

import io.polyeval.input.TableInput;
import io.polyeval.input.fault.InputWarnings;
import io.polyeval.input.table.TableSplit;
import io.polyeval.multipoint.table.TableEvaluation;
import io.polyeval.multipoint.table.TermTable;
import io.polyeval.output.formats.JobResult;
import io.polyeval.output.formats.ResultColumn;
import io.polyeval.output.formats.RowBlock;
import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import io.polyeval.ring.registry.Rings;
import io.polyeval.spark.eval.block.EvalColumns;
import io.polyeval.spark.eval.block.ExactValueSizes;
import io.polyeval.spark.eval.route.EvalProblem;
import io.polyeval.spark.runtime.BroadcastValue;
import io.polyeval.spark.runtime.JobSession;
import io.polyeval.spark.runtime.LazyIterators;
import io.polyeval.spark.runtime.PlannedJob;
import io.polyeval.spark.source.NumberBlock;
import io.polyeval.spark.source.NumberStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.util.CollectionAccumulator;

/** {@code eval} in several variables: the terms are broadcast, and the rows stream past them. */
public final class MultivariateJob {
  /** The points of a block take about this much, so that a task's memory does not grow. */
  private static final int BLOCK_BYTES = 1 << 20;

  /** An executor holds the terms, the steps made from them, and the check's copy. */
  private static final int TERM_COPIES = 12;

  /**
   * What to evaluate.
   *
   * @param polynomials for each column of values its terms: polynomial after polynomial, and within
   *     it domain after domain
   * @param shown the variables whose coordinates the output repeats
   */
  public record Request(
      List<Domain> domains,
      List<String> variables,
      List<TermTable> polynomials,
      TableInput points,
      List<String> shown) {}

  private MultivariateJob() {}

  /** Returns how many points of so many coordinates a task takes at once. */
  public static int pointsPerBlock(Domain domain, int variables) {
    return (int) Math.max(1, BLOCK_BYTES / Rings.kind(domain).elementBytes() / variables);
  }

  /** Plans the job, and refuses polynomials that do not fit an executor. */
  public static PlannedJob plan(JobSession session, Request request) {
    List<Domain> domains = List.copyOf(request.domains);
    int width = request.variables.size();
    EvalColumns layout =
        EvalColumns.of(
            domains, request.polynomials.size() / domains.size(), !request.shown.isEmpty(), true);
    long termBytes = request.polynomials.stream().mapToLong(TermTable::bytes).sum();
    session.resources().requireOnExecutor("the polynomials", TERM_COPIES * termBytes, BLOCK_BYTES);
    List<TableSplit> splits =
        request.points.rowSplits(domains.get(0), width, session.resources().slots()).stream()
            .map(split -> split.in(layout.read()))
            .toList();
    Rows rows =
        new Rows(
            domains,
            width,
            layout.firstShown(),
            request.shown.stream().map(request.variables::indexOf).toList(),
            session.resources().taskBytes(TERM_COPIES * termBytes));
    int block = pointsPerBlock(domains.get(0), width * layout.read().size());
    List<ResultColumn> columns = columns(layout, request.shown);
    return new PlannedJob(() -> compute(session, request, splits, rows, block, columns))
        .warningIfEmpty("there are no points, so there are no values; check that this is the file")
        .with("algorithm", "nested horner")
        .with("variables", String.join(", ", request.variables))
        .with("partitions", splits.size())
        .with("terms", request.polynomials.stream().mapToLong(g -> g.coefficients().size()).sum())
        .with(
            "products per point",
            rows.prepare(request.polynomials).stream().mapToLong(TableEvaluation::products).sum())
        .with("block size", block)
        .with("estimated points", request.points.estimatedRows(domains.get(0), width))
        .with("bytes broadcast", termBytes)
        .with("bytes shuffled", 0);
  }

  /** A coordinate has its variable's name, unless another column has that in any letter case. */
  private static List<ResultColumn> columns(EvalColumns layout, List<String> shown) {
    List<String> lower = shown.stream().map(name -> name.toLowerCase(Locale.ROOT)).toList();
    boolean clash =
        lower.stream().distinct().count() < lower.size()
            || lower.stream().anyMatch(name -> name.matches("index|value(_\\d+)?"));
    List<ResultColumn> columns = new ArrayList<>();
    for (ResultColumn column : layout.columns()) {
      if (column.kind() != ResultColumn.Kind.POINT) {
        columns.add(column);
        continue;
      }
      for (int i = 0; i < shown.size(); i++) {
        String name = column.name().replace("point", clash ? "point" + i : shown.get(i));
        columns.add(new ResultColumn(name, column.kind(), column.domain(), 1));
      }
    }
    return columns;
  }

  private static JobResult compute(
      JobSession session,
      Request request,
      List<TableSplit> splits,
      Rows rows,
      int block,
      List<ResultColumn> columns) {
    NumberStream stream = new NumberStream.Files(splits, session.taskAccess());
    BroadcastValue<List<TableEvaluation>> shared =
        session.share(List.copyOf(request.polynomials)).map(rows::prepare);
    CollectionAccumulator<InputWarnings.Doubt> doubts = session.taskWarnings();
    JavaRDD<RowBlock> results =
        stream
            .blocks(session.spark(), block)
            .mapPartitions(
                blocks ->
                    LazyIterators.map(
                        LazyIterators.flatMap(blocks, points -> rows.cut(points, shared.value())),
                        points ->
                            EvalProblem.warningOfOverflow(
                                rows.evaluate(points, shared.value()), doubts)));
    return JobResult.of(columns, results, () -> stream.sizes(session.spark()));
  }

  /** What a task does with a block, which holds {@code width} numbers for each point. */
  private record Rows(
      List<Domain> domains, int width, int firstShown, List<Integer> shown, long taskBytes)
      implements Serializable {
    List<TableEvaluation> prepare(List<TermTable> polynomials) {
      return IntStream.range(0, polynomials.size())
          .mapToObj(i -> TableEvaluation.of(domains.get(i % domains.size()), polynomials.get(i)))
          .toList();
    }

    List<NumberBlock> cut(NumberBlock block, List<TableEvaluation> polynomials) {
      double bits = polynomials.stream().mapToDouble(g -> g.valueBits(block.in(0))).sum();
      int step = Math.min(block.size() / width, ExactValueSizes.valuesAtOnce(bits, taskBytes));
      return IntStream.iterate(0, from -> from < block.size(), from -> from + step * width)
          .mapToObj(from -> block.slice(from, Math.min(block.size(), from + step * width)))
          .toList();
    }

    RowBlock evaluate(NumberBlock block, List<TableEvaluation> polynomials) {
      int count = block.size() / width;
      List<Elements> columns = new ArrayList<>();
      for (int domain = firstShown; domain < block.domains(); domain++) {
        for (int variable : shown) {
          columns.add(block.in(domain).gather(count, i -> i * width + variable));
        }
      }
      for (int i = 0; i < polynomials.size(); i++) {
        columns.add(polynomials.get(i).checkedValues(block.in(i % domains.size())));
      }
      return RowBlock.of(count, columns.toArray(Elements[]::new));
    }
  }
}
