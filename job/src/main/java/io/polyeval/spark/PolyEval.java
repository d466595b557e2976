package io.polyeval.spark;

import io.polyeval.multipoint.Algorithm;
import io.polyeval.poly.ChebyshevSeries;
import io.polyeval.ring.Domain;
import io.polyeval.ring.Doubles;
import io.polyeval.ring.Elements;
import io.polyeval.ring.FractionArray;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.registry.Rings;
import io.polyeval.spark.eval.block.BlockPlan;
import io.polyeval.spark.eval.block.BroadcastEvaluator;
import io.polyeval.spark.runtime.LazyIterators;
import io.polyeval.spark.sql.EvalDataset;
import java.math.BigInteger;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates one polynomial on the caller's own Spark. Immutable.
 *
 * <p>Every method is lazy, keeps the order and the partitions of its input, and checks every value.
 * None needs a serializer setting. The polynomial is broadcast, and Spark frees it once the result
 * is no longer referenced.
 */
public final class PolyEval {

  private final Domain domain;
  private final Elements coefficients;
  private final BlockPlan.Wishes wishes;
  private final @Nullable ChebyshevSeries series;

  private PolyEval(
      Domain domain,
      Elements coefficients,
      BlockPlan.Wishes wishes,
      @Nullable ChebyshevSeries series) {
    this.series = series;
    this.domain = domain;
    this.coefficients = coefficients;
    this.wishes = wishes;
  }

  /** Takes coefficients that the domain has made, constant first. */
  public static PolyEval of(Domain domain, Elements coefficients) {
    requireIn(domain, coefficients, "coefficients");
    return new PolyEval(
        domain, coefficients.trimmed(), new BlockPlan.Wishes(Algorithm.AUTO, 0), null);
  }

  /** Takes a Chebyshev series, whose points are doubles. No algorithm or block size counts. */
  public static PolyEval ofChebyshev(ChebyshevSeries series) {
    PolyEval plain = of(Doubles.INSTANCE, series.coefficients());
    return new PolyEval(plain.domain, plain.coefficients, plain.wishes, series);
  }

  /** Returns a copy that uses this algorithm instead of the fastest. */
  public PolyEval withAlgorithm(Algorithm algorithm) {
    return new PolyEval(
        domain, coefficients, new BlockPlan.Wishes(algorithm, wishes.blockSize()), series);
  }

  /** Returns a copy that puts this many points, a power of two, under one tree. */
  public PolyEval withBlockSize(int blockSize) {
    if (blockSize < 1 || Integer.bitCount(blockSize) != 1) {
      throw new IllegalArgumentException("the block size must be a power of two, not " + blockSize);
    }
    return new PolyEval(
        domain, coefficients, new BlockPlan.Wishes(wishes.algorithm(), blockSize), series);
  }

  /**
   * Returns the rows with one more column, which holds the value at each row's point, or null for a
   * null. Its type is long for a modulus up to 2^63, double for doubles, and else string.
   *
   * @throws IllegalArgumentException at once, if the column of points is missing or may hold
   *     rounded numbers, or if the name of the new one is taken
   */
  public Dataset<Row> evaluate(Dataset<?> data, String pointColumn, String valueColumn) {
    EvalDataset column = new EvalDataset(domain, data.schema(), pointColumn, valueColumn);
    return column.append(
        data, prepare(JavaSparkContext.fromSparkContext(data.sparkSession().sparkContext())));
  }

  /**
   * Returns the values at integer points.
   *
   * @throws IllegalArgumentException at once, unless the domain is Z/M, a Galois field, or the
   *     rationals with integer coefficients
   */
  public JavaRDD<BigInteger> evaluate(JavaRDD<BigInteger> points) {
    boolean integral =
        coefficients instanceof FractionArray exact
            ? exact.commonDenominator().equals(BigInteger.ONE)
            : Rings.notation(domain).residues().isPresent()
                && !Rings.notation(domain).isPolynomial();
    if (!integral) {
      throw new IllegalArgumentException("the values may not be integers: use evaluateBlocks");
    }
    Domain ring = domain;
    BroadcastEvaluator prepared = prepare(JavaSparkContext.fromSparkContext(points.context()));
    return points.mapPartitions(
        each ->
            LazyIterators.flatMap(
                LazyIterators.batches(each, prepared.pointsPerCall()),
                batch -> {
                  Elements.Builder block = ring.builder();
                  batch.forEach(block::add);
                  return integers(prepared.evaluate(block.build()));
                }));
  }

  private static List<BigInteger> integers(Elements values) {
    return IntStream.range(0, values.size())
        .mapToObj(
            i ->
                values instanceof WordArray words
                    ? words.get(i)
                    : ((FractionArray) values).numerator(i))
        .toList();
  }

  /** Returns a block of values for each block of points, in any domain, without boxing. */
  public JavaRDD<Elements> evaluateBlocks(JavaRDD<Elements> points) {
    Domain ring = domain;
    BroadcastEvaluator prepared = prepare(JavaSparkContext.fromSparkContext(points.context()));
    return points.map(
        block -> {
          requireIn(ring, block, "points");
          return prepared.evaluate(block);
        });
  }

  static void requireIn(Domain domain, Elements elements, String what) {
    if (!Rings.kind(domain).holds(elements)) {
      throw new IllegalArgumentException(
          "the " + what + " are not elements of " + domain + ": make them with its builder");
    }
  }

  private BroadcastEvaluator prepare(JavaSparkContext spark) {
    return series == null
        ? BroadcastEvaluator.of(spark, domain, coefficients, wishes)
        : BroadcastEvaluator.of(spark, series);
  }
}
