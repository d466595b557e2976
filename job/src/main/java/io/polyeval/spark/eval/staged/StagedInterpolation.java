package io.polyeval.spark.eval.staged;

import io.polyeval.multipoint.engine.SampleClash;
import io.polyeval.multipoint.modular.Lagrange;
import io.polyeval.poly.check.Fingerprints;
import io.polyeval.poly.check.LagrangeSums;
import io.polyeval.poly.dense.DensePolynomials;
import io.polyeval.ring.CheckFailedException;
import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import io.polyeval.ring.modular.StridedProduct;
import io.polyeval.ring.plain.FaultSite;
import io.polyeval.ring.registry.Rings;
import io.polyeval.spark.runtime.PackedWords;
import io.polyeval.spark.runtime.ParcelShuffle.Delivery;
import io.polyeval.spark.runtime.SerialBytes;
import io.polyeval.spark.source.PolynomialSource;
import io.polyeval.spark.spread.LongPolynomial;
import io.polyeval.spark.spread.SpreadPolynomials;
import io.polyeval.spark.spread.SpreadShape;
import io.polyeval.support.Counts;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.storage.StorageLevel;
import scala.Tuple2;

/**
 * Interpolates when no task holds the samples, by Lagrange's formula on one {@link TreeTop}. The
 * derivative of the root Γ descends to the leaves, which find the weights u_i = 1/Γ'(x_i) and their
 * own share of the sum of u_i y_i Γ/(z - x_i). Those shares are joined on the way back up.
 *
 * <p>{@link LagrangeSums} proves the result from the samples and the weights alone, so no step
 * between needs a check of its own.
 */
public final class StagedInterpolation {
  private final Domain domain;
  private final SampleStreams samples;
  private final StageForest forest;
  private final long count;
  private final JavaRDD<DistinctSamples.Table> leaves;
  private final Fingerprints.Key key;

  /** What the driver learns of a leaf: its sums, or else a point whose weight does not exist. */
  private record Report(LagrangeSums sums, Elements stuckPoint, long stuckRow)
      implements Serializable {}

  private StagedInterpolation(
      SampleStreams samples, StageForest forest, long count, Delivery<List<Elements>> dealt) {
    Domain ring = samples.domain();
    domain = ring;
    this.samples = samples;
    this.forest = forest;
    this.count = count;
    leaves = dealt.received().map(parts -> DistinctSamples.Table.of(ring, parts));
    key = Fingerprints.Key.random(ring, (double) forest.length());
  }

  /** Returns the tree over so many samples, or refuses them. */
  public static StageForest forest(long count, int capacity) {
    SpreadShape.requireLength(count, capacity, "the polynomial");
    return StageForest.of(count, count, capacity);
  }

  /** Returns the bytes that all shuffles write, if no sample repeats. */
  public static long shuffledBytes(Domain domain, long count, StageForest forest) {
    double element = PackedWords.elementBytes(domain);
    double row = (double) Counts.ceilLog(count) / Byte.SIZE;
    double degree = (double) forest.degree();
    // The samples move three times and the result once. Γ', the result, the leaves' U and their
    // shares each move once at the full length, and the leaves' nodes at twice that.
    double bytes = (double) count * (7 * element + 2 * row) + 6 * degree * element;
    bytes += 2.0 * forest.capacity() * element;
    for (long size = 2L * forest.capacity(); size <= forest.length(); size *= 2) {
      double transform = StridedProduct.bytes(Rings.modular(domain), size, forest.classes());
      // A level takes three transforms on each of its three ways; Newton's steps are as in eval.
      bytes += (9 * degree + (size < forest.length() ? 5 : 8) * (double) size) * transform;
    }
    return (long) bytes;
  }

  /** Takes the number of points in a leaf, and refuses samples that rule out one polynomial. */
  public static LongPolynomial run(JavaSparkContext spark, SampleStreams samples, int capacity) {
    DistinctSamples distinct = new DistinctSamples(spark, samples, capacity);
    StageForest forest = forest(distinct.count(), capacity);
    Delivery<List<Elements>> dealt = distinct.leaves(forest);
    try {
      return new StagedInterpolation(samples, forest, distinct.count(), dealt).interpolate();
    } finally {
      dealt.release();
      distinct.release();
    }
  }

