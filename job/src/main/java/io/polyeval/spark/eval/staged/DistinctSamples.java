package io.polyeval.spark.eval.staged;

import io.polyeval.multipoint.engine.SampleClash;
import io.polyeval.output.formats.ResultColumn;
import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import io.polyeval.ring.WordArray;
import io.polyeval.spark.runtime.ParcelShuffle;
import io.polyeval.spark.runtime.ParcelShuffle.Delivery;
import io.polyeval.spark.runtime.ParcelShuffle.Parcel;
import io.polyeval.spark.source.CountedStream;
import io.polyeval.spark.source.NumberBlock;
import io.polyeval.support.Counts;
import io.polyeval.support.Hashes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaSparkContext;
import scala.Tuple2;

/**
 * The samples of a long table, each point once. They are shuffled by a hash of the point, so that
 * repeats meet in one task.
 */
final class DistinctSamples {
  private final Domain domain;
  private final Delivery<List<Elements>> byHash;
  private final long[] starts;

  /** Points with their values, and the row of each in the table. */
  record Table(Elements x, Elements y, WordArray rows) {
    static Table of(Domain domain, List<List<Elements>> parts) {
      NumberBlock all = CountedStream.joined(List.of(domain, domain, ResultColumn.COUNTS), parts);
      return new Table(all.in(0), all.in(1), (WordArray) all.in(2));
    }

    long row(int index) {
      return rows.words()[index];
    }

    /** Returns the columns at some indices, in a list that Kryo writes itself. */
    private List<Elements> select(int[] indices) {
      return Stream.of(x, y, rows)
          .map(column -> column.gather(indices.length, i -> indices[i]))
          .collect(Collectors.toCollection(ArrayList::new));
    }

    /** Returns the first sample whose value differs from the first at its point. */
    private OptionalInt clash(int[] firsts) {
      return IntStream.range(0, firsts.length)
          .filter(
              i -> firsts[i] != i && !y.slice(i, i + 1).equals(y.slice(firsts[i], firsts[i] + 1)))
          .findFirst();
    }

    /** Returns the first sample at each point, and the first one that contradicts such a one. */
    private int[] kept() {
      int[] firsts = SampleClash.firstOccurrences(x);
      int clash = clash(firsts).orElse(-1);
      return IntStream.range(0, firsts.length).filter(i -> firsts[i] == i || i == clash).toArray();
    }
  }

  /** Takes about so many samples to a task, and refuses two values at one point. */
  DistinctSamples(JavaSparkContext spark, SampleStreams samples, int capacity) {
    Domain ring = samples.domain();
    domain = ring;
    int tasks = (int) Math.max(1, Counts.ceilDiv(samples.x().length(), capacity));
    Delivery<List<Elements>> x = samples.x().chunks(spark, capacity, tasks);
    Delivery<List<Elements>> y = samples.y().chunks(spark, capacity, tasks);
    ParcelShuffle.Sender<Tuple2<List<List<Elements>>, List<List<Elements>>>, List<Elements>>
        sender =
            (task, two) -> {
              Elements points = CountedStream.joined(List.of(ring), two._1()).in(0);
              Elements values = CountedStream.joined(List.of(ring), two._2()).in(0);
              long first = (long) task * capacity;
              long[] rows = LongStream.range(first, first + points.size()).toArray();
              return byHash(new Table(points, values, new WordArray(rows, 1)), task, tasks);
            };
    byHash = ParcelShuffle.shuffle(x.received().zip(y.received()).map(two -> two), tasks, sender);
    List<long[]> surveys = byHash.received().map(parts -> survey(Table.of(ring, parts))).collect();
    x.release();
    y.release();
    Optional<long[]> clash =
        surveys.stream().filter(each -> each.length > 1).min(Comparator.comparing(each -> each[2]));
    if (clash.isPresent()) {
      byHash.release();
      throw samples.refusal(clash.get()[1], clash.get()[2], SampleClash.TWO_VALUES);
    }
    starts = new long[tasks + 1];
    for (int task = 0; task < tasks; task++) {
      starts[task + 1] = starts[task] + surveys.get(task)[0];
    }
  }

  /** Repeats are dropped first, or one point could flood its task. */
  private static List<Parcel<List<Elements>>> byHash(Table chunk, int sender, int tasks) {
    WordArray points = (WordArray) chunk.x;
    List<IntStream.Builder> shares = Stream.generate(IntStream::builder).limit(tasks).toList();
    for (int i : chunk.kept()) {
      long hash = 0;
      for (int word = i * points.width(); word < (i + 1) * points.width(); word++) {
        hash = Hashes.mix(hash + points.words()[word]);
      }
      shares.get(Math.floorMod(hash, tasks)).add(i);
    }
    return Parcel.toEach(
        0, tasks, sender, task -> chunk.select(shares.get(task).build().toArray()));
  }

  /** Returns the number of points and then, if two samples clash, their rows. */
  private static long[] survey(Table share) {
    int[] firsts = SampleClash.firstOccurrences(share.x);
    long count = IntStream.range(0, firsts.length).filter(i -> firsts[i] == i).count();
    OptionalInt clash = share.clash(firsts);
    return clash.isEmpty()
        ? new long[] {count}
        : new long[] {count, share.row(firsts[clash.getAsInt()]), share.row(clash.getAsInt())};
  }

  /** Returns the number of different points. */
  long count() {
    return starts[starts.length - 1];
  }

  /** Shuffles the samples into full leaves, each the parts of a {@link Table}. */
  Delivery<List<Elements>> leaves(StageForest forest) {
    Domain ring = domain;
    long[] first = starts;
    ParcelShuffle.Sender<List<List<Elements>>, List<Elements>> sender =
        (task, parts) -> {
          Table share = Table.of(ring, parts);
          NumberBlock distinct = new NumberBlock.Held(share.select(share.kept()));
          return CountedStream.toChunks(first[task], distinct, forest.capacity());
        };
    return ParcelShuffle.shuffle(byHash.received(), forest.leaves(), sender);
  }

  /** Frees the files of the shuffle by hash. */
  void release() {
    byHash.release();
  }
}
