package io.polyeval.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.polyeval.cli.run.UserConsole;
import io.polyeval.poly.Polynomials;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.plain.FaultSite;
import io.polyeval.spark.LocalSpark;
import io.polyeval.spark.runtime.ClusterResources;
import io.polyeval.spark.runtime.JobSession;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.UUID;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.apache.spark.SparkContext;
import org.apache.spark.TaskContext;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerTaskEnd;

/** Runs command lines that plan for a heap of so many bytes, which makes small jobs large. */
record SmallHeap(long bytes) {
  private static final String JOB_PROPERTY = "polyeval.test.job";

  Cli run(Object... words) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    UserConsole console = new UserConsole(out, new PrintStream(err, true, UTF_8), "");
    ClusterResources resources = new ClusterResources(2, 1, bytes, bytes, true);
    int status =
        Main.run(
            Arrays.stream(words).map(Object::toString).toArray(String[]::new),
            console,
            name -> JobSession.borrow(LocalSpark.context(), console::warn, resources));
    return new Cli(status, out.toString(UTF_8), err.toString(UTF_8));
  }

  private static Object[] with(Object[] words, Object... more) {
    return Stream.concat(Stream.of(words), Stream.of(more)).toArray();
  }

  /** Adds 1 to one number that passes a site, and asserts that the job fails and stores nothing. */
  void assertFinds(FaultSite site, Object modulus, Path directory, Object... words) {
    IntegersMod ring = new IntegersMod(new BigInteger(modulus.toString()));
    Path output = directory.resolve("failed");
    AtomicBoolean due = new AtomicBoolean(true);
    // Tasks of a job that failed before may still be running.
    String job = UUID.randomUUID().toString();
    LocalSpark.context().setLocalProperty(JOB_PROPERTY, job);
    site.inject(
        numbers ->
            job.equals(TaskContext.get().getLocalProperty(JOB_PROPERTY)) && due.getAndSet(false)
                ? Polynomials.add(ring, numbers, ring.elements(0, 1)).slice(0, numbers.size())
                : numbers,
        () -> {
          Cli run = run(with(words, "--mod", modulus, "--output", output));
          assertThat(run.status()).as(run.err()).isEqualTo(1);
          assertThat(run.err()).contains("self-check failed");
        });
    assertThat(output).doesNotExist();
  }

  /** Asserts that Spark's metrics are within a tenth of the plan, and returns the planned bytes. */
  long assertShufflesAsPlanned(Object... words) throws TimeoutException {
    String plan = run(with(words, "--explain")).out();
    long planned = Long.parseLong(plan.replaceAll("(?s).*bytes shuffled: (\\d+).*", "$1"));
    AtomicLong written = new AtomicLong();
    SparkListener listener =
        new SparkListener() {
          @Override
          public void onTaskEnd(SparkListenerTaskEnd end) {
            if (end.taskMetrics() != null) {
              written.addAndGet(end.taskMetrics().shuffleWriteMetrics().bytesWritten());
            }
          }
        };
    SparkContext spark = LocalSpark.context().sc();
    spark.listenerBus().waitUntilEmpty();
    spark.addSparkListener(listener);
    try {
      assertThat(run(words).lines()).isNotEmpty();
      spark.listenerBus().waitUntilEmpty();
    } finally {
      spark.removeSparkListener(listener);
    }
    assertThat(written.doubleValue() / (double) planned).as(plan).isBetween(0.9, 1.1);
    return planned;
  }
}
