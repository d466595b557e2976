package io.polyeval.spark.spread;

import io.polyeval.poly.check.Fingerprints;
import io.polyeval.ring.CheckFailedException;
import io.polyeval.ring.Elements;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.plain.FaultSite;
import io.polyeval.spark.runtime.LazyIterators;
import io.polyeval.spark.runtime.ParcelShuffle;
import io.polyeval.spark.runtime.ParcelShuffle.Parcel;
import io.polyeval.spark.runtime.SerialBytes;
import io.polyeval.spark.source.PolynomialSource;
import io.polyeval.support.Counts;
import io.polyeval.support.Hashes;
import java.io.Serializable;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.Function2;
import org.apache.spark.storage.StorageLevel;

/**
 * A result that lies in classes on the executors' disks, on its way through its check and into
 * order. The pass that measures each class for the check also <em>seals</em> it: it sums a hash of
 * every word with its place. A task that writes a block sums them again, so what is written is what
 * was checked, however often it was moved or computed in between.
 *
 * @param <T> what the check measures in a class
 */
public final class SealedSequence<T extends Serializable> {
  /** Numbers in a block of output, whose text a printing task holds at once. */
  private static final int OUTPUT_BLOCK = 1 << 16;

  private final JavaRDD<Elements> pieces;
  private final Sealer sealer;
  private final List<T> measures = new ArrayList<>();
  private final long[] seals;
  private long trimmedLength;

  private record Survey(Serializable measure, long[] seals, long end) implements Serializable {}

  /** Block t of the output is the t-th run of as many numbers as a class has. */
  private record Sealer(int classes, int rows, boolean bitReversed, long seed)
      implements Serializable {
    /** Returns the class of a task, which is also the task of a class. */
    int classOf(int task) {
      return bitReversed ? BitReversal.of(task, classes) : task;
    }

    /** Returns what a class adds to the seal of each block. */
    long[] ofClass(int task, WordArray piece) {
      long[] sums = new long[classes];
      int c = classOf(task);
      if (bitReversed) {
        sums[task] = sum(piece, 0, rows, c, classes);
        return sums;
      }
      int share = rows / classes;
      Arrays.setAll(sums, t -> sum(piece, t * share, share, (long) t * rows + c, classes));
      return sums;
    }

    /** Takes {@code count} elements from one on, whose indices are first, first + step, ... */
    long sum(WordArray elements, int from, int count, long first, int step) {
      long[] words = elements.words();
      int width = elements.width();
      long sum = 0;
      for (int word = 0; word < width; word++) {
        long place = first * width + word;
        for (int i = from; i < from + count; i++, place += (long) step * width) {
          sum += Hashes.mix(words[i * width + word] + Hashes.mix(seed + place));
        }
      }
      return sum;
    }

    void require(Elements block, long first, int step, long seal) {
      if (block.size() != rows || sum((WordArray) block, 0, rows, first, step) != seal) {
        throw new CheckFailedException("a block of the result has changed since its check");
      }
    }
  }

  /**
   * Computes the pieces, if they are not yet stored, and measures each with its class.
   *
   * @param shape one sequence, with at least as many numbers in a class as there are classes
   * @param bitReversed whether task t holds the class t with its bits reversed, for output in
   *     bit-reversed order
   */
  @SuppressWarnings("unchecked") // each measure is what the function returned
  SealedSequence(
      SpreadShape shape,
      JavaRDD<Elements> pieces,
      boolean bitReversed,
      Function2<Integer, Elements, T> measure) {
    this.pieces = pieces.persist(StorageLevel.DISK_ONLY());
    Sealer own =
        new Sealer(shape.classes(), shape.rows(), bitReversed, new SecureRandom().nextLong());
    sealer = own;
    seals = new long[own.classes];
    JavaRDD<byte[]> surveys =
        pieces.mapPartitionsWithIndex(
            (task, held) ->
                List.of(SerialBytes.pack(survey(own, task, ParcelShuffle.only(held), measure)))
                    .iterator(),
            false);
    List<byte[]> packed = surveys.collect();
    for (int c = 0; c < own.classes; c++) {
      Survey survey = SerialBytes.unpack(packed.get(own.classOf(c)), Survey.class);
      measures.add((T) survey.measure);
      Arrays.setAll(seals, t -> seals[t] + survey.seals[t]);
      trimmedLength = Math.max(trimmedLength, survey.end);
    }
  }

