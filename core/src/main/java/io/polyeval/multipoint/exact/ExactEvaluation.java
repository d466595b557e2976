package io.polyeval.multipoint.exact;

import io.polyeval.multipoint.engine.EvalEngine;
import io.polyeval.multipoint.engine.Evaluation;
import io.polyeval.multipoint.modular.ModularEngine;
import io.polyeval.multipoint.plan.EvalRequest;
import io.polyeval.multipoint.plan.Schedule;
import io.polyeval.ring.Elements;
import io.polyeval.ring.FractionArray;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.exact.LowestTerms;
import io.polyeval.ring.registry.Rings;
import io.polyeval.ring.residues.FractionResidues;
import io.polyeval.ring.residues.Limbs;
import io.polyeval.ring.residues.ResidueSystem;
import io.polyeval.simd.Grid;
import io.polyeval.simd.Modulus;
import io.polyeval.support.Counts;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Exact values. With g = G/D of length n and x = a/b, the value is N / (D b^(n-1)) for the integer
 * N = sum G_i a^i b^(n-1-i), which comes from splitting G or from residues.
 */
public final class ExactEvaluation {
  /** Below this many bits in a value, BigInteger beats transforms of limbs. */
  static final int LIMB_BITS = 2048;

  /** Splitting takes about this many nanoseconds for each bit of each level of products. */
  private static final double SPLIT_NANOS = 0.1;

  /** Residues take about this many to set up each prime, and this for each squared bit of a CRT. */
  private static final double PRIME_NANOS = 1e5;

  private static final double CRT_NANOS = 5e-5;

  private final BigInteger[] coefficients;
  private final int coefficientBits;
  private final FractionArray points;

  private ExactEvaluation(BigInteger[] coefficients, FractionArray points) {
    this.coefficients = coefficients;
    this.points = points;
    coefficientBits = Limbs.longest(coefficients);
  }

  /** A named method runs on residues; otherwise the cheaper route is taken. */
  static Elements evaluate(FractionArray g, FractionArray points, EvalRequest request) {
    if (g.size() <= 1 || points.size() == 0) {
      return g.gather(points.size(), i -> g.size() - 1);
    }
    BigInteger common = g.commonDenominator();
    ExactEvaluation job = new ExactEvaluation(g.scaledBy(common), points);
    BigInteger[] numerators =
        request.namesMethod() || job.residuesAreCheaper(request)
            ? job.byResidues(request)
            : job.bySplitting();
    BigInteger[] denominators = new BigInteger[numerators.length];
    for (int i = 0; i < numerators.length; i++) {
      BigInteger base = points.denominator(i);
      denominators[i] = common.multiply(base.pow(g.size() - 1));
      LowestTerms.cancel(numerators, denominators, i, common.multiply(base));
    }
    return new FractionArray(numerators, denominators);
  }

  private int pointBits(int index) {
    return Math.max(
        points.numerator(index).abs().bitLength(), points.denominator(index).bitLength());
  }

  /** Bounds log2 |N|. */
  private double valueBits(int pointBits) {
    int length = coefficients.length;
    return coefficientBits + (length - 1.0) * pointBits + Counts.log2(length);
  }

  private int widestPoint() {
    return IntStream.range(0, points.size()).map(this::pointBits).max().orElse(0);
  }

  private static EvalEngine modulo(long prime) {
    return new ModularEngine(Rings.modular(IntegersMod.of(prime)));
  }

  private Schedule residuePlan(long prime, EvalRequest request) {
    return modulo(prime).schedule(coefficients.length, 1, points.size(), request);
  }

