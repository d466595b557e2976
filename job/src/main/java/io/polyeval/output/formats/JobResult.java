package io.polyeval.output.formats;

import io.polyeval.input.kept.KeptColumns;
import io.polyeval.input.numbers.BinaryType;
import io.polyeval.output.notation.Formula;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;

/** What a command prints, as blocks of rows in order, on the cluster or on the driver. */
public final class JobResult {
  private final List<ResultColumn> columns;
  private final List<RowBlock> held;
  private final @Nullable JavaRDD<RowBlock> blocks;
  private final Supplier<long[]> counts;
  private @Nullable BinaryType rawType;
  private KeptColumns kept = KeptColumns.NONE;

  private JobResult(
      List<ResultColumn> columns,
      List<RowBlock> held,
      @Nullable JavaRDD<RowBlock> blocks,
      Supplier<long[]> counts) {
    this.columns = List.copyOf(columns);
    this.held = held;
    this.blocks = blocks;
    this.counts = counts;
  }

  /**
   * Returns a result that is computed while it is written.
   *
   * @param counts the number of rows in each partition, asked only by formats that show an index
   */
  public static JobResult of(
      List<ResultColumn> columns, JavaRDD<RowBlock> blocks, Supplier<long[]> counts) {
    return blocks.getNumPartitions() == 0
        ? of(columns, List.of())
        : new JobResult(columns, List.of(), blocks, counts);
  }

  /** Returns a result that a format with an index first computes to disk, to count its rows. */
  public static JobResult of(List<ResultColumn> columns, JavaRDD<RowBlock> blocks) {
    return of(columns, blocks, () -> count(blocks));
  }

  /** Returns a result that the driver holds. Writing it starts no Spark job. */
  public static JobResult of(List<ResultColumn> columns, List<RowBlock> blocks) {
    return new JobResult(
        columns, blocks, null, () -> new long[] {blocks.stream().mapToLong(RowBlock::count).sum()});
  }

  /** Returns a polynomial to a row, in a column of that name. */
  public static JobResult polynomials(List<Formula> polynomials) {
    return of(
        List.of(ResultColumn.polynomial("polynomial")),
        List.of(RowBlock.of(polynomials.size()).with(polynomials)));
  }

  private static long[] count(JavaRDD<RowBlock> blocks) {
    if (blocks.getStorageLevel().equals(StorageLevel.NONE())) {
      blocks.persist(StorageLevel.DISK_ONLY());
    }
    return blocks.mapPartitions(rows -> List.of(count(rows)).iterator()).collect().stream()
        .mapToLong(Long::longValue)
        .toArray();
  }

  private static long count(Iterator<RowBlock> blocks) {
    long rows = 0;
    while (blocks.hasNext()) {
      rows += blocks.next().count();
    }
    return rows;
  }

  /** Returns the same result, with the numbers that {@code --format raw} writes. */
  public JobResult withRawType(BinaryType type) {
    JobResult result = new JobResult(columns, held, blocks, counts);
    result.rawType = type;
    result.kept = kept;
    return result;
  }

  /** Returns the same result in blocks that have these kept columns too. */
  public JobResult keeping(
      KeptColumns added,
      List<RowBlock> onDriver,
      @Nullable JavaRDD<RowBlock> inTasks,
      long[] sizes) {
    JobResult result = new JobResult(columns, onDriver, inTasks, () -> sizes);
    result.kept = added;
    return result;
  }

  /** Returns the number of rows in each partition, which may take a pass over the input. */
  public long[] counts() {
    return counts.get();
  }

  public List<RowBlock> held() {
    return held;
  }

  public @Nullable JavaRDD<RowBlock> blocks() {
    return blocks;
  }

  public int partitions() {
    return blocks == null ? 1 : blocks.getNumPartitions();
  }

  /** Returns how to write this result, after counting its rows if the format needs that. */
  public ResultEncoding encoding(OutputFormat format) {
    ResultColumn first = columns.get(0);
    if (format == OutputFormat.COEFFS && first.equals(ResultColumn.coefficient(first.domain()))) {
      return encoding(OutputFormat.TEXT);
    }
    long[] starts = new long[0];
    if (format.isIndexed()
        || first.kind() == ResultColumn.Kind.TERM
        || format.listsCoefficients(columns)) {
      long[] sizes = counts.get();
      if (sizes.length != partitions()) {
        throw new IllegalStateException(sizes.length + " counts for " + partitions() + " parts");
      }
      starts = new long[sizes.length + 1];
      for (int i = 0; i < sizes.length; i++) {
        starts[i + 1] = starts[i] + sizes[i];
      }
    }
    return new ResultEncoding(format, columns, starts, rawType, kept);
  }
}
