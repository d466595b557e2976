package io.polyeval.spark.runtime;

import io.polyeval.input.fault.InputWarnings;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.util.CollectionAccumulator;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/** One run's use of Spark, which starts when it is first asked for. For one thread. */
public final class JobSession implements AutoCloseable {
  private static final String HADOOP_PREFIX = "spark.hadoop.";
  private static final String REGISTRATOR = "io.polyeval.spark.Registrator";

  private final SparkConf conf;
  private final boolean borrowed;
  private final Consumer<String> warnings;
  private final List<BroadcastValue<?>> shared = new ArrayList<>();
  private @Nullable JavaSparkContext spark;
  private @Nullable Configuration hadoop;
  private @Nullable ClusterResources resources;
  private @Nullable CollectionAccumulator<InputWarnings.Doubt> taskWarnings;
  private volatile boolean warming = true;

  private JobSession(SparkConf conf, @Nullable JavaSparkContext spark, Consumer<String> warnings) {
    this.conf = conf;
    this.spark = spark;
    this.warnings = warnings;
    borrowed = spark != null;
  }

  /** Returns a session with the settings of spark-submit. */
  public static JobSession create(String name, Consumer<String> warnings) {
    SparkConf conf =
        new SparkConf()
            .setIfMissing("spark.master", "local[*]")
            .setIfMissing("spark.serializer", "org.apache.spark.serializer.KryoSerializer");
    // Without --name, spark-submit names the application after its main class.
    if (conf.get("spark.app.name", "io.polyeval.").startsWith("io.polyeval.")) {
      conf.setAppName(name);
    }
    String others = conf.get("spark.kryo.registrator", "");
    if (!others.contains(REGISTRATOR)) {
      conf.set("spark.kryo.registrator", REGISTRATOR + (others.isEmpty() ? "" : "," + others));
    }
    JobSession session = new JobSession(conf, null, warnings);
    if (isDriverOnYarn()) {
      session.spark(); // YARN fails an application that ends without a context
    }
    return session;
  }

  /** Tells whether this JVM is the application master of a job in YARN's cluster mode. */
  public static boolean isDriverOnYarn() {
    return System.getProperty("spark.master", "").equals("yarn")
        && System.getProperty("spark.submit.deployMode", "").equals("cluster");
  }

  /** Returns a session on a context that it leaves running. */
  public static JobSession borrow(JavaSparkContext spark, Consumer<String> warnings) {
    return new JobSession(spark.getConf(), spark, warnings);
  }

  /** Returns one that plans for these resources, so that a test can make small jobs large. */
  public static JobSession borrow(
      JavaSparkContext spark, Consumer<String> warnings, ClusterResources resources) {
    JobSession session = borrow(spark, warnings);
    session.resources = resources;
    return session;
  }

  /** Returns the context, which takes seconds the first time: refuse bad options before. */
  public JavaSparkContext spark() {
    if (spark == null) {
      spark = new JavaSparkContext(conf);
      warming = false;
    }
    return spark;
  }

  /** Returns the settings of the file systems, without starting Spark. */
  public Configuration hadoop() {
    if (hadoop == null && spark != null) {
      hadoop = spark.hadoopConfiguration();
    } else if (hadoop == null) {
      hadoop = new Configuration();
      for (Tuple2<String, String> setting : conf.getAllWithPrefix(HADOOP_PREFIX)) {
        hadoop.set(setting._1(), setting._2());
      }
    }
    return hadoop;
  }

  /** Returns the way for tasks to read files, which starts Spark. */
  public FileAccess taskAccess() {
    return new FileAccess.OfTask(this);
  }

  /** Returns the cores and memory at hand. Under a local master this does not start Spark. */
  public ClusterResources resources() {
    if (resources == null) {
      resources = ClusterResources.ofLocal(conf).orElseGet(() -> ClusterResources.of(spark()));
    }
    return resources;
  }

  /** Broadcasts a value until the end of the run, or until the result is closed. */
  public <T> BroadcastValue<T> share(T value) {
    BroadcastValue<T> result = BroadcastValue.of(spark(), value);
    shared.add(result);
    return result;
  }

  /** Returns where tasks leave their warnings, which are raised when the session closes. */
  public CollectionAccumulator<InputWarnings.Doubt> taskWarnings() {
    if (taskWarnings == null) {
      taskWarnings = spark().sc().collectionAccumulator();
    }
    return taskWarnings;
  }

  /** Prints a warning on standard error. */
  public void warn(String message) {
    warnings.accept(message);
  }

  /**
   * Repeats a short exercise of the kernels on another thread until Spark has started, so that they
   * are compiled when the first task runs. Does nothing where tasks run in other JVMs.
   */
  public void warmUp(Runnable exercise) {
    if (spark == null && ClusterResources.ofLocal(conf).isPresent()) {
      BooleanSupplier wanted = () -> warming;
      Thread thread = new Thread(() -> repeat(exercise, wanted), "polyeval-warm-up");
      thread.setDaemon(true);
      // Whatever fails here fails again in the job, which reports it.
      thread.setUncaughtExceptionHandler((source, failure) -> {});
      thread.start();
    }
  }

  private static void repeat(Runnable exercise, BooleanSupplier wanted) {
    while (wanted.getAsBoolean()) {
      exercise.run();
    }
  }

  @Override
  public void close() {
    warming = false;
    if (taskWarnings != null) {
      taskWarnings.value().forEach(doubt -> InputWarnings.raise(doubt.subject(), doubt::text));
    }
    if (borrowed) {
      shared.forEach(BroadcastValue::close);
    } else if (spark != null) {
      spark.stop(); // which frees the broadcasts too
    }
  }
}
