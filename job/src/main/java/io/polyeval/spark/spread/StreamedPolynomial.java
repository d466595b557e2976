package io.polyeval.spark.spread;

import io.polyeval.poly.check.Fingerprints;
import io.polyeval.ring.Elements;
import io.polyeval.spark.runtime.JobSession;
import io.polyeval.spark.runtime.ParcelShuffle;
import io.polyeval.spark.runtime.ParcelShuffle.Parcel;
import io.polyeval.spark.source.CountedStream;
import io.polyeval.spark.source.PolynomialSource;
import io.polyeval.support.Counts;
import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;

/**
 * A polynomial that tasks read in parts: z^shift times that of a stream.
 *
 * @param descending whether the stream has the leading coefficient first
 */
public record StreamedPolynomial(CountedStream stream, boolean descending, long shift)
    implements Serializable {
  /** Counts the coefficients of a polynomial, for tasks that read so many at a time. */
  public static StreamedPolynomial of(JobSession session, PolynomialSource g, int blockSize) {
    PolynomialSource.Stream stored = g.stream(session, blockSize);
    return new StreamedPolynomial(
        CountedStream.of(session.spark(), stored.sequence()), stored.descending(), 0);
  }

  /** Returns the number of coefficients, with any leading zeros of the stream. */
  public long length() {
    return shift + stream.length();
  }

  /** Returns z^(length - 1) g(1/z), for a length of at least its own. */
  public StreamedPolynomial reversed(long length) {
    return new StreamedPolynomial(stream, !descending, length - length());
  }

  /** What a task makes of consecutive coefficients, from this degree upwards. */
  interface RunMap<T> extends Serializable {
    List<T> apply(long degree, Elements run);
  }

  <T> JavaRDD<T> map(JavaSparkContext spark, int blockSize, RunMap<T> function) {
    return stream.map(
        spark,
        blockSize,
        (start, block) ->
            descending
                ? function.apply(
                    length() - start - block.size(), PolynomialSource.reversed(block.in(0)))
                : function.apply(shift + start, block.in(0)));
  }

  /** Deals the coefficients to their classes, once for each group, in a shape of one column. */
  public SpreadPolynomials spread(JavaSparkContext spark, SpreadShape shape) {
    int classes = shape.classes();
    JavaRDD<Parcel<Elements>> parcels =
        map(
            spark,
            shape.rows(),
            (degree, run) -> {
              List<Elements> byClass =
                  IntStream.range(0, classes)
                      .mapToObj(
                          c ->
                              SpreadPolynomials.every(
                                  run, Math.floorMod(c - degree, classes), classes))
                      .toList();
              return Parcel.toEach(0, shape.tasks(), degree, task -> byClass.get(task % classes));
            });
    long zeros = shift;
    Elements none = shape.domain().elements();
    return SpreadPolynomials.of(shape, ParcelShuffle.deliver(parcels, shape.tasks()), none::concat)
        .map(
            shape,
            (c, read) -> {
              int below = (int) Counts.ceilDiv(zeros - c, classes);
              Elements raised = below == 0 ? read : none.slice(0, below).concat(List.of(read));
              return raised.slice(0, shape.rows());
            });
  }

  /** Returns the fingerprint, from a pass of its own over the parts. */
  public long[][] fingerprint(JavaSparkContext spark, Fingerprints.Key key, int blockSize) {
    List<long[][]> terms =
        this.<long[][]>map(
                spark,
                blockSize,
                (degree, run) -> {
                  Fingerprints own = new Fingerprints(key);
                  return List.<long[][]>of(own.multiply(own.power(degree), own.of(run)));
                })
            .collect();
    Fingerprints prints = new Fingerprints(key);
    return terms.stream().reduce(prints.zero(), prints::add);
  }
}
