package io.polyeval.multipoint.exact;

import io.polyeval.multipoint.engine.EvalEngine;
import io.polyeval.multipoint.engine.Evaluation;
import io.polyeval.multipoint.modular.ModularEngine;
import io.polyeval.multipoint.plan.EvalRequest;
import io.polyeval.multipoint.plan.Schedule;
import io.polyeval.ring.Elements;
import io.polyeval.ring.FractionArray;
import io.polyeval.ring.IntegerBytes;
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
import java.util.List;

/**
 * Exact values. With g = G/D of length n and x = a/b, the value is N / (D b^(n-1)) for the integer
 * N = sum G_i a^i b^(n-1-i), which comes from splitting G or from residues.
 */
final class ExactEvaluation {
  /** BigInteger takes this many nanoseconds for a coefficient, and for a product of two words. */
  private static final double OBJECT_NANOS = 30;

  private static final double WORD_NANOS = 0.45;

  /** It takes this many to allocate and add a word. */
  private static final double PASS_NANOS = 2;

  /** Up to this length, Horner's rule in BigInteger saves more in powers than it loses. */
  private static final int HORNER_LENGTH = 8;

  /** Less work than this does not repay the search for a plan. */
  private static final double PLAN_NANOS = 8000;

  /** Fractions take about this many times as long as integers, on either kind of number. */
  private static final double FRACTION_COST = 3;

  /** Residues take about this many to set up each prime, and this for each squared bit of a CRT. */
  private static final double PRIME_NANOS = 1e5;

  private static final double CRT_NANOS = 5e-5;

  private final BigInteger[] coefficients;
  private final ValueSizes sizes;
  private final FractionArray points;

  /** The points that this instance evaluates. */
  private final int[] indices;

  private ExactEvaluation(
      BigInteger[] coefficients, ValueSizes sizes, FractionArray points, int[] indices) {
    this.coefficients = coefficients;
    this.sizes = sizes;
    this.points = points;
    this.indices = indices;
  }

  /** A named method runs on residues; otherwise points of like size take the cheapest route. */
  static Elements evaluate(FractionArray g, FractionArray points, EvalRequest request) {
    if (g.size() <= 1 || points.size() == 0) {
      return g.gather(points.size(), i -> g.size() - 1);
    }
    BigInteger common = g.commonDenominator();
    BigInteger[] coefficients = g.scaledBy(common);
    int coefficientBits = Limbs.longest(coefficients);
    int leastBits = Math.max(1, ValueSizes.wordPointBits(g.size(), coefficientBits));
    List<PointGroup> groups = PointGroup.of(points, leastBits, request.namesMethod());
    boolean integers = groups.stream().allMatch(PointGroup::integers);
    Object[] sums = new Object[points.size()];
    BigInteger[] powers = new BigInteger[integers ? 0 : points.size()];
    for (PointGroup group : groups) {
      ValueSizes sizes = new ValueSizes(g.size(), coefficientBits, group.bits());
      new ExactEvaluation(coefficients, sizes, points, group.indices())
          .fill(sums, powers, group.integers(), request);
    }
    if (integers && common.equals(BigInteger.ONE)) {
      return points.withNumerators(sums);
    }
    // N is G_(n-1) a^(n-1) modulo b, so only the leading coefficient brings factors of b into it.
    BigInteger leading = coefficients[coefficients.length - 1];
    BigInteger[] above = new BigInteger[sums.length];
    BigInteger[] below = new BigInteger[sums.length];
    for (int i = 0; i < sums.length; i++) {
      BigInteger base = points.denominator(i);
      above[i] = IntegerBytes.big(sums[i]);
      below[i] = base.equals(BigInteger.ONE) ? common : powers[i].multiply(common);
      if (!below[i].equals(BigInteger.ONE)) {
        LowestTerms.cancel(above, below, i, common.multiply(base.gcd(leading)));
      }
    }
    return new FractionArray(above, below);
  }

