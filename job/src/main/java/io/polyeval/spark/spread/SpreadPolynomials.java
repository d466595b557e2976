package io.polyeval.spark.spread;

import io.polyeval.poly.Polynomials;
import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import io.polyeval.ring.WordArray;
import io.polyeval.spark.runtime.BroadcastValue;
import io.polyeval.spark.runtime.ParcelShuffle;
import io.polyeval.spark.runtime.ParcelShuffle.Delivery;
import io.polyeval.spark.runtime.ParcelShuffle.Parcel;
import io.polyeval.support.Counts;
import io.polyeval.support.Strides;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.api.java.function.Function2;
import org.apache.spark.storage.StorageLevel;

/**
 * Polynomials that are spread over tasks by the classes of their coefficients' indices. So windows
 * and sums move no data, and a {@link SpreadTransform} needs one shuffle. All but {@link #stored}
 * is lazy.
 *
 * @param releases what frees the shuffle files and cached blocks that the pieces are read from
 */
public record SpreadPolynomials(
    SpreadShape shape, JavaRDD<Elements> pieces, List<Runnable> releases) {
  /** Words that are interleaved at a time, to stay in the first-level cache. */
  private static final int STRIP_WORDS = 1 << 11;

  /** A shorter strip would read less than a cache line of each list. */
  private static final int MIN_STRIP = 8;

  /** Consecutive coefficients of one polynomial; both numbers are multiples of the classes. */
  public record Stretch(int column, long from, int length) {}

  /** Takes a shuffle, and what makes a task's piece of all that it received. */
  public static <T> SpreadPolynomials of(
      SpreadShape shape, Delivery<T> delivery, Function<List<T>, Elements> piece) {
    return new SpreadPolynomials(shape, delivery.received().map(piece), List.of(delivery::release));
  }

  /** Spreads polynomials that have a partition each, group after group. */
  public static SpreadPolynomials scatter(SpreadShape shape, JavaRDD<Elements> polynomials) {
    int classes = shape.classes();
    ParcelShuffle.Sender<Elements, Elements> sender =
        (index, whole) ->
            Parcel.toEach(
                index / shape.columns() * classes,
                classes,
                index,
                c -> every(whole, c, classes).slice(0, shape.rows()));
    return of(
        shape,
        ParcelShuffle.shuffle(polynomials, shape.tasks(), sender),
        SpreadPolynomials::interleave);
  }

  /** Undoes {@link #scatter}. */
  public JavaRDD<Elements> gather() {
    int length = Math.toIntExact(shape.length());
    return stretches(shape.columns(), column -> List.of(new Stretch(column, 0, length)))
        .received()
        .map(SpreadPolynomials::interleave);
  }

  /**
   * Sends each of so many tasks in each group the stretches that it wants. It puts them together,
   * one after the other, by {@link #interleave}.
   */
  public Delivery<Elements> stretches(
      int tasks, BroadcastValue.Maker<Integer, List<Stretch>> wanted) {
    SpreadShape same = shape;
    ParcelShuffle.Sender<Elements, Elements> sender =
        (task, piece) ->
            Parcel.toEach(
                task / same.classes() * tasks,
                tasks,
                task,
                to ->
                    concat(
                        wanted.apply(to).stream()
                            .map(stretch -> share(same, piece, stretch))
                            .toList()));
    return ParcelShuffle.shuffle(pieces, shape.groups() * tasks, sender);
  }

  private static Elements share(SpreadShape shape, Elements piece, Stretch stretch) {
    int first =
        Math.toIntExact(stretch.from() / shape.classes() * shape.columns() + stretch.column());
    return piece.gather(stretch.length() / shape.classes(), row -> first + row * shape.columns());
  }

  /** Returns the elements first, first + step, first + 2 step, and so on. */
  public static Elements every(Elements all, int first, int step) {
    return all.gather(Counts.ceilDiv(Math.max(0, all.size() - first), step), i -> first + i * step);
  }

  /** Returns the first element of each list, then the second of each, and so on. */
  public static Elements interleave(List<Elements> lists) {
    int count = lists.size();
    int size = lists.get(0).size();
    int width = ((WordArray) lists.get(0)).width();
    long[] words = new long[Math.multiplyExact(count, size * width)];
    int strip = Math.max(MIN_STRIP, STRIP_WORDS / count / width);
    for (int from = 0; from < size; from += strip) {
      for (int i = 0; i < count; i++) {
        long[] list = ((WordArray) lists.get(i)).words();
        Strides.copy(
            list, from, 1, words, from * count + i, count, Math.min(strip, size - from), width);
      }
    }
    return new WordArray(words, width);
  }

  /** Joins tables of one size, row by row. */
  static Elements sideBySide(List<Elements> tables, int columns) {
    int count = tables.size();
    int size = tables.get(0).size();
    return count == 1
        ? tables.get(0)
        : concat(tables)
            .gather(
                count * size,
                i -> i / columns % count * size + i / columns / count * columns + i % columns);
  }

  static Elements concat(List<Elements> parts) {
    return parts.get(0).concat(parts.subList(1, parts.size()));
  }

  /** Returns the coefficients from {@code from} to {@code to}, exclusive; zeros past the end. */
  public SpreadPolynomials window(long from, long to) {
    int start = Math.toIntExact(from / shape.classes() * shape.columns());
    int end = Math.toIntExact(to / shape.classes() * shape.columns());
    return map(shape.with(shape.columns(), to - from), (index, piece) -> piece.slice(start, end));
  }

  /**
   * Moves coefficient i of a single polynomial to {@code offset + sign i}, for a sign of 1 or -1,
   * and drops those that leave its length. Each class travels whole to one task.
   */
  public SpreadPolynomials moved(long offset, int sign) {
    int classes = shape.classes();
    ParcelShuffle.Sender<Elements, Elements> sender =
        (c, piece) -> {
          long first = offset + (long) sign * c;
          long firstRow = Math.floorDiv(first, classes);
          Elements moved =
              piece.gather(
                  piece.size(),
                  row -> {
                    long from = sign * (row - firstRow);
                    return from >= 0 && from < piece.size() ? (int) from : -1;
                  });
          return List.of(new Parcel<>(Math.floorMod(first, classes), 0, moved));
        };
    Delivery<Elements> delivery = ParcelShuffle.shuffle(pieces, classes, sender);
    return of(shape, delivery, received -> received.get(0));
  }

  /** Returns these plus z^length times {@code high}. */
  public SpreadPolynomials followedBy(SpreadPolynomials high) {
    SpreadShape longer = shape.with(shape.columns(), shape.length() + high.shape.length());
    return zip(longer, high, (a, b) -> a.concat(List.of(b)));
  }

  /** Returns the differences. */
  public SpreadPolynomials minus(SpreadPolynomials other) {
    Domain domain = shape.domain();
    return zip(shape, other, (a, b) -> Polynomials.subtract(domain, a, b).slice(0, a.size()));
  }

  /** Returns the additive inverses. */
  public SpreadPolynomials negated() {
    Domain domain = shape.domain();
    return map(
        shape, (index, a) -> Polynomials.subtract(domain, domain.elements(), a).slice(0, a.size()));
  }

  /** Takes a function of a class and its piece. */
  public SpreadPolynomials map(
      SpreadShape result, Function2<Integer, Elements, Elements> function) {
    JavaRDD<Elements> mapped =
        pieces.mapPartitionsWithIndex(
            (task, held) ->
                List.of(function.call(task % result.classes(), ParcelShuffle.only(held)))
                    .iterator(),
            false);
    return new SpreadPolynomials(result, mapped, releases);
  }

  private SpreadPolynomials zip(
      SpreadShape result, SpreadPolynomials other, Function2<Elements, Elements, Elements> join) {
    return new SpreadPolynomials(
        result,
        pieces.zip(other.pieces).map(two -> join.call(two._1(), two._2())),
        Stream.concat(releases.stream(), other.releases.stream()).toList());
  }

  /** Computes these polynomials to the executors' disks, and releases what they were made from. */
  public SpreadPolynomials stored() {
    pieces.persist(StorageLevel.DISK_ONLY()).count();
    release();
    return new SpreadPolynomials(shape, pieces, List.of(() -> pieces.unpersist(false)));
  }

  /** Frees what these polynomials are read from, which their windows share. */
  public void release() {
    releases.forEach(Runnable::run);
  }
}
