package io.polyeval.spark.runtime;

import io.polyeval.ring.Elements;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.storage.StorageLevel;
import scala.Tuple2;

/** Moves blocks between tasks, and to the driver. */
public final class ParcelShuffle {
  /** A task's result must pass Kryo's buffer, 64 MB by default. */
  public static final int PAGE_BYTES = 16 << 20;

  private ParcelShuffle() {}

  /** Content for the partition {@code target}, where it is ordered by {@code position}. */
  public record Parcel<T>(int target, long position, T content) {
    /** Returns a parcel for each of {@code count} consecutive partitions. */
    public static <T> List<Parcel<T>> toEach(
        int first, int count, long position, IntFunction<T> content) {
      return IntStream.range(0, count)
          .mapToObj(i -> new Parcel<>(first + i, position, content.apply(i)))
          .toList();
    }
  }

  /**
   * A shuffle. Spark keeps its files, so a second use costs only reading.
   *
   * @param received one record in each partition: the contents of its parcels, in order
   */
  public record Delivery<T>(JavaPairRDD<?, ?> sent, JavaRDD<List<T>> received) {
    /** Deletes the files. Should a lost task need them after all, Spark makes them again. */
    public void release() {
      // Spark goes on to delete all earlier shuffles, until it meets an RDD that is marked as kept.
      sent.persist(StorageLevel.DISK_ONLY());
      received.rdd().cleanShuffleDependencies(false);
      sent.unpersist(false);
    }
  }

  /** Addresses the parcels that one partition sends. */
  public interface Sender<A, B> extends Serializable {
    List<Parcel<B>> send(int partition, A held);
  }

  /** Shuffles from partitions that each hold one record. */
  public static <A, B> Delivery<B> shuffle(JavaRDD<A> source, int partitions, Sender<A, B> sender) {
    return deliver(
        source.mapPartitionsWithIndex(
            (partition, held) -> sender.send(partition, only(held)).iterator(), false),
        partitions);
  }

  /** Shuffles parcels to their targets. */
  public static <T> Delivery<T> deliver(JavaRDD<Parcel<T>> parcels, int partitions) {
    JavaPairRDD<Integer, Tuple2<Long, T>> sent =
        parcels.mapToPair(
            parcel ->
                new Tuple2<>(parcel.target(), new Tuple2<>(parcel.position(), parcel.content())));
    JavaRDD<List<T>> received =
        sent.partitionBy(new HashPartitioner(partitions))
            .values()
            .mapPartitions(
                arrivals -> {
                  List<Tuple2<Long, T>> sorted = new ArrayList<>();
                  arrivals.forEachRemaining(sorted::add);
                  sorted.sort(Comparator.comparing(Tuple2::_1));
                  return List.of(sorted.stream().map(Tuple2::_2).toList()).iterator();
                });
    return new Delivery<>(sent, received);
  }

  /** Reads to the end, which is when Spark releases a cached block. */
  public static <T> T only(Iterator<T> records) {
    T record = records.next();
    if (records.hasNext()) {
      throw new IllegalStateException("a partition holds more than one record");
    }
    return record;
  }

  /** Brings the only record of an RDD to the driver, in pages. It has at most so many elements. */
  public static Elements fetch(JavaRDD<Elements> single, int size, long elementBytes) {
    int step = (int) Math.max(1, PAGE_BYTES / elementBytes);
    if (size <= step) {
      return single.collect().get(0);
    }
    single.persist(StorageLevel.DISK_ONLY());
    List<Elements> pages = new ArrayList<>();
    for (int start = 0; start < size; start += step) {
      int from = start;
      pages.addAll(single.map(all -> all.slice(from, from + step)).collect());
    }
    single.unpersist(false);
    return pages.get(0).concat(pages.subList(1, pages.size())).trimmed();
  }
}