  /** Writes each N, as a BigInteger or as its bytes, and b^(n-1) unless the points are integers. */
  private void fill(Object[] sums, BigInteger[] powers, boolean integers, EvalRequest request) {
    int count = indices.length;
    if (integers && sizes.valueBits(sizes.length()) < Long.SIZE - 1) {
      inWords(sums);
      return;
    }
    double words = sizes.valueBits(sizes.length()) / (double) Long.SIZE;
    double pointWords = Math.ceil(sizes.pointBits() / (double) Long.SIZE);
    double products = words * Math.min(words, sizes.length() * pointWords) / 2;
    double passes = words * Math.min(sizes.length(), HORNER_LENGTH) / 2;
    double objects =
        count * (OBJECT_NANOS * (sizes.length() - 1) + WORD_NANOS * products + PASS_NANOS * passes);
    SplitPlan plan = objects < PLAN_NANOS ? null : SplitPlan.cheapest(sizes, count);
    double limbs = plan == null ? objects : plan.nanos(count);
    double least = Math.min(objects, limbs) * (integers ? 1 : FRACTION_COST);
    if (request.namesMethod() || residuesBeat(least / count, request)) {
      scatter(byResidues(request), sums);
    } else if (plan == null || objects <= limbs) {
      for (int index : indices) {
        sums[index] = split(index);
      }
    } else if (integers) {
      LimbSplitting.evaluate(coefficients, points, indices, plan, sums);
    } else {
      BigInteger[] above =
          Arrays.stream(indices).mapToObj(points::numerator).toArray(BigInteger[]::new);
      BigInteger[] below =
          Arrays.stream(indices).mapToObj(points::denominator).toArray(BigInteger[]::new);
      FractionSplitting.evaluate(coefficients, sizes, above, below);
      scatter(above, sums);
      scatter(below, powers);
      return;
    }
    if (!integers) {
      for (int index : indices) {
        powers[index] = points.denominator(index).pow(sizes.length() - 1);
      }
    }
  }

  private void scatter(BigInteger[] values, Object[] target) {
    for (int i = 0; i < indices.length; i++) {
      target[indices[i]] = values[i];
    }
  }

  /** Values that fit a word need no limbs. */
  private void inWords(Object[] sums) {
    long[] terms = Arrays.stream(coefficients).mapToLong(BigInteger::longValue).toArray();
    for (int index : indices) {
      long x = points.numerator(index).longValue();
      long sum = 0;
      for (int j = terms.length - 1; j >= 0; j--) {
        sum = sum * x + terms[j];
      }
      sums[index] = IntegerBytes.of(sum);
    }
  }

  private static EvalEngine modulo(long prime) {
    return new ModularEngine(Rings.modular(IntegersMod.of(prime)));
  }

  private Schedule residuePlan(long prime, EvalRequest request) {
    return modulo(prime).schedule(coefficients.length, 1, indices.length, request);
  }

  /** Residues win where the coefficients are much longer than the points. */
  private boolean residuesBeat(double nanosPerPoint, EvalRequest request) {
    double bits = (double) sizes.valueBits(sizes.length());
    double perPrime =
        (PRIME_NANOS + sizes.length() * (2 + sizes.coefficientBits() * 0.005)) / indices.length;
    double lifting = bits * bits * CRT_NANOS + perPrime * bits / Modulus.MAX_BITS;
    if (lifting > nanosPerPoint || sizes.coefficientBits() < sizes.powerBits(sizes.length())) {
      return false;
    }
    long prime = FractionResidues.primesAvoiding(BigInteger.ONE).findFirst().orElseThrow();
    double perValue = residuePlan(prime, request).nanosPerPoint();
    return lifting + perValue * bits / Modulus.MAX_BITS < nanosPerPoint;
  }

  private BigInteger[] byResidues(EvalRequest request) {
    int count = indices.length;
    FractionArray own = points.gather(count, i -> indices[i]);
    long[] primes =
        ResidueSystem.primesFor(
            (double) sizes.valueBits(sizes.length()),
            FractionResidues.primesAvoiding(own.commonDenominator()));
    FractionResidues polynomial =
        new FractionResidues(primes, FractionArray.ofIntegers(coefficients));
    FractionResidues images = new FractionResidues(primes, own);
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

  private BigInteger split(int index) {
    if (coefficients.length <= HORNER_LENGTH && points.denominator(index).equals(BigInteger.ONE)) {
      BigInteger sum = coefficients[coefficients.length - 1];
      for (int i = coefficients.length - 2; i >= 0; i--) {
        sum = sum.multiply(points.numerator(index)).add(coefficients[i]);
      }
      return sum;
    }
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