  private LongPolynomial interpolate() {
    try (TreeTop top = new TreeTop(domain, forest, leaves.map(DistinctSamples.Table::x))) {
      TreeTop.Descended slopes = top.descend(derivative(top.nodes().get(0)));
      Domain ring = domain;
      Fingerprints.Key drawn = key;
      JavaRDD<Tuple2<Elements, byte[]>> shares =
          slopes
              .leaves()
              .zip(leaves)
              .map(two -> share(ring, drawn, two._2(), two._1().remainder()))
              .persist(StorageLevel.DISK_ONLY());
      try {
        LagrangeSums sums = total(shares.map(Tuple2::_2).collect());
        slopes.tails().forEach(SpreadPolynomials::release);
        SpreadPolynomials reversed = top.ascend(shares.map(Tuple2::_1));
        LongPolynomial result =
            LongPolynomial.checked(
                reversed.moved(count - 1, -1),
                key,
                found -> sums.verify(new Fingerprints(key), found));
        reversed.release();
        return result;
      } finally {
        shares.unpersist(false);
      }
    }
  }

  /** For the root Γ* = the sum of c_k x^k, Γ' reversed is the sum of (count - k) c_k x^k. */
  private SpreadPolynomials derivative(SpreadPolynomials root) {
    Domain ring = domain;
    long degree = count;
    int classes = forest.classes();
    SpreadPolynomials low = root.window(0, forest.length());
    return low.map(
            low.shape(),
            (c, piece) -> {
              long[] factors = new long[piece.size()];
              Arrays.setAll(factors, i -> degree - c - (long) i * classes);
              return new DensePolynomials(Rings.modular(ring))
                  .entrywise(piece, Rings.kind(ring).integers(factors));
            })
        .moved(forest.length() - count, 1);
  }

  /** Returns a leaf's share of the sum, reversed, and its {@link Report}. */
  private static Tuple2<Elements, byte[]> share(
      Domain ring, Fingerprints.Key key, DistinctSamples.Table leaf, Elements slopes) {
    Lagrange.Share share = Lagrange.share(Rings.modular(ring), leaf.x(), leaf.y(), slopes);
    Fingerprints prints = new Fingerprints(key);
    int stuck = share.withoutWeight();
    Report report =
        stuck < 0
            ? new Report(
                LagrangeSums.of(prints, leaf.x(), leaf.y(), FaultSite.VALUES.pass(share.weights())),
                ring.elements(),
                -1)
            : new Report(
                LagrangeSums.empty(prints), leaf.x().slice(stuck, stuck + 1), leaf.row(stuck));
    return new Tuple2<>(PolynomialSource.reversed(share.sum()), SerialBytes.pack(report));
  }

  private LagrangeSums total(List<byte[]> reports) {
    Fingerprints prints = new Fingerprints(key);
    LagrangeSums sums = LagrangeSums.empty(prints);
    for (byte[] packed : reports) {
      Report report = SerialBytes.unpack(packed, Report.class);
      if (report.stuckRow >= 0) {
        throw clash(report.stuckPoint, report.stuckRow);
      }
      sums = sums.plus(prints, report.sums);
    }
    return sums;
  }

  /** Γ'(x) is the product of the differences from x, so one of these has no inverse either. */
  private RuntimeException clash(Elements point, long row) {
    Domain ring = domain;
    List<Long> partners =
        leaves
            .flatMap(
                leaf ->
                    Lagrange.tooClose(Rings.modular(ring), leaf.x(), point).stream()
                        .mapToObj(leaf::row)
                        .iterator())
            .collect();
    return partners.isEmpty()
        ? new CheckFailedException("the product of a point's differences is wrong")
        : samples.refusal(row, Collections.min(partners), SampleClash.noInverse(domain));
  }
}
