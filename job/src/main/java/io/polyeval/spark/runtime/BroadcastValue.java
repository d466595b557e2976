package io.polyeval.spark.runtime;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Enumeration;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;

/**
 * A value that each executor holds once. It travels as broadcast chunks of bytes, so it passes
 * every size limit and needs no serializer settings. Under a local master it is not copied.
 */
public final class BroadcastValue<T> implements Serializable, AutoCloseable {
  private static final long serialVersionUID = 1;

  /** Well under Kryo's 64 MB buffer, and a multiple of Spark's 4 MB broadcast block. */
  static final int CHUNK_BYTES = 16 << 20;

  /** Values live as long as their key: on an executor, until its broadcast is destroyed. */
  private static final Map<String, Map<String, Cell>> CACHE =
      Collections.synchronizedMap(new WeakHashMap<>());

  private final Source source;
  private final String name = UUID.randomUUID().toString();
  private final Maker<Source, T> maker;

  private BroadcastValue(Source source, Maker<Source, T> maker) {
    this.source = source;
    this.maker = maker;
  }

  /** A function that can be sent to executors. */
  public interface Maker<A, B> extends Function<A, B>, Serializable {}

  /** Broadcasts a value that Java can serialize. Close the result after the last job on it. */
  public static <T> BroadcastValue<T> of(JavaSparkContext spark, T value) {
    return of(spark, value, spark.isLocal());
  }

  @SuppressWarnings("unchecked") // what is read is what was written here
  static <T> BroadcastValue<T> of(JavaSparkContext spark, T value, boolean inOneJvm) {
    Source source = new Source(spark, inOneJvm);
    BroadcastValue<T> shared = new BroadcastValue<>(source, from -> (T) from.read());
    if (inOneJvm) {
      source.cell(shared.name).get(() -> value);
    } else {
      SerialBytes.write(value, new Chunker(spark, source.chunks));
    }
    return shared;
  }

  /** Returns a value that each executor derives once. It need not be serializable. */
  public <R> BroadcastValue<R> map(Maker<? super T, R> derive) {
    return new BroadcastValue<>(source, from -> derive.apply(value()));
  }

  /** Returns the value, which all tasks of this JVM share. */
  @SuppressWarnings("unchecked") // only this instance fills the cell of its name
  public T value() {
    return (T) source.cell(name).get(() -> maker.apply(source));
  }

  /** Frees the value, and all derived from it, everywhere. */
  @Override
  public void close() {
    source.destroy();
  }

  private static final class Source implements Serializable {
    private static final long serialVersionUID = 1;

    private final String key = UUID.randomUUID().toString();
    private final @Nullable Broadcast<String> sentKey;
    private final List<Broadcast<byte[]>> chunks = new ArrayList<>();
    private boolean destroyed;

    Source(JavaSparkContext spark, boolean inOneJvm) {
      sentKey = inOneJvm ? null : spark.broadcast(key);
    }

    Cell cell(String name) {
      return CACHE
          .computeIfAbsent(sentKey == null ? key : sentKey.value(), k -> new ConcurrentHashMap<>())
          .computeIfAbsent(name, k -> new Cell());
    }

    @SuppressWarnings("JdkObsolete") // SequenceInputStream takes nothing else
    Object read() {
      if (chunks.isEmpty()) {
        throw new IllegalStateException("a shared value was used after it was closed");
      }
      Iterator<Broadcast<byte[]>> rest = chunks.iterator();
      return SerialBytes.read(
          new SequenceInputStream(
              new Enumeration<InputStream>() {
                @Override
                public boolean hasMoreElements() {
                  return rest.hasNext();
                }

                @Override
                public InputStream nextElement() {
                  return new ByteArrayInputStream(rest.next().value());
                }
              }));
    }

    synchronized void destroy() {
      CACHE.remove(key);
      if (sentKey != null && !destroyed) {
        destroyed = true;
        sentKey.destroy(false);
        chunks.forEach(chunk -> chunk.destroy(false));
      }
    }
  }

  private static final class Cell {
    private @Nullable Object value;

    synchronized Object get(Supplier<?> maker) {
      if (value == null) {
        value = maker.get();
      }
      return value;
    }
  }

  private static final class Chunker extends ByteArrayOutputStream {
    private final JavaSparkContext spark;
    private final List<Broadcast<byte[]>> chunks;

    Chunker(JavaSparkContext spark, List<Broadcast<byte[]>> chunks) {
      this.spark = spark;
      this.chunks = chunks;
    }

    @Override
    public synchronized void write(byte[] bytes, int from, int length) {
      for (int done = 0; done < length; ) {
        if (size() >= CHUNK_BYTES) {
          close();
        }
        int step = Math.min(length - done, CHUNK_BYTES - size());
        super.write(bytes, from + done, step);
        done += step;
      }
    }

    @Override
    public void close() {
      chunks.add(spark.broadcast(toByteArray()));
      reset();
    }
  }
}
