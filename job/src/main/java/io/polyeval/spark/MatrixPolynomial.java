package io.polyeval.spark;

import io.polyeval.matrix.SquareMatrix;
import io.polyeval.matrix.Strategy;
import io.polyeval.poly.ChebyshevSeries;
import io.polyeval.ring.Elements;
import io.polyeval.ring.plain.CheckMode;
import io.polyeval.spark.matrix.BroadcastMatrixFunction;
import io.polyeval.spark.matrix.MatrixJob;
import io.polyeval.spark.sql.ArrayDataset;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/**
 * Applies g(A) to vectors on the caller's own Spark. Immutable.
 *
 * <p>Both methods are lazy, keep the order and the partitions of their input, and check every exact
 * result. Neither needs a serializer setting. A is broadcast, each executor does the precomputation
 * when its first task asks for it, and Spark frees both once the result is no longer referenced.
 */
public final class MatrixPolynomial {
  /** The number of vectors is unknown without a pass over them, so plans are made for many. */
  private static final long DEFAULT_VECTORS = 1 << 16;

  private final SquareMatrix matrix;
  private final Elements coefficients;
  private final MatrixJob.Wishes wishes;
  private final long vectors;
  private final @Nullable ChebyshevSeries series;

  private MatrixPolynomial(
      SquareMatrix matrix,
      Elements coefficients,
      MatrixJob.Wishes wishes,
      long vectors,
      @Nullable ChebyshevSeries series) {
    this.series = series;
    this.matrix = matrix;
    this.coefficients = coefficients;
    this.wishes = wishes;
    this.vectors = vectors;
  }

  /** Takes A, and coefficients of g that the domain of A has made, constant first. */
  public static MatrixPolynomial of(SquareMatrix matrix, Elements coefficients) {
    PolyEval.requireIn(matrix.domain(), coefficients, "coefficients");
    return new MatrixPolynomial(
        matrix,
        coefficients.trimmed(),
        new MatrixJob.Wishes(Strategy.AUTO, 0, CheckMode.ALL),
        DEFAULT_VECTORS,
        null);
  }

  /**
   * Takes a matrix of doubles and a Chebyshev series, for which no strategy or split degree counts.
   * If the spectrum of A leaves the interval, {@code apply} logs a warning.
   */
  public static MatrixPolynomial ofChebyshev(SquareMatrix matrix, ChebyshevSeries series) {
    MatrixPolynomial plain = of(matrix, series.coefficients());
    return new MatrixPolynomial(matrix, plain.coefficients, plain.wishes, plain.vectors, series);
  }

  /** Returns a copy that uses this strategy instead of the fastest. */
  public MatrixPolynomial withStrategy(Strategy strategy) {
    MatrixJob.Wishes forced = new MatrixJob.Wishes(strategy, wishes.splitDegree(), wishes.check());
    return new MatrixPolynomial(matrix, coefficients, forced, vectors, series);
  }

  /** Returns a copy that uses this split degree, which is at least 1. */
  public MatrixPolynomial withSplitDegree(int splitDegree) {
    if (splitDegree < 1) {
      throw new IllegalArgumentException("the split degree must be at least 1, not " + splitDegree);
    }
    MatrixJob.Wishes forced = new MatrixJob.Wishes(wishes.strategy(), splitDegree, wishes.check());
    return new MatrixPolynomial(matrix, coefficients, forced, vectors, series);
  }

  /** Returns a copy that plans for about this many vectors on each executor, and not 65,536. */
  public MatrixPolynomial withExpectedVectors(long count) {
    return new MatrixPolynomial(matrix, coefficients, wishes, count, series);
  }

  /**
   * Returns the rows with one more array column, which holds g(A)v, or null for a null. Its entries
   * are longs for a modulus up to 2^63, doubles for doubles, and else strings.
   *
   * @throws IllegalArgumentException at once, if the column of vectors is missing, is no array or
   *     may hold rounded numbers, if the name of the new one is taken, or if memory is too short
   */
  public Dataset<Row> apply(Dataset<?> data, String vectorColumn, String resultColumn) {
    ArrayDataset column =
        new ArrayDataset(matrix.domain(), data.schema(), vectorColumn, resultColumn);
    return column.append(data, prepare(data.sparkSession().sparkContext()));
  }

  /** Returns g(A)v for each record, which is one vector or several, one after the other. */
  public JavaRDD<Elements> apply(JavaRDD<Elements> records) {
    return new ArrayRecords(prepare(records.context()), matrix.domain(), "vector").apply(records);
  }

  private BroadcastMatrixFunction prepare(SparkContext context) {
    JavaSparkContext spark = JavaSparkContext.fromSparkContext(context);
    return series == null
        ? BroadcastMatrixFunction.of(spark, matrix, coefficients, vectors, wishes)
        : BroadcastMatrixFunction.of(spark, matrix, series);
  }
}
