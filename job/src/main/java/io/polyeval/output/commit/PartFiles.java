package io.polyeval.output.commit;

import io.polyeval.input.fault.InputException;
import io.polyeval.input.files.InputPaths;
import io.polyeval.output.formats.JobResult;
import io.polyeval.output.formats.ResultEncoding;
import io.polyeval.output.formats.RowBlock;
import io.polyeval.output.formats.WriteProgress;
import io.polyeval.output.store.OutputStore;
import io.polyeval.output.store.SummedStream;
import io.polyeval.simd.elementwise.Kernels;
import java.io.IOException;
import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.hadoop.fs.Path;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaFutureAction;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.util.CollectionAccumulator;
import org.jspecify.annotations.Nullable;

/** Writes each partition of a result to a file that belongs to one task attempt alone. */
record PartFiles(OutputStore store, Path directory, ResultEncoding encoding)
    implements Serializable {
  /** How often the driver looks at finished tasks, for progress and for bad input. */
  private static final int POLL_MILLIS = 200;

  /** What an attempt wrote, or the bad input that it met: a retry would only meet it again. */
  record Attempt(
      int partition,
      String name,
      long rows,
      long bytes,
      String crc32c,
      String kernels,
      @Nullable String fault)
      implements Serializable {}

  /** Returns one successful attempt for each partition, in order. */
  List<Attempt> write(JobResult result, WriteProgress tally)
      throws IOException, InterruptedException {
    Attempt[] attempts = new Attempt[result.partitions()];
    tally.begin(attempts.length);
    JavaRDD<RowBlock> blocks = result.blocks();
    if (blocks == null) {
      note(List.of(attempt(0, "driver", result.held().iterator())), attempts, tally);
      return List.of(attempts);
    }
    CollectionAccumulator<Attempt> reports = blocks.context().collectionAccumulator();
    JavaFutureAction<Void> job =
        blocks.foreachPartitionAsync(
            rows -> {
              TaskContext task = TaskContext.get();
              reports.add(attempt(task.partitionId(), "task-" + task.taskAttemptId(), rows));
            });
    try {
      int seen = 0;
      for (boolean ended = false; !ended; ) {
        ended = await(job);
        List<Attempt> all = reports.value();
        note(all.subList(seen, all.size()), attempts, tally);
        seen = all.size();
      }
    } finally {
      job.cancel(true);
    }
    return List.of(attempts);
  }

  private Attempt attempt(int partition, String name, Iterator<RowBlock> blocks)
      throws IOException {
    try (SummedStream out = new SummedStream(store.create(InputPaths.child(directory, name)))) {
      long rows = encoding.writeFile(partition, blocks, out);
      return new Attempt(
          partition, name, rows, out.bytes(), out.crc32c(), Kernels.get().description(), null);
    } catch (InputException e) {
      return new Attempt(partition, name, 0, 0, "", "", String.valueOf(e.getMessage()));
    }
  }

  private static boolean await(JavaFutureAction<Void> job) throws InterruptedException {
    try {
      job.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
      return true;
    } catch (TimeoutException running) {
      return false;
    } catch (ExecutionException e) {
      throw new CompletionException(e.getCause());
    }
  }

  /**
   * Records attempts, and throws the input's first fault once all before it is known to be good.
   */
  private static void note(List<Attempt> reports, Attempt[] attempts, WriteProgress tally) {
    for (Attempt report : reports) {
      if (attempts[report.partition] == null) {
        attempts[report.partition] = report;
        tally.addPartition(report.rows);
      }
    }
    for (int i = 0; i < attempts.length && attempts[i] != null; i++) {
      String fault = attempts[i].fault;
      if (fault != null) {
        throw new InputException(fault);
      }
    }
  }
}
