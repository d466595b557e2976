package io.polyeval.output.print;

import io.polyeval.output.formats.JobResult;
import io.polyeval.output.formats.OutputFormat;
import io.polyeval.output.formats.ResultEncoding;
import io.polyeval.output.formats.RowBlock;
import io.polyeval.output.formats.WriteProgress;
import io.polyeval.output.notation.TextBuffer;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.storage.StorageLevel;

/**
 * Streams a result in order. Each partition is a Spark job that fills a bounded {@link ChunkPipe}.
 * The jobs start in order, one for each task slot, so the one being printed always runs.
 */
public final class ResultPrinter {
  /** Each running job takes a thread on the driver, and no reader keeps up with more. */
  private static final int MAX_JOBS = 64;

  /** The part of the driver's heap that text waiting for its turn may take. */
  private static final int HEAP_SHARE = 8;

  /** Where the tasks of a local master, which share the driver's heap, find their pipes. */
  private static final Map<String, ChunkPipe> LOCAL_PIPES = new ConcurrentHashMap<>();

  private final JavaRDD<byte[]> chunks;
  private final int jobs;
  private final int pipeChunks;
  private final int pageChunks;

  private ResultPrinter(JavaRDD<byte[]> chunks, int slots) {
    this.chunks = chunks;
    jobs = Math.min(slots, MAX_JOBS);
    long bytes = Runtime.getRuntime().maxMemory() / HEAP_SHARE / (2L * jobs);
    pipeChunks = (int) Math.max(1, bytes / TextBuffer.STREAM_BYTES);
    long limit = chunks.context().getConf().getSizeAsBytes("spark.driver.maxResultSize", "1g");
    long page = Math.min(limit > 0 ? limit / 2 : bytes, Math.min(bytes, 48L << 20)); // Kryo: 64 MB
    pageChunks = (int) Math.max(1, page / TextBuffer.STREAM_BYTES);
  }

  /**
   * Prints a result in a format that is text.
   *
   * @param slots the number of tasks that can run at once
   */
  public static void print(
      JobResult result, OutputFormat format, int slots, OutputStream out, WriteProgress tally)
      throws IOException, InterruptedException {
    ResultEncoding encoding = result.encoding(format);
    tally.begin(result.partitions());
    JavaRDD<RowBlock> blocks = result.blocks();
    if (blocks == null) {
      tally.addPartition(encoding.writeFile(0, result.held().iterator(), out));
    } else {
      JavaRDD<byte[]> chunks =
          blocks.mapPartitionsWithIndex(
              (index, rows) -> new TextChunks(encoding, index, rows), true);
      new ResultPrinter(chunks, slots).drain(out, tally);
    }
    out.flush();
  }

  private void drain(OutputStream out, WriteProgress tally)
      throws IOException, InterruptedException {
    int partitions = chunks.getNumPartitions();
    ExecutorService pool = Executors.newFixedThreadPool(jobs);
    Queue<ChunkPipe> pipes = new ArrayDeque<>();
    try {
      for (int next = 0; next < partitions || !pipes.isEmpty(); ) {
        if (next < partitions && pipes.size() < 2 * jobs) {
          int partition = next++;
          ChunkPipe pipe = new ChunkPipe(pipeChunks);
          pipes.add(pipe);
          pool.execute(() -> pipe.fillBy(() -> fill(partition, pipe)));
        } else {
          tally.addPartition(TextChunks.copy(pipes.element(), out));
          pipes.remove();
        }
      }
    } finally {
      pipes.forEach(ChunkPipe::abandon);
      pool.shutdownNow();
    }
  }

  private void fill(int partition, ChunkPipe pipe) {
    if (chunks.context().isLocal()) {
      push(partition, pipe);
    } else {
      fetch(partition, pipe);
    }
  }

  private void push(int partition, ChunkPipe pipe) {
    String key = UUID.randomUUID().toString();
    LOCAL_PIPES.put(key, pipe);
    try {
      chunks.mapPartitions(text -> pushAll(key, text)).collectPartitions(new int[] {partition});
    } finally {
      LOCAL_PIPES.remove(key);
    }
  }

  private static Iterator<byte[]> pushAll(String key, Iterator<byte[]> text) {
    ChunkPipe pipe = Objects.requireNonNull(LOCAL_PIPES.get(key), "printing has stopped");
    for (long index = 0; text.hasNext(); index++) {
      pipe.put(index, text.next());
    }
    return text;
  }

  /** Computes a partition to its executor's disk, and brings it over in pages. */
  private void fetch(int partition, ChunkPipe pipe) {
    JavaRDD<byte[]> stored = chunks.map(chunk -> chunk).persist(StorageLevel.DISK_ONLY());
    int size = pageChunks;
    try {
      long index = 0;
      for (long start = 0; index == start; start += size) {
        long skipped = start;
        JavaRDD<byte[]> page = stored.mapPartitions(text -> page(text, skipped, size));
        for (byte[] chunk : page.collectPartitions(new int[] {partition})[0]) {
          pipe.put(index++, chunk);
        }
      }
    } finally {
      stored.unpersist(false);
    }
  }

  private static Iterator<byte[]> page(Iterator<byte[]> text, long skipped, int size) {
    List<byte[]> page = new ArrayList<>();
    for (long index = 0; page.size() < size && text.hasNext(); index++) {
      byte[] chunk = text.next();
      if (index >= skipped) {
        page.add(chunk);
      }
    }
    return page.iterator();
  }
}
