package io.polyeval.spark.spread;

import io.polyeval.multipoint.roots.FoldingCheck;
import io.polyeval.multipoint.roots.LongFourierSum;
import io.polyeval.multipoint.roots.RootSet;
import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.plain.FaultSite;
import io.polyeval.spark.runtime.ParcelShuffle;
import io.polyeval.spark.runtime.ParcelShuffle.Delivery;
import io.polyeval.spark.runtime.ParcelShuffle.Parcel;
import io.polyeval.spark.runtime.SparkWorkers;
import io.polyeval.spark.source.CountedStream;
import io.polyeval.spark.source.NumberStream;
import io.polyeval.support.Counts;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;

/**
 * Runs a {@link LongFourierSum} on so many tasks, with one shuffle between its two steps, and
 * checks it. The result lies in classes, as spread polynomials do. So may the input; a file that
 * can be read at any place is not dealt into classes first, since each task can read its own runs.
 *
 * @param classes a power of two whose square is at most the size of every transform
 */
public record SpreadFourier(JavaSparkContext spark, int classes) {
  /** Numbers that the check reads at a time: enough to repay its table of weights. */
  private static final int CHECKED_BLOCK = 1 << 17;

  /**
   * What each task takes to the first step, with what it is read from.
   *
   * @param inRuns whether task s holds the s-th run of the i below C, and not their class s
   */
  private record Tables(JavaRDD<Elements> pieces, boolean inRuns, Runnable release) {}

  /** Returns the values of a polynomial on a set. */
  public OrderedBlocks evaluate(StreamedPolynomial g, RootSet set) {
    FoldingCheck check = FoldingCheck.of(LongFourierSum.evaluation(set));
    long[][] input = share(g, check, false);
    return values(tables(g, check.sum()), input, check, set);
  }

  /** Returns the polynomial that takes a value at each point of a set. */
  public LongPolynomial interpolate(CountedStream values, RootSet set) {
    return new LongPolynomial(set.domain(), coefficients(values, set, Optional.empty()));
  }

  /** Returns the values of that polynomial on a second set. */
  public OrderedBlocks extend(CountedStream values, RootSet from, RootSet to) {
    FoldingCheck check = FoldingCheck.of(LongFourierSum.evaluation(to));
    SealedSequence<Shares> g = coefficients(values, from, Optional.of(check));
    long[][] input = g.measures().stream().map(Shares::asInput).reduce(check.zero(), check::add);
    int columns = Math.toIntExact(to.size() / classes / classes);
    JavaRDD<Elements> whole =
        g.pieces().map(piece -> piece.slice(0, Counts.ceilDiv(piece.size(), columns) * columns));
    return values(new Tables(whole, false, g::release), input, check, to);
  }

  /** The shares of a class in the check of its own transform, and in that of the next one. */
  private record Shares(long[][] asResult, long[][] asInput) implements Serializable {}

  private OrderedBlocks values(Tables tables, long[][] input, FoldingCheck check, RootSet set) {
    return transformed(tables, input, check, set.bitReversed(), Optional.empty())
        .inOrder(set.size(), false);
  }

  private SealedSequence<Shares> coefficients(
      CountedStream values, RootSet set, Optional<FoldingCheck> next) {
    FoldingCheck check = FoldingCheck.of(LongFourierSum.interpolation(set));
    StreamedPolynomial given = new StreamedPolynomial(values, false, 0);
    long[][] input = share(given, check, set.bitReversed());
    Tables tables =
        set.bitReversed() ? ofBitReversed(values, check.sum()) : tables(given, check.sum());
    return transformed(tables, input, check, false, next);
  }

  /** Reads the input in a pass of its own, which knows nothing of classes and runs. */
  private long[][] share(StreamedPolynomial input, FoldingCheck check, boolean bitReversed) {
    return input
        .<long[][]>map(
            spark,
            CHECKED_BLOCK,
            (position, run) -> List.<long[][]>of(check.ofRun(position, run, bitReversed)))
        .fold(check.zero(), check::add);
  }

  /** Tells whether a task can read any run of a polynomial, so that it need not be dealt. */
  private static Optional<NumberStream.Stretches> runs(CountedStream stream, boolean descending) {
    return !descending && stream.sequence() instanceof NumberStream.Indexed indexed
        ? Optional.of(indexed.stretches())
        : Optional.empty();
  }

