package io.polyeval.output.store;

import io.polyeval.input.files.StoredPart;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaSparkContext;

/** Reads part files side by side, and compares them with their recorded checksums. */
public final class PartChecker {
  /**
   * The driver's threads fetch this much over a network in the seconds that Spark takes to start.
   */
  private static final long DRIVER_BYTES = 1L << 30;

  private final Configuration hadoop;
  private final Supplier<JavaSparkContext> spark;
  private final long driverBytes;

  /** Takes a way to Spark, which is used only for large outputs that are not on a local disk. */
  public PartChecker(Configuration hadoop, Supplier<JavaSparkContext> spark) {
    this(hadoop, spark, DRIVER_BYTES);
  }

  public PartChecker(Configuration hadoop, Supplier<JavaSparkContext> spark, long driverBytes) {
    this.hadoop = hadoop;
    this.spark = spark;
    this.driverBytes = driverBytes;
  }

  /** Returns the first part whose bytes have changed. All parts lie on one file system. */
  public Optional<StoredPart> firstChanged(List<StoredPart> parts) {
    if (parts.isEmpty()) {
      return Optional.empty();
    }
    OutputStore store = OutputStore.of(parts.get(0).path(), hadoop);
    List<URI> files = parts.stream().map(part -> part.path().toUri()).toList();
    long bytes = parts.stream().mapToLong(StoredPart::bytes).sum();
    List<String> sums =
        store instanceof LocalStore || bytes <= driverBytes
            ? files.parallelStream().map(file -> crc32c(store, file)).toList()
            : inTasks(store, files);
    return IntStream.range(0, parts.size())
        .filter(i -> !sums.get(i).equals(parts.get(i).crc32c()))
        .mapToObj(parts::get)
        .findFirst();
  }

  private List<String> inTasks(OutputStore store, List<URI> files) {
    List<String> names = files.stream().map(URI::toString).toList();
    return spark
        .get()
        .parallelize(names, names.size())
        .map(name -> crc32c(store, URI.create(name)))
        .collect();
  }

  private static String crc32c(OutputStore store, URI file) {
    try (SummedStream sum = new SummedStream(OutputStream.nullOutputStream())) {
      store.copy(new Path(file), sum);
      return sum.crc32c();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
