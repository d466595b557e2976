package io.polyeval.spark.matrix;

import io.polyeval.input.TableInput;
import io.polyeval.input.table.TableSplit;
import io.polyeval.matrix.SquareMatrix;
import io.polyeval.matrix.storage.Vectors;
import io.polyeval.output.formats.JobResult;
import io.polyeval.output.formats.ResultColumn;
import io.polyeval.output.formats.RowBlock;
import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import io.polyeval.spark.runtime.BroadcastValue;
import io.polyeval.spark.runtime.FileAccess;
import io.polyeval.spark.runtime.JobSession;
import io.polyeval.spark.source.NumberBlock;
import io.polyeval.spark.source.NumberStream;
import java.util.List;
import java.util.function.Function;

/**
 * The vectors of a job, which stream in order.
 *
 * @param count the number of vectors; for a large file, an estimate
 * @param streams the vectors for whoever reads with a given access to files
 */
public record VectorSource(long count, Function<FileAccess, NumberStream> streams) {
  /** Returns the rows of a table. */
  public static VectorSource rows(JobSession session, TableInput table, SquareMatrix matrix) {
    long estimate = table.estimatedRows(matrix.domain(), matrix.size());
    List<TableSplit> splits =
        table.rowSplits(matrix.domain(), matrix.size(), session.resources().slots());
    return new VectorSource(estimate, access -> new NumberStream.Files(splits, access));
  }

  /** Returns the unit vectors, which the tasks make themselves. */
  public static VectorSource units(JobSession session, SquareMatrix matrix) {
    Domain domain = matrix.domain();
    int size = matrix.size();
    NumberStream units =
        new NumberStream.Indexed(
            (from, count) ->
                new NumberBlock.Held(List.of(Vectors.units(domain, size, (int) from, count))),
            size,
            Math.min(size, session.resources().slots()));
    return new VectorSource(size, access -> units);
  }

  int partitions(JobSession session) {
    return streams.apply(session::hadoop).parts();
  }

  /** Returns all the vectors on the driver, for when they are few. */
  Elements all(JobSession session) {
    return streams.apply(session::hadoop).atMost(Integer.MAX_VALUE - 1).orElseThrow().in(0);
  }

  /** Returns a row for each vector, which tasks compute for at most {@code block} at a time. */
  JobResult map(
      JobSession session,
      int block,
      ResultColumn column,
      BroadcastValue.Maker<Elements, RowBlock> rows) {
    NumberStream stream = streams.apply(session.taskAccess());
    return JobResult.of(
        List.of(column),
        stream.blocks(session.spark(), block).map(vectors -> rows.apply(vectors.in(0))),
        () -> stream.sizes(session.spark()));
  }
}