  /** Residues win where the coefficients are much longer than the points. */
  private boolean residuesAreCheaper(EvalRequest request) {
    double length = coefficients.length;
    int pointBits = widestPoint();
    double levels = Counts.log2(length);
    double splitting = SPLIT_NANOS * length * (2.0 * coefficientBits + levels * pointBits);
    double bits = valueBits(pointBits);
    double perPrime = (PRIME_NANOS + length * (2 + coefficientBits * 0.005)) / points.size();
    double lifting = bits * bits * CRT_NANOS + perPrime * bits / Modulus.MAX_BITS;
    if (lifting > splitting) {
      return false;
    }
    long prime = FractionResidues.primesAvoiding(BigInteger.ONE).findFirst().orElseThrow();
    double perValue = residuePlan(prime, request).nanosPerPoint();
    return lifting + perValue * bits / Modulus.MAX_BITS < splitting;
  }

  private BigInteger[] byResidues(EvalRequest request) {
    int count = points.size();
    long[] primes =
        ResidueSystem.primesFor(
            valueBits(widestPoint()), FractionResidues.primesAvoiding(points.commonDenominator()));
    FractionResidues polynomial =
        new FractionResidues(primes, FractionArray.ofIntegers(coefficients));
    FractionResidues images = new FractionResidues(primes, points);
    Schedule plan = residuePlan(primes[0], request);
    Grid residues = new Grid(new double[Math.multiplyExact(primes.length, count)], 0, count);
    for (int row = 0; row < primes.length; row++) {
      Modulus p = new Modulus(primes[row]);
      Evaluation evaluation =
          modulo(primes[row]).prepare(List.of(polynomial.modulo(row).trimmed()), plan);
      long[] values = ((WordArray) evaluation.values(images.modulo(row)).get(0)).words();
      for (int i = 0; i < count; i++) {
        double base = images.denominator(row, i);
        double scale = base == 1 ? 1 : p.power(base, coefficients.length - 1);
        residues.data[row * count + i] = p.multiply((double) values[i], scale);
      }
    }
    return ResidueSystem.of(primes).fromResidues(residues, count);
  }

  /** Integer points of like size share the lanes. */
  private BigInteger[] bySplitting() {
    BigInteger[] values = new BigInteger[points.size()];
    int[] large =
        IntStream.range(0, values.length)
            .filter(i -> points.denominator(i).equals(BigInteger.ONE))
            .filter(i -> valueBits(pointBits(i)) >= LIMB_BITS && coefficients.length > 2)
            .boxed()
            .sorted(Comparator.comparingInt(this::pointBits))
            .mapToInt(Integer::intValue)
            .toArray();
    LimbSplitting splitting = new LimbSplitting(coefficients);
    for (int from = 0; from < large.length; ) {
      int last = large[Math.min(large.length, from + LimbSplitting.LANES) - 1];
      int to = Math.min(large.length, from + LimbSplitting.lanes(valueBits(pointBits(last))));
      BigInteger[] some =
          Arrays.stream(large, from, to).mapToObj(points::numerator).toArray(BigInteger[]::new);
      for (BigInteger value : splitting.evaluate(some)) {
        values[large[from++]] = value;
      }
    }
    Arrays.setAll(values, i -> values[i] != null ? values[i] : split(i));
    return values;
  }

  private BigInteger split(int index) {
    int levels = Counts.ceilLog(coefficients.length);
    BigInteger[] above = new BigInteger[levels];
    BigInteger[] below = new BigInteger[levels];
    Arrays.setAll(above, j -> j == 0 ? points.numerator(index) : above[j - 1].pow(2));
    Arrays.setAll(below, j -> j == 0 ? points.denominator(index) : below[j - 1].pow(2));
    return split(0, coefficients.length, above, below);
  }

  /** Takes a^(2^j) and b^(2^j), and returns N for a run of coefficients. */
  private BigInteger split(int from, int length, BigInteger[] above, BigInteger[] below) {
    if (length == 1) {
      return coefficients[from];
    }
    int half = Integer.highestOneBit(length - 1);
    int rest = length - half;
    BigInteger low = split(from, half, above, below);
    if (!below[0].equals(BigInteger.ONE)) {
      low = low.multiply(rest == half ? below[Counts.ceilLog(half)] : below[0].pow(rest));
    }
    return split(from + half, rest, above, below).multiply(above[Counts.ceilLog(half)]).add(low);
  }
}
