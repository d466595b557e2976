package io.polyeval.multipoint.exact;

import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.batch.Batch;
import io.polyeval.ring.batch.BatchRing;
import io.polyeval.ring.batch.Scope;
import io.polyeval.ring.batch.Spectrum;
import io.polyeval.ring.registry.Rings;
import io.polyeval.ring.residues.Limbs;
import io.polyeval.ring.residues.TransformPrimes;
import io.polyeval.simd.Grid;
import io.polyeval.simd.Modulus;
import io.polyeval.simd.elementwise.Kernels;
import io.polyeval.support.Counts;
import java.math.BigInteger;

/**
 * An integer polynomial at integer points, by low + x^k high from the coefficients up. A number is
 * a column of signed limbs, multiplied as a polynomial modulo one prime; the points and the nodes
 * of a level fill the lanes. Not thread-safe.
 */
public final class LimbSplitting {
  /** Points at a time: one vector, since a level should fit the second-level cache. */
  public static final int LANES = 8;

  /** Past this many bits in a value, memory matters more than lanes. */
  private static final double LANE_BITS = 1 << 22;

  /** A sum of products of limbs stays within 2^47, a quarter of the prime. */
  private static final int SUM_BITS = 47;

  private static final Kernels KERNELS = Kernels.get();

  private final Modulus prime = new Modulus(TransformPrimes.get(0));
  private final BatchRing ring =
      Rings.modular(IntegersMod.of(prime.value())).batches(TransformPrimes.MAX_SIZE);
  private final BigInteger[] coefficients;
  private final int coefficientBits;
  private final int height;
  private int limbBits;
  private int lanes;
  private Batch leaves = Batch.allocate(1, 0, 0);

  public LimbSplitting(BigInteger[] coefficients) {
    this.coefficients = coefficients;
    coefficientBits = Limbs.longest(coefficients);
    height = Counts.ceilLog(Counts.powerOfTwo(coefficients.length));
  }

  /** Returns how many points to pass at a time for values of this size. */
  static int lanes(double valueBits) {
    return valueBits > LANE_BITS ? 1 : LANES;
  }

  /** Returns the working memory: some ten arrays, padded, of limbs of 16 bits. */
  public static long bytes(long valueBits) {
    return valueBits * lanes((double) valueBits) * 10;
  }

  /** Returns the values at one to {@link #LANES} points, for at least two coefficients. */
  public BigInteger[] evaluate(BigInteger[] points) {
    long pointBits = Math.max(1, Limbs.longest(points));
    prepare(pointBits << (height - 1), Counts.powerOfTwo(points.length));
    try (Scope scope = Scope.open()) {
      Batch power = Batch.zeros(1, limbs(pointBits), lanes);
      for (int i = 0; i < points.length; i++) {
        Limbs.cut(points[i], power.plane(0).from(0, i), power.rows(), limbBits);
      }
      KERNELS.carry(power.plane(0), power.rows(), lanes, limbBits);
      Batch values = leaves;
      for (int level = 1; level <= height; level++) {
        int rows = limbs(coefficientBits + ((1L << level) - 1) * pointBits + level);
        int size = Counts.powerOfTwo(Math.max(values.rows(), power.rows()) + power.rows() - 1L);
        Spectrum factor = ring.forward(power, size);
        int half = values.columns() / 2;
        Spectrum high = ring.forward(values.columns(half, 2 * half), size);
        values = carried(high.timesInPlace(factor), values.columns(0, half), rows);
        if (level < height) {
          power = carried(factor.timesInPlace(factor), power.rows(0, 0), limbs(pointBits << level));
        }
        scope.retain(values, power);
      }
      int width = (int) ((long) values.rows() * limbBits / Long.SIZE) + 1;
      return Limbs.integers(values.plane(0), values.rows(), limbBits, points.length, width);
    }
  }

  /** Two spare bits make the last carry zero. */
  private int limbs(long bits) {
    return Math.toIntExact((bits + 1) / limbBits + 1);
  }

  /** Lays the coefficients out in bit-reversed order, so that the halves pair up neighbours. */
  private void prepare(long powerBits, int newLanes) {
    int bits = SUM_BITS / 2 + 1;
    while ((powerBits + 1) / bits + 1 > 1L << (SUM_BITS - 2 * (bits - 1))) {
      bits--;
    }
    if (bits == limbBits && newLanes == lanes) {
      return;
    }
    limbBits = bits;
    lanes = newLanes;
    leaves = Batch.zeros(1, limbs(coefficientBits), lanes << height).detached();
    for (int i = 0; i < coefficients.length; i++) {
      int column = (Integer.reverse(i) >>> (Integer.SIZE - height)) * lanes;
      Limbs.cut(coefficients[i], leaves.plane(0).from(0, column), leaves.rows(), limbBits);
      for (int lane = 1; lane < lanes; lane++) {
        leaves.columns(column + lane, column + lane + 1).set(leaves.columns(column, column + 1));
      }
    }
    KERNELS.carry(leaves.plane(0), leaves.rows(), leaves.columns(), limbBits);
  }

  /** Returns a product plus {@code low}, carried. Limbs past {@code rows} cancel in the carries. */
  private Batch carried(Spectrum product, Batch low, int rows) {
    Batch sum = ring.inverse(product, 0, Math.min(rows, product.size()));
    sum = sum.rows() < rows ? sum.window(0, rows) : sum;
    Grid limbs = sum.plane(0);
    Grid rest = limbs.from(low.rows(), 0);
    KERNELS.add(limbs, limbs, low.plane(0), 1, low.rows(), sum.columns(), prime);
    KERNELS.reduce(rest, rest, 1, (rows - low.rows()) * sum.columns(), prime);
    KERNELS.carry(limbs, rows, sum.columns(), limbBits);
    return sum;
  }
}
