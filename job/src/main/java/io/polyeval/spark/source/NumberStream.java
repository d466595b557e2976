package io.polyeval.spark.source;

import io.polyeval.input.TableInput;
import io.polyeval.input.table.BlockReader;
import io.polyeval.input.table.TableSplit;
import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import io.polyeval.spark.runtime.BroadcastValue;
import io.polyeval.spark.runtime.FileAccess;
import io.polyeval.spark.runtime.SparkWorkers;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.util.TaskCompletionListener;
import org.jspecify.annotations.Nullable;

/** A list of numbers, or of vectors, of any length, in parts that tasks read a block at a time. */
public interface NumberStream extends Serializable {
  /** Returns a list in about so many parts: {@link Indexed} if its files can be read anywhere. */
  static NumberStream ofList(TableInput table, Domain domain, int parts, FileAccess access) {
    List<TableSplit> splits = table.listSplits(List.of(domain), parts);
    Optional<TableSplit> seekable = table.seekableList(domain);
    if (seekable.isEmpty()) {
      return new Files(splits, access);
    }
    TableSplit whole = seekable.get();
    Stretches stretches =
        (from, count) -> {
          try (Cursor cursor = new Files(List.of(whole.rows(from, from + count)), access).open(0)) {
            return cursor.next(count);
          }
        };
    return new Indexed(stretches, table.estimatedCount(domain), splits.size());
  }

  /** Returns the number of parts, at least 1. */
  int parts();

  /** Returns the length of a part, which for a file means reading it. */
  long size(int part);

  Cursor open(int part);

  /** Returns an RDD whose partition i holds the number i. */
  default JavaRDD<Integer> partNumbers(JavaSparkContext spark) {
    return SparkWorkers.numbers(spark, parts());
  }

  /** Returns the length of each part. */
  default long[] sizes(JavaSparkContext spark) {
    return partNumbers(spark).map(this::size).collect().stream().mapToLong(size -> size).toArray();
  }

  /** Reads all numbers on the driver, unless there are more than {@code max}. */
  default Optional<NumberBlock.Held> atMost(int max) {
    List<NumberBlock> blocks = new ArrayList<>();
    int room = max + 1;
    for (int part = 0; part < parts() && room > 0; part++) {
      try (Cursor cursor = open(part)) {
        blocks.add(cursor.next(room));
        room -= blocks.get(part).size();
      }
    }
    return room > 0 ? Optional.of(NumberBlock.Held.join(blocks)) : Optional.empty();
  }

  /** Returns the blocks of each part in a partition. */
  default JavaRDD<NumberBlock> blocks(JavaSparkContext spark, int blockSize) {
    return partNumbers(spark).flatMap(part -> blocks(part, blockSize));
  }

  /** Inside a task, returns the blocks of a part: none empty, and all but the last one full. */
  default Iterator<NumberBlock> blocks(int part, int blockSize) {
    Cursor cursor = open(part);
    TaskContext task = TaskContext.get();
    task.addTaskCompletionListener((TaskCompletionListener) ended -> cursor.close());
    return new Iterator<>() {
      private @Nullable NumberBlock ahead;

      private NumberBlock peek() {
        if (ahead == null) {
          task.killTaskIfInterrupted(); // nothing else would stop a range of 2^62 points
          ahead = cursor.next(blockSize);
        }
        return ahead;
      }

      @Override
      public boolean hasNext() {
        return peek().size() > 0;
      }

      @Override
      public NumberBlock next() {
        NumberBlock block = peek();
        if (block.size() == 0) {
          throw new NoSuchElementException();
        }
        ahead = null;
        return block;
      }
    };
  }

  /** A position in a part. */
  interface Cursor extends AutoCloseable {
    /** Returns the next {@code max} numbers, or what is left. */
    NumberBlock next(int max);

    @Override
    default void close() {}
  }

  /** The numbers of text or Parquet files. */
  record Files(List<TableSplit> splits, FileAccess access) implements NumberStream {
    @Override
    public int parts() {
      return splits.size();
    }

    @Override
    public long size(int part) {
      return splits.get(part).count(access.settings());
    }

    @Override
    public Cursor open(int part) {
      BlockReader reader = access.reading(() -> splits.get(part).open(access.settings()));
      return new Cursor() {
        @Override
        public NumberBlock next(int max) {
          return new NumberBlock.Held(access.reading(() -> reader.next(max)));
        }

        @Override
        public void close() {
          reader.close();
        }
      };
    }
  }

  /** Makes any stretch of a sequence without the ones before it. */
  interface Stretches extends Serializable {
    NumberBlock get(long from, int count);
  }

  /** A sequence of known length, in parts whose lengths differ by at most one. */
  record Indexed(Stretches stretches, long length, int parts) implements NumberStream {
    /** Returns the sequence of numbers that every executor holds, the same in each domain. */
    public static Indexed of(BroadcastValue<List<Elements>> held, int parts) {
      Stretches slices =
          (from, count) -> new NumberBlock.Held(held.value()).slice((int) from, (int) from + count);
      return new Indexed(slices, held.value().get(0).size(), parts);
    }

    private long start(int part) {
      return length / parts * part + Math.min(part, length % parts);
    }

    @Override
    public long size(int part) {
      return start(part + 1) - start(part);
    }

    @Override
    public long[] sizes(JavaSparkContext spark) {
      return IntStream.range(0, parts).mapToLong(this::size).toArray();
    }

    @Override
    public Cursor open(int part) {
      return new Cursor() {
        private long position = start(part);

        @Override
        public NumberBlock next(int max) {
          int count = (int) Math.min(max, start(part + 1) - position);
          position += count;
          return stretches.get(position - count, count);
        }
      };
    }
  }
}
