package io.polyeval.spark.source;

import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import io.polyeval.spark.runtime.LazyIterators;
import io.polyeval.spark.runtime.ParcelShuffle;
import io.polyeval.spark.runtime.ParcelShuffle.Delivery;
import io.polyeval.spark.runtime.ParcelShuffle.Parcel;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;

/**
 * A stream whose parts are counted, so that a task knows the index of every number that it reads.
 *
 * @param starts the index at which each part starts, and then the length
 */
public record CountedStream(NumberStream sequence, long[] starts) implements Serializable {
  /** Counts the parts, which for text takes a pass over it. */
  public static CountedStream of(JavaSparkContext spark, NumberStream sequence) {
    long[] sizes = sequence.sizes(spark);
    long[] starts = new long[sizes.length + 1];
    for (int part = 0; part < sizes.length; part++) {
      starts[part + 1] = starts[part] + sizes[part];
    }
    return new CountedStream(sequence, starts);
  }

  /** Returns how many numbers there are. */
  public long length() {
    return starts[starts.length - 1];
  }

  /** What a task makes of a block that starts at this index. */
  public interface BlockMap<T> extends Serializable {
    List<T> apply(long start, NumberBlock block);
  }

  /** Reads each part in a task, a block at a time. */
  public <T> JavaRDD<T> map(JavaSparkContext spark, int blockSize, BlockMap<T> function) {
    return sequence
        .partNumbers(spark)
        .flatMap(
            part -> {
              long[] next = {starts[part]};
              return LazyIterators.flatMap(
                  sequence.blocks(part, blockSize),
                  block -> {
                    next[0] += block.size();
                    return function.apply(next[0] - block.size(), block);
                  });
            });
  }

  /** Returns the parcels that bring the numbers from index {@code size} i on to partition i. */
  public static List<Parcel<List<Elements>>> toChunks(long start, NumberBlock block, int size) {
    List<Parcel<List<Elements>>> parcels = new ArrayList<>();
    for (int from = 0, to; from < block.size(); from = to) {
      long chunk = (start + from) / size;
      to = (int) Math.min(block.size(), (chunk + 1) * size - start);
      NumberBlock.Held part = NumberBlock.Held.join(List.of(block.slice(from, to)));
      parcels.add(new Parcel<>((int) chunk, start + from, new ArrayList<>(part.numbers())));
    }
    return parcels;
  }

  /** Shuffles the numbers into partitions of {@code size} each, as far as they go. */
  public Delivery<List<Elements>> chunks(JavaSparkContext spark, int size, int partitions) {
    return ParcelShuffle.deliver(
        map(spark, size, (start, block) -> toChunks(start, block, size)), partitions);
  }

  /** Joins what a partition of chunks has received, which may be nothing. */
  public static NumberBlock.Held joined(
      List<? extends Domain> domains, List<List<Elements>> received) {
    List<Elements> none = domains.stream().<Elements>map(domain -> domain.elements()).toList();
    Stream<List<Elements>> all = Stream.concat(Stream.of(none), received.stream());
    return NumberBlock.Held.join(all.map(NumberBlock.Held::new).toList());
  }
}
