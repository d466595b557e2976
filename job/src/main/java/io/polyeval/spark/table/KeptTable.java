package io.polyeval.spark.table;

import io.polyeval.input.TableInput;
import io.polyeval.input.columns.TableRequest;
import io.polyeval.input.fault.InputException;
import io.polyeval.input.files.FilePiece;
import io.polyeval.input.kept.KeptColumns;
import io.polyeval.input.kept.KeptRows;
import io.polyeval.input.table.TableSplit;
import io.polyeval.output.formats.JobResult;
import io.polyeval.output.formats.OutputFormat;
import io.polyeval.output.formats.RowBlock;
import io.polyeval.ring.Domain;
import io.polyeval.spark.runtime.FileAccess;
import io.polyeval.spark.runtime.JobSession;
import io.polyeval.spark.runtime.LazyIterators;
import io.polyeval.spark.source.NumberStream;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.util.TaskCompletionListener;

/**
 * Puts columns of an input table beside the rows of a result. They are read in a pass of their own
 * and matched by the number of the row, so they join every way of computing and are never shuffled.
 */
public final class KeptTable {
  private final JobSession session;
  private final TableInput table;
  private final Domain domain;
  private final OutputFormat format;
  private final KeptColumns columns;

  /** Takes the names as the table spells them, and refuses what its first file cannot give. */
  public KeptTable(
      JobSession session,
      TableInput table,
      Domain domain,
      List<String> names,
      OutputFormat format) {
    this.session = session;
    this.table = table;
    this.domain = domain;
    this.format = format;
    TableSplit split = splits(1).get(0);
    Optional<FilePiece> first = split.pieces().stream().findFirst();
    if (first.isEmpty() && table.bytes() > 0) {
      throw new InputException(table.name(), 0, "--keep needs a table of CSV or Parquet");
    }
    columns =
        format == OutputFormat.PARQUET && first.isPresent()
            ? KeptColumns.asIn(first.get(), names, session.hadoop())
            : KeptColumns.asText(names);
    first.ifPresent(
        piece -> KeptRows.open(columns, piece, split.request(), session.hadoop()).close());
  }

  private List<TableSplit> splits(int wanted) {
    return table.rowSplits(domain, TableRequest.ANY_WIDTH, wanted);
  }

  /** Returns the result with the kept cells in each row. */
  public JobResult beside(JobResult result) {
    KeptColumns kept = columns;
    boolean csv = format == OutputFormat.CSV;
    List<TableSplit> splits = splits(result.partitions());
    long[] counts = result.counts();
    JavaRDD<RowBlock> blocks = result.blocks();
    if (blocks == null) {
      long[] sizes = splits.stream().mapToLong(split -> split.count(session.hadoop())).toArray();
      requireEqual(counts, sizes);
      try (KeptCursor cursor = new KeptCursor(kept, splits, sizes, 0, csv, session::hadoop)) {
        return result.keeping(
            kept, result.held().stream().map(cursor::join).toList(), null, counts);
      }
    }
    FileAccess access = session.taskAccess();
    long[] sizes = new NumberStream.Files(splits, access).sizes(session.spark());
    requireEqual(counts, sizes);
    JavaRDD<RowBlock> joined =
        blocks.mapPartitionsWithIndex(
            (part, rows) -> {
              long first = Arrays.stream(counts, 0, part).sum();
              KeptCursor cursor = new KeptCursor(kept, splits, sizes, first, csv, access);
              TaskContext.get()
                  .addTaskCompletionListener((TaskCompletionListener) ended -> cursor.close());
              return LazyIterators.map(LazyIterators.flatMap(rows, KeptCursor::cut), cursor::join);
            },
            true);
    return result.keeping(kept, List.of(), joined, counts);
  }

  private void requireEqual(long[] results, long[] rows) {
    long computed = Arrays.stream(results).sum();
    long read = Arrays.stream(rows).sum();
    if (computed != read) {
      throw new InputException(
          table.name(),
          0,
          "--keep needs one point to a row, but there are "
              + computed
              + " points in "
              + read
              + " rows");
    }
  }
}
