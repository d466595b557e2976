package io.polyeval.spark.source;

import io.polyeval.input.Table;
import io.polyeval.input.table.BlockReader;
import io.polyeval.input.table.TableSplit;
import io.polyeval.matrix.SquareMatrix;
import io.polyeval.matrix.storage.Vectors;
import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import io.polyeval.spark.eval.EvalJob;
import io.polyeval.spark.runtime.BroadcastValue;
import io.polyeval.spark.runtime.JobSession;
import io.polyeval.spark.runtime.SparkWorkers;
import io.polyeval.support.Workers;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.util.TaskCompletionListener;

/** The vectors of a job, which stream in order. */
public abstract class VectorSource {
  private VectorSource() {}

  /** Returns the rows of a table. */
  public static VectorSource rows(JobSession session, Table table, SquareMatrix matrix) {
    return new FromTable(session, table, matrix.domain(), matrix.size());
  }

  /** Returns the unit vectors, which the tasks make themselves. */
  public static VectorSource units(JobSession session, SquareMatrix matrix) {
    return new Units(session, matrix.domain(), matrix.size());
  }

  public abstract long estimatedCount();

  public abstract int partitions();

  /** Returns blocks of at most {@code block} vectors. */
  public abstract JavaRDD<Elements> blocks(int block);

  /** Returns the number of vectors in each partition. */
  public abstract long[] counts();

  /** Returns all the vectors on the driver, for when they are few. */
  public abstract Elements all();

  private static final class FromTable extends VectorSource {
    private final JobSession session;
    private final Domain domain;
    private final long estimate;
    private final List<TableSplit> splits;

    FromTable(JobSession session, Table table, Domain domain, int length) {
      this.session = session;
      this.domain = domain;
      estimate = table.estimatedRows(domain, length);
      splits = table.rowSplits(domain, length, session.resources().slots());
    }

    @Override
    public long estimatedCount() {
      return estimate;
    }

    @Override
    public int partitions() {
      return splits.size();
    }

    @Override
    public JavaRDD<Elements> blocks(int block) {
      BroadcastValue<List<TableSplit>> shared = session.share(splits);
      NumberStream.Reachable<Configuration> hadoop = EvalJob.hadoop(session);
      return SparkWorkers.numbers(session.spark(), splits.size())
          .flatMap(
              index -> {
                BlockReader reader = shared.value().get(index).open(hadoop.get());
                TaskContext.get()
                    .addTaskCompletionListener((TaskCompletionListener) task -> reader.close());
                return read(reader, block).iterator();
              });
    }

    private static Stream<Elements> read(BlockReader reader, int block) {
      return Stream.generate(() -> reader.next(block).get(0)).takeWhile(rows -> rows.size() > 0);
    }

    @Override
    public long[] counts() {
      NumberStream.Reachable<Configuration> hadoop = EvalJob.hadoop(session);
      return new SparkWorkers(session)
              .map(
                  new ArrayList<>(splits),
                  splits.size(),
                  (all, i) -> all.get(i).count(hadoop.get()))
              .stream()
              .mapToLong(Long::longValue)
              .toArray();
    }

    @Override
    public Elements all() {
      List<Elements> blocks = new ArrayList<>();
      for (TableSplit split : splits) {
        try (BlockReader reader = split.open(session.hadoop())) {
          read(reader, 1).forEach(blocks::add);
        }
      }
      return domain.elements().concat(blocks);
    }
  }

  private static final class Units extends VectorSource {
    private final JobSession session;
    private final Domain domain;
    private final int size;

    Units(JobSession session, Domain domain, int size) {
      this.session = session;
      this.domain = domain;
      this.size = size;
    }

    @Override
    public long estimatedCount() {
      return size;
    }

    @Override
    public int partitions() {
      return Math.min(size, session.resources().slots());
    }

    @Override
    public JavaRDD<Elements> blocks(int block) {
      Domain ring = domain;
      int length = size;
      int tasks = partitions();
      return SparkWorkers.numbers(session.spark(), tasks)
          .flatMap(task -> Vectors.unitBlocks(ring, length, task, tasks, block).iterator());
    }

    @Override
    public long[] counts() {
      int tasks = partitions();
      return IntStream.range(0, tasks)
          .mapToLong(
              task -> Workers.start(size, task + 1, tasks) - Workers.start(size, task, tasks))
          .toArray();
    }

    @Override
    public Elements all() {
      return Vectors.units(domain, size, 0, size);
    }
  }
}
