package io.polyeval.multipoint.roots;

import io.polyeval.multipoint.check.GeometricCheck;
import io.polyeval.multipoint.check.ValueCheck;
import io.polyeval.multipoint.modular.ModularEngine;
import io.polyeval.multipoint.progression.PointRule;
import io.polyeval.ring.CheckFailedException;
import io.polyeval.ring.Elements;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.kind.ModularKind;
import io.polyeval.ring.plain.CheckRandom;
import io.polyeval.ring.plain.PlainRing;
import io.polyeval.ring.plain.PlainRing.Run;
import io.polyeval.ring.plain.Probe;
import io.polyeval.support.Counts;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Confirms rows of values on a {@link RootSet} against rows of coefficients, whichever of the two
 * was computed. An instance is thread-safe and keeps its weights, so use it again.
 *
 * <p>For N = 2^a points s w^i, take a random z_b for each bit, and weigh value i with the product
 * of the z_b over the bits of i. The weighted sum of the x^k is then s^k times the product of all
 * (1 + z_b w^(k 2^b)), which is the weight of coefficient k. A wrong row leaves a polynomial of
 * degree a in the z_b, which vanishes with a chance of at most a/p. A row costs one product for
 * each number, and the weights two or three for each coefficient.
 */
public final class RootsCheck {
  /** Weights of more words than this, 16 MB, are made anew for each call, a trial at a time. */
  private static final int KEPT_WORDS = 1 << 21;

  /** Elements that are worked on at a time, to stay in the caches. */
  private static final int PIECE = 1 << 12;

  private final RootSet set;
  private final ModularKind kind;
  private final int size;
  private volatile @Nullable List<Weights> kept;

  /** Value i has the weight low[i mod n] high[i / n], for the n elements of low. */
  private record Weights(int length, long[] coefficients, long[] low, long[] high) {}

  /** Takes a set whose size fits an array. */
  public RootsCheck(RootSet set) {
    this.set = set;
    kind = set.kind();
    size = Math.toIntExact(set.size());
  }

  /**
   * Takes rows of {@code length} coefficients, at least 1, and a row of values for each.
   *
   * @throws CheckFailedException if any number is wrong
   */
  public void verify(Elements coefficients, int length, Elements values) {
    int rows = coefficients.size() / length;
    require(coefficients.size() == rows * length && values.size() == (long) rows * size);
    // A number that is too large by the modulus would pass every identity.
    require(kind.holds(coefficients) && kind.holds(values));
    if (rows == 0) {
      return;
    }
    if (!set.isRadixTwo()) {
      verifyAsProgression(coefficients, length, set.reordered(values));
      return;
    }
    PlainRing ring = kind.plain();
    int trials = trials();
    if ((long) trials * length * ring.width > KEPT_WORDS) {
      for (int trial = 0; trial < trials; trial++) {
        verify(ring, weights(ring, length), coefficients, length, values);
      }
      return;
    }
    List<Weights> all = kept;
    if (all == null || all.get(0).length < length) {
      all = Stream.generate(() -> weights(ring, length)).limit(trials).toList();
      kept = all;
    }
    all.forEach(weights -> verify(ring, weights, coefficients, length, values));
  }

  private int trials() {
    double degree = Math.max(1, Integer.numberOfTrailingZeros(size));
    double prime = Math.min(Double.MAX_VALUE, kind.base().modulus().doubleValue());
    return (int) Math.ceil(Probe.BITS / Counts.log2(prime / degree));
  }

  private void verify(
      PlainRing ring, Weights weights, Elements coefficients, int length, Elements values) {
    int piece = weights.low.length / ring.width;
    int pieces = size / piece;
    long[] sums = new long[pieces * ring.width];
    long[] left = ring.zero();
    long[] right = ring.zero();
    for (int row = 0; row < values.size() / size; row++) {
      for (int i = 0; i < pieces; i++) {
        ring.dot(sums, i, words(values), row * size + i * piece, weights.low, 0, piece);
      }
      if (pieces > 1) {
        ring.dot(left, 0, sums, 0, weights.high, 0, pieces);
      }
      ring.dot(right, 0, words(coefficients), row * length, weights.coefficients, 0, length);
      require(Arrays.equals(pieces > 1 ? left : sums, right));
    }
  }

