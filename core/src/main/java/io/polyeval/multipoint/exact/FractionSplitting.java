package io.polyeval.multipoint.exact;

import io.polyeval.ring.batch.Scope;
import io.polyeval.ring.limbs.LimbFactor;
import io.polyeval.ring.limbs.LimbLayout;
import io.polyeval.simd.Grid;
import io.polyeval.support.Counts;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/**
 * An integer polynomial at fractions a/b, with a point in each lane. A run of coefficients has the
 * numerator low b^r + high a^m, where its parts have the lengths m, a power of two, and r.
 */
final class FractionSplitting {
  private final ValueSizes sizes;
  private final LimbLayout layout;
  private final Grid coefficients;

  /** The powers of a and of b, by exponent. */
  private final Map<Integer, LimbFactor> above = new TreeMap<>();

  private final Map<Integer, LimbFactor> below = new TreeMap<>();

  /** Room for a run of up to 2^i coefficients. */
  private final Grid[] runs;

  private FractionSplitting(BigInteger[] coefficients, ValueSizes sizes, LimbLayout layout) {
    this.sizes = sizes;
    this.layout = layout;
    this.coefficients = layout.table(coefficients, coefficients.length, rows(1));
    int length = sizes.length();
    addPower(above, half(length));
    addPower(below, length - half(length));
    addPower(below, length - 1);
    runs = new Grid[Counts.ceilLog(length) + 1];
    Arrays.setAll(runs, i -> layout.allocate(rows((int) Math.min(length, 1L << i))));
  }

  /** Replaces each a by its numerator and each b by b^(n-1), for n coefficients, at least two. */
  static void evaluate(
      BigInteger[] coefficients, ValueSizes sizes, BigInteger[] a, BigInteger[] b) {
    LimbLayout layout = SplitPlan.layoutForFractions(sizes, a.length);
    int length = sizes.length();
    try (Scope scope = Scope.open()) {
      FractionSplitting splitting = new FractionSplitting(coefficients, sizes, layout);
      LimbFactor denominator = Objects.requireNonNull(splitting.below.get(length - 1));
      for (int first = 0; first < a.length; first += layout.width()) {
        splitting.raise(splitting.above, a, first);
        splitting.raise(splitting.below, b, first);
        layout.store(a, first, splitting.numerator(0, length), splitting.rows(length));
        layout.store(b, first, denominator.limbs(), denominator.rows());
      }
    }
  }

  private static int half(int length) {
    return Integer.highestOneBit(length - 1);
  }

  private int rows(int length) {
    return layout.rows(sizes.valueBits(length));
  }

  /** Makes room for a power, and for the two of which it is the product. */
  private void addPower(Map<Integer, LimbFactor> powers, int exponent) {
    if (exponent > 0 && !powers.containsKey(exponent)) {
      int rows = layout.rows(sizes.powerBits(exponent));
      powers.put(exponent, new LimbFactor(layout, rows, rows(Counts.powerOfTwo(exponent))));
      if (exponent > 1) {
        addPower(powers, half(exponent));
        addPower(powers, exponent - half(exponent));
      }
    }
  }

  private static LimbFactor power(Map<Integer, LimbFactor> powers, int exponent) {
    return Objects.requireNonNull(powers.get(exponent));
  }

  private void raise(Map<Integer, LimbFactor> powers, BigInteger[] bases, int first) {
    Grid scratch = runs[runs.length - 1];
    powers.forEach(
        (exponent, power) -> {
          if (exponent == 1) {
            layout.load(scratch, power.rows(), bases, first, 1);
            power.set(scratch);
          } else {
            int half = half(exponent);
            power.setProduct(power(powers, half), power(powers, exponent - half), scratch);
          }
        });
  }

  /** Returns carried limbs, which last until the next run of like length is asked for. */
  private Grid numerator(int from, int length) {
    Grid sum = runs[Counts.ceilLog(length)];
    int rows = rows(length);
    if (length == 1) {
      for (int row = 0; row < rows; row++) {
        double limb = coefficients.data[coefficients.offset + row * coefficients.stride + from];
        int to = sum.offset + row * sum.stride;
        Arrays.fill(sum.data, to, to + sum.stride, limb);
      }
      return sum;
    }
    int half = half(length);
    int rest = length - half;
    layout.clear(sum, 0, rows);
    power(below, rest).multiplyAdd(sum, rows, numerator(from, half), rows(half));
    power(above, half).multiplyAdd(sum, rows, numerator(from + half, rest), rows(rest));
    layout.carry(sum, sum, rows);
    return sum;
  }
}
