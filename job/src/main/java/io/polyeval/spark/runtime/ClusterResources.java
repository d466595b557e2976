package io.polyeval.spark.runtime;

import io.polyeval.input.fault.InputException;
import io.polyeval.support.Counts;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;

/**
 * What a planner may use.
 *
 * @param slots the tasks that run at once, in all
 * @param slotsPerExecutor those of them that share one heap
 * @param executorBytes the part of an executor's heap that is left for data
 * @param driverBytes the same for the driver
 * @param local whether tasks run in the driver, so that both heaps are one
 */
public record ClusterResources(
    int slots, int slotsPerExecutor, long executorBytes, long driverBytes, boolean local)
    implements Serializable {
  /** Spark's own objects, and the buffers of input and output. */
  private static final long RESERVED_BYTES = 128L << 20;

  /** A collector needs free room, above all for large arrays. */
  private static final double USABLE_SHARE = 0.75;

  private static final Pattern LOCAL = Pattern.compile("local(?:\\[(\\d+|\\*)(?:\\s*,.*)?])?");
  private static final Pattern LOCAL_CLUSTER =
      Pattern.compile("local-cluster\\[\\s*(\\d+)\\s*,\\s*(\\d+)\\s*,.*");

  /** Returns the resources of a context. On a cluster this waits for the first executor. */
  public static ClusterResources of(JavaSparkContext spark) {
    return ofLocal(spark.getConf()).orElseGet(() -> ofCluster(spark));
  }

  /** Returns the resources of a local master, which are known before Spark starts. */
  static Optional<ClusterResources> ofLocal(SparkConf conf) {
    Matcher local = LOCAL.matcher(conf.get("spark.master"));
    if (!local.matches()) {
      return Optional.empty();
    }
    String threads = local.group(1) == null ? "1" : local.group(1);
    int cores =
        threads.equals("*")
            ? Runtime.getRuntime().availableProcessors()
            : Integer.parseInt(threads);
    int slots = tasks(conf, cores);
    long heap = usable(Runtime.getRuntime().maxMemory());
    return Optional.of(new ClusterResources(slots, slots, heap, heap, true));
  }

  private static ClusterResources ofCluster(JavaSparkContext spark) {
    long heap =
        spark.parallelize(List.of(0), 1).map(any -> Runtime.getRuntime().maxMemory()).first();
    SparkConf conf = spark.getConf();
    int executors = Math.max(1, spark.sc().statusTracker().getExecutorInfos().length - 1);
    int each =
        conf.getInt("spark.executor.cores", Counts.ceilDiv(spark.defaultParallelism(), executors));
    Matcher trial = LOCAL_CLUSTER.matcher(spark.master());
    if (trial.matches()) {
      executors = Integer.parseInt(trial.group(1));
      each = Integer.parseInt(trial.group(2));
    }
    // Executors that were asked for may not have arrived yet.
    int asked = Math.max(executors, conf.getInt("spark.executor.instances", 0)) * each;
    int cores = Math.max(spark.defaultParallelism(), conf.getInt("spark.cores.max", asked));
    long driver = usable(Runtime.getRuntime().maxMemory());
    return new ClusterResources(tasks(conf, cores), tasks(conf, each), usable(heap), driver, false);
  }

  private static int tasks(SparkConf conf, int cores) {
    return Math.max(1, (int) (cores / conf.getDouble("spark.task.cpus", 1)));
  }

  private static long usable(long heap) {
    return (long) (Math.max(heap / 2, heap - RESERVED_BYTES) * USABLE_SHARE);
  }

  /** Returns the heap for one task, beside {@code sharedBytes} that its executor holds once. */
  public long taskBytes(long sharedBytes) {
    return Math.max(0, executorBytes - sharedBytes) / slotsPerExecutor;
  }

  /**
   * Returns what an executor holds of a broadcast value: itself, its chunks, and Spark's blocks of
   * those.
   */
  public long heldBytes(long valueBytes) {
    return local ? valueBytes : 3 * valueBytes;
  }

  /** Refuses a job whose tasks would not fit an executor, naming the setting to change. */
  public void requireOnExecutor(String what, long sharedBytes, long bytesPerTask) {
    double needed = sharedBytes + (double) bytesPerTask * slotsPerExecutor;
    require(what, needed, executorBytes, local ? "--driver-memory" : "--executor-memory");
  }

  /** Refuses a job that would not fit the driver, naming the setting to change. */
  public void requireOnDriver(String what, long bytes) {
    require(what, (double) bytes, driverBytes, "--driver-memory");
  }

  private static void require(String what, double needed, long available, String setting) {
    if (needed > (double) available) {
      long gigabytes = (long) Math.ceil((needed / USABLE_SHARE + RESERVED_BYTES) / (1 << 30));
      throw new InputException(
          (what + " needs about " + size((long) needed) + " of memory, but " + size(available))
              + (" is available: give " + setting + " " + gigabytes + "g before the command"));
    }
  }

  /** Returns a number of bytes for people, rounded up. */
  public static String size(long bytes) {
    String[] units = {"B", "kB", "MB", "GB", "TB", "PB"};
    int unit = 0;
    double amount = (double) bytes;
    for (; amount >= 10_000 && unit < units.length - 1; unit++) {
      amount /= 1024;
    }
    return (long) Math.ceil(amount) + " " + units[unit];
  }
}
