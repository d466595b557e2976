package io.polyeval.spark.runtime;

import io.polyeval.support.Workers;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;

/** Runs each call as one Spark job, whose shared value is broadcast and then destroyed. */
public record SparkWorkers(JobSession session) implements Workers {
  /** Less work than this, in seconds of one core, is done sooner on the driver than dealt out. */
  private static final double MIN_SECONDS = 0.5;

  /** Less work than this does not repay the start of a local Spark. */
  private static final double MIN_LOCAL_SECONDS = 6;

  /** Like {@link #forWork}, for a job that has no other reason to start Spark. */
  public static Workers beforeStart(JobSession session, double seconds) {
    ClusterResources resources = session.resources();
    return resources.local() && (resources.slots() == 1 || seconds < MIN_LOCAL_SECONDS)
        ? Workers.LOCAL
        : forWork(session, seconds);
  }

  /** Returns Spark's tasks for work that repays them, and else the driver's own thread. */
  public static Workers forWork(JobSession session, double seconds) {
    return seconds < MIN_SECONDS ? Workers.LOCAL : new SparkWorkers(session);
  }

  /** Returns the numbers of the tasks, each in a partition of its own. */
  public static JavaRDD<Integer> numbers(JavaSparkContext spark, int tasks) {
    return spark.parallelize(new ArrayList<>(IntStream.range(0, tasks).boxed().toList()), tasks);
  }

  @Override
  public int count() {
    return session.resources().slots();
  }

  @Override
  @SuppressWarnings("unchecked") // each result is what the task returned
  public <S extends Serializable, T extends Serializable> List<T> map(
      S value, int tasks, Task<S, T> task) {
    try (BroadcastValue<S> shared = BroadcastValue.of(session.spark(), value)) {
      return numbers(session.spark(), tasks)
          .map(index -> SerialBytes.pack(task.run(shared.value(), index)))
          .collect()
          .stream()
          .map(bytes -> (T) SerialBytes.unpack(bytes, Serializable.class))
          .toList();
    }
  }
}