  private Tables tables(StreamedPolynomial g, LongFourierSum sum) {
    long stride = sum.size() / classes;
    long length = g.length();
    int rows = Math.toIntExact(Math.max(1, Counts.ceilDiv(length, stride)));
    Optional<NumberStream.Stretches> runs = runs(g.stream(), g.descending());
    if (runs.isEmpty()) {
      SpreadPolynomials dealt =
          g.spread(spark, new SpreadShape(sum.field(), 1, classes, 1, rows * stride));
      return new Tables(dealt.pieces(), false, dealt::release);
    }
    NumberStream.Stretches source = runs.get();
    int columns = Math.toIntExact(stride / classes);
    int width = sum.field().width();
    JavaRDD<Elements> pieces =
        SparkWorkers.numbers(spark, classes)
            .map(
                task -> {
                  long[] table = new long[Math.multiplyExact(rows, columns * width)];
                  long from = (long) task * columns;
                  for (int row = 0; from < length; row++, from += stride) {
                    int count = (int) Math.min(columns, length - from);
                    long[] run = ((WordArray) source.get(from, count).in(0)).words();
                    System.arraycopy(run, 0, table, row * columns * width, run.length);
                  }
                  return new WordArray(table, width);
                });
    return new Tables(pieces, true, () -> {});
  }

  /** In bit-reversed order, each class is one run of the input. */
  private Tables ofBitReversed(CountedStream values, LongFourierSum sum) {
    int count = classes;
    int size = Math.toIntExact(sum.size() / classes);
    Optional<NumberStream.Stretches> runs = runs(values, false);
    if (runs.isPresent()) {
      NumberStream.Stretches source = runs.get();
      return new Tables(
          SparkWorkers.numbers(spark, classes)
              .map(
                  c ->
                      BitReversal.of(
                          source.get((long) BitReversal.of(c, count) * size, size).in(0))),
          false,
          () -> {});
    }
    JavaRDD<Parcel<List<Elements>>> parcels =
        values
            .map(spark, CHECKED_BLOCK, (start, block) -> CountedStream.toChunks(start, block, size))
            .map(
                run ->
                    new Parcel<>(
                        BitReversal.of(run.target(), count), run.position(), run.content()));
    Delivery<List<Elements>> dealt = ParcelShuffle.deliver(parcels, classes);
    List<Domain> field = List.of(sum.field());
    return new Tables(
        dealt.received().map(parts -> BitReversal.of(CountedStream.joined(field, parts).in(0))),
        false,
        dealt::release);
  }

  private SealedSequence<Shares> transformed(
      Tables tables,
      long[][] input,
      FoldingCheck check,
      boolean bitReversed,
      Optional<FoldingCheck> next) {
    LongFourierSum sum = check.sum();
    int count = classes;
    boolean inRuns = tables.inRuns;
    ParcelShuffle.Sender<Elements, Elements> sender =
        (task, table) -> {
          List<Elements> lists = sum.across(count, table);
          return Parcel.toEach(
              0, count, task, to -> lists.get(bitReversed ? BitReversal.of(to, count) : to));
        };
    Delivery<Elements> transposed = ParcelShuffle.shuffle(tables.pieces, classes, sender);
    JavaRDD<Elements> pieces =
        transposed
            .received()
            .map(
                lists ->
                    inRuns ? SpreadPolynomials.concat(lists) : SpreadPolynomials.interleave(lists))
            .mapPartitionsWithIndex(
                (task, held) -> {
                  int c = bitReversed ? BitReversal.of(task, count) : task;
                  Elements own = sum.within(count, c, ParcelShuffle.only(held));
                  return List.of(FaultSite.VALUES.pass(own)).iterator();
                },
                false);
    FoldingCheck following = next.orElse(null);
    SealedSequence<Shares> result =
        new SealedSequence<>(
            new SpreadShape(sum.field(), 1, classes, 1, sum.size()),
            pieces,
            bitReversed,
            (c, piece) ->
                new Shares(
                    check.ofResultClass(count, c, piece),
                    following == null ? new long[0][] : following.ofInputClass(count, c, piece)));
    transposed.release();
    tables.release.run();
    check.verify(input, result.measures().stream().map(Shares::asResult).toList());
    return result;
  }
}
