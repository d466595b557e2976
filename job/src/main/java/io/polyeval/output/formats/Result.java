package io.polyeval.output.formats;

import io.polyeval.output.notation.Formula;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;

/** What a command prints, as blocks of rows in order, on the cluster or on the driver. */
public final class Result {
  private final List<Column> columns;
  private final List<Rows> held;
  private final @Nullable JavaRDD<Rows> blocks;
  private final Supplier<long[]> counts;

  private Result(
      List<Column> columns,
      List<Rows> held,
      @Nullable JavaRDD<Rows> blocks,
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
  public static Result of(List<Column> columns, JavaRDD<Rows> blocks, Supplier<long[]> counts) {
    return blocks.getNumPartitions() == 0
        ? of(columns, List.of())
        : new Result(columns, List.of(), blocks, counts);
  }

  /** Returns a result that a format with an index first computes to disk, to count its rows. */
  public static Result of(List<Column> columns, JavaRDD<Rows> blocks) {
    return of(columns, blocks, () -> count(blocks));
  }

  /** Returns a result that the driver holds. Writing it starts no Spark job. */
  public static Result of(List<Column> columns, List<Rows> blocks) {
    return new Result(
        columns, blocks, null, () -> new long[] {blocks.stream().mapToLong(Rows::count).sum()});
  }

  /** Returns a polynomial to a row, in a column of that name. */
  public static Result polynomials(List<Formula> polynomials) {
    return of(
        List.of(Column.polynomial("polynomial")),
        List.of(Rows.of(polynomials.size()).with(polynomials)));
  }

  private static long[] count(JavaRDD<Rows> blocks) {
    if (blocks.getStorageLevel().equals(StorageLevel.NONE())) {
      blocks.persist(StorageLevel.DISK_ONLY());
    }
    return blocks.mapPartitions(rows -> List.of(count(rows)).iterator()).collect().stream()
        .mapToLong(Long::longValue)
        .toArray();
  }

  private static long count(Iterator<Rows> blocks) {
    long rows = 0;
    while (blocks.hasNext()) {
      rows += blocks.next().count();
    }
    return rows;
  }

  public List<Rows> held() {
    return held;
  }

  public @Nullable JavaRDD<Rows> blocks() {
    return blocks;
  }

  public int partitions() {
    return blocks == null ? 1 : blocks.getNumPartitions();
  }

  /** Returns how to write this result, after counting its rows if the format needs that. */
  public ResultEncoding encoding(Format format) {
    long[] starts = new long[0];
    if (format.isIndexed() || format == Format.COEFFS) {
      long[] sizes = counts.get();
      if (sizes.length != partitions()) {
        throw new IllegalStateException(sizes.length + " counts for " + partitions() + " parts");
      }
      starts = new long[sizes.length + 1];
      for (int i = 0; i < sizes.length; i++) {
        starts[i + 1] = starts[i] + sizes[i];
      }
    }
    return new ResultEncoding(format, columns, starts);
  }
}