  private Weights weights(PlainRing ring, int length) {
    Random random = new CheckRandom(new SplittableRandom());
    int bits = Integer.numberOfTrailingZeros(size);
    List<long[]> z = Stream.generate(() -> ring.random(random)).limit(bits).toList();
    List<long[]> byPosition =
        IntStream.range(0, bits)
            .mapToObj(b -> z.get(set.bitReversed() ? bits - 1 - b : b))
            .toList();
    int low = Math.min(bits, Integer.numberOfTrailingZeros(PIECE));
    return new Weights(
        length,
        ofCoefficients(ring, z, length),
        subsetProducts(ring, byPosition.subList(0, low)),
        subsetProducts(ring, byPosition.subList(low, bits)));
  }

  static long[] subsetProducts(PlainRing ring, List<long[]> factors) {
    long[] products = Arrays.copyOf(ring.one(), ring.width << factors.size());
    for (int bit = 0; bit < factors.size(); bit++) {
      ring.addMultiple(products, 1 << bit, products, 1 << bit, factors.get(bit), 0);
    }
    return products;
  }

  /**
   * Takes in the factors from the top bit down. That of bit b has the period N/2^b in k, and half a
   * period on its second term changes sign.
   */
  private long[] ofCoefficients(PlainRing ring, List<long[]> z, int length) {
    long[] weights = Arrays.copyOf(ring.one(), Math.multiplyExact(length, ring.width));
    long[] shift = words(set.shift());
    Run zero = Run.same(ring.zero(), 0);
    for (int bit = z.size() - 1, half = 1; bit >= 0; bit--, half *= 2) {
      long[] root = set.power(1L << bit).words();
      int count = Math.min(half, length);
      long[] factors = ring.geometric(z.get(bit), root, Math.min(PIECE, count));
      Run step = Run.same(ring.power(root, BigInteger.valueOf(PIECE)), 0);
      long[] upper = new long[factors.length];
      for (int from = 0; from < count; from += PIECE) {
        int run = Math.min(PIECE, count - from);
        Run own = Run.of(weights, from);
        System.arraycopy(weights, from * ring.width, upper, 0, run * ring.width);
        ring.multiplyAdd(weights, from, own, Run.of(factors, 0), own, run);
        int above = Math.min(run, length - half - from);
        if (above > 0) {
          reflect(ring, upper, own, above, shift);
          System.arraycopy(upper, 0, weights, (half + from) * ring.width, above * ring.width);
        }
        if (from + PIECE < count) {
          ring.multiplyAdd(factors, 0, Run.of(factors, 0), step, zero, PIECE);
        }
      }
      shift = ring.multiply(shift, shift);
    }
    if (length > size) {
      ring.multiplyAdd(weights, size, Run.of(weights, 0), Run.same(shift, 0), zero, length - size);
    }
    return weights;
  }

  /** Replaces each v by (v - vt) shift, given the v + vt. */
  private static void reflect(PlainRing ring, long[] v, Run sums, int count, long[] shift) {
    long[] products = new long[count * ring.width];
    ring.subtract(products, sums, Run.of(v, 0), count);
    ring.subtract(v, Run.of(v, 0), Run.of(products, 0), count);
    if (!Arrays.equals(shift, ring.one())) {
      ring.multiplyAdd(v, 0, Run.of(v, 0), Run.same(shift, 0), Run.same(ring.zero(), 0), count);
    }
  }

  private void verifyAsProgression(Elements coefficients, int length, Elements values) {
    List<Elements> polynomials = cut(coefficients, length).map(Elements::trimmed).toList();
    List<Elements> columns = cut(values, size).toList();
    if (GeometricCheck.applies(kind, length, size)) {
      new GeometricCheck(kind, set.shift(), set.root(), 0).verify(polynomials, columns);
    } else {
      PointRule rule = new PointRule.Geometric(set.shift(), set.root());
      Elements points = new ModularEngine(kind).checkedPoints(rule, 0, size);
      new ValueCheck(kind, polynomials).verify(points, columns, null);
    }
  }

  private static Stream<Elements> cut(Elements rows, int length) {
    return IntStream.range(0, rows.size() / length)
        .mapToObj(row -> rows.slice(row * length, (row + 1) * length));
  }

  private static long[] words(Elements elements) {
    return ((WordArray) elements).words();
  }

  private static void require(boolean agrees) {
    if (!agrees) {
      throw new CheckFailedException(
          "the values at roots of unity are not those of the polynomial");
    }
  }
}