  private static Survey survey(
      Sealer sealer,
      int task,
      Elements piece,
      Function2<Integer, Elements, ? extends Serializable> measure)
      throws Exception {
    int c = sealer.classOf(task);
    int last = piece.size() - 1;
    while (last >= 0 && piece.isZero(last)) {
      last--;
    }
    return new Survey(
        measure.call(c, piece),
        sealer.ofClass(task, (WordArray) piece),
        (long) last * sealer.classes + c + 1);
  }

  /** Stores one polynomial, releases what it was made from, and takes its fingerprint. */
  static SealedSequence<long[][]> fingerprinted(SpreadPolynomials g, Fingerprints.Key key) {
    int classes = g.shape().classes();
    SealedSequence<long[][]> sealed =
        new SealedSequence<>(
            g.shape(),
            g.pieces().map(FaultSite.POLYNOMIAL::pass),
            false,
            (c, piece) -> new Fingerprints(key).ofSpread(piece, c, classes));
    g.release();
    return sealed;
  }

  /** Returns the measure of each class, in order. */
  List<T> measures() {
    return measures;
  }

  /** Returns the stored classes. */
  JavaRDD<Elements> pieces() {
    return pieces;
  }

  /** Frees the stored classes. */
  void release() {
    pieces.unpersist(false);
  }

  /** Returns the length without trailing zeros. */
  long trimmedLength() {
    return trimmedLength;
  }

  /** Returns the first {@code length} numbers, at least 1, forwards or backwards. */
  OrderedBlocks inOrder(long length, boolean backwards) {
    Sealer own = sealer;
    int count = (int) Counts.ceilDiv(length, own.rows);
    long[] sizes = new long[count];
    Arrays.setAll(
        sizes,
        task ->
            Math.min(own.rows, length - (long) (backwards ? count - 1 - task : task) * own.rows));
    JavaRDD<Elements> whole = own.bitReversed ? reversedClasses() : runs(count, backwards);
    JavaRDD<Elements> blocks =
        whole.mapPartitionsWithIndex(
            (task, held) -> {
              Elements run = ParcelShuffle.only(held).slice(0, (int) sizes[task]);
              return cut(backwards ? PolynomialSource.reversed(run) : run);
            },
            false);
    return new OrderedBlocks(blocks, sizes);
  }

  private static Iterator<Elements> cut(Elements run) {
    return LazyIterators.map(
        IntStream.range(0, Counts.ceilDiv(run.size(), OUTPUT_BLOCK)).iterator(),
        i -> run.slice(i * OUTPUT_BLOCK, Math.min(run.size(), (i + 1) * OUTPUT_BLOCK)));
  }

  /** In bit-reversed order a class is a run, so nothing travels. */
  private JavaRDD<Elements> reversedClasses() {
    Sealer own = sealer;
    long[] expected = seals;
    return pieces.mapPartitionsWithIndex(
        (task, held) -> {
          Elements piece = FaultSite.ORDERED_BLOCK.pass(ParcelShuffle.only(held));
          own.require(piece, own.classOf(task), own.classes, expected[task]);
          return List.of(BitReversal.of(piece)).iterator();
        },
        false);
  }

  private JavaRDD<Elements> runs(int count, boolean backwards) {
    Sealer own = sealer;
    long[] expected = seals;
    int share = own.rows / own.classes;
    ParcelShuffle.Sender<Elements, Elements> sender =
        (c, piece) ->
            Parcel.toEach(
                0,
                count,
                c,
                task -> {
                  int block = backwards ? count - 1 - task : task;
                  return piece.slice(block * share, (block + 1) * share);
                });
    return ParcelShuffle.shuffle(pieces, count, sender)
        .received()
        .mapPartitionsWithIndex(
            (task, held) -> {
              int block = backwards ? count - 1 - task : task;
              Elements run =
                  FaultSite.ORDERED_BLOCK.pass(
                      SpreadPolynomials.interleave(ParcelShuffle.only(held)));
              own.require(run, (long) block * own.rows, 1, expected[block]);
              return List.of(run).iterator();
            },
            false);
  }
}
