package io.polyeval.multipoint.roots;

import static java.math.BigInteger.ONE;

import io.polyeval.ring.CheckFailedException;
import io.polyeval.ring.Elements;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.plain.CheckRandom;
import io.polyeval.ring.plain.PlainRing;
import io.polyeval.ring.plain.PlainRing.Run;
import io.polyeval.ring.plain.Probe;
import io.polyeval.ring.registry.Rings;
import io.polyeval.support.Counts;
import java.io.Serializable;
import java.math.BigInteger;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Confirms a {@link LongFourierSum} from shares that each need only a part of its input, or one
 * class of its result. A share holds a number for each trial.
 *
 * <p>The values of G at x and -x give that of G_even + z G_odd at x^2, as in the folding of
 * Ben-Sasson et al., "Fast Reed-Solomon interactive oracle proofs of proximity". After n folds by
 * random z_b, the 2^n values have become one number: the sum of the coefficients, each weighed with
 * the z_b of the bits of its degree. Wrong values make that the wrong polynomial of degree n in the
 * z_b, which passes with a chance of at most n/p. A trial costs one product for each coefficient
 * and two for each value.
 *
 * @param seed names the same z_b on every machine
 */
public record FoldingCheck(LongFourierSum sum, long seed) implements Serializable {
  /** Numbers that are worked on at a time, to stay in the first caches. */
  private static final int PIECE_BITS = 10;

  private static final int PIECE = 1 << PIECE_BITS;

  /** Draws new random numbers. */
  public static FoldingCheck of(LongFourierSum sum) {
    return new FoldingCheck(sum, new SecureRandom().nextLong());
  }

  private int bits() {
    return Long.numberOfTrailingZeros(sum.size());
  }

  private int trials() {
    double prime = Math.min(Double.MAX_VALUE, sum.field().modulus().doubleValue());
    return (int) Math.ceil(Probe.BITS / Counts.log2(prime / bits()));
  }

  private long[][] eachTrial(BiFunction<PlainRing, List<BigInteger>, long[]> share) {
    PlainRing ring = PlainRing.of(sum.field());
    Random random = new CheckRandom(new SplittableRandom(seed));
    long[][] shares = new long[trials()][];
    for (int trial = 0; trial < shares.length; trial++) {
      Stream<BigInteger> z =
          Stream.generate(() -> new WordArray(ring.random(random), ring.width).get(0));
      shares[trial] = share.apply(ring, z.limit(bits()).toList());
    }
    return shares;
  }

  /** Returns the share of no input. */
  public long[][] zero() {
    return new long[trials()][sum.field().width()];
  }

  /** Returns the sum of two shares of the input. */
  public long[][] add(long[][] a, long[][] b) {
    PlainRing ring = PlainRing.of(sum.field());
    return IntStream.range(0, a.length).mapToObj(i -> ring.add(a[i], b[i])).toArray(long[][]::new);
  }

  /** Returns the share of input from a position on, in natural or in bit-reversed order. */
  public long[][] ofRun(long position, Elements run, boolean bitReversed) {
    int last = bits() - 1;
    return eachTrial(
        (ring, z) ->
            weighed(ring, bit -> weight(ring, z, bitReversed ? last - bit : bit), position, run));
  }

  /** Returns the share of the input entries c, c + P, c + 2P, ..., for a power of two P. */
  public long[][] ofInputClass(int classes, int c, Elements entries) {
    int low = Integer.numberOfTrailingZeros(classes);
    return eachTrial(
        (ring, z) -> {
          long[] own = weighed(ring, bit -> weight(ring, z, low + bit), 0, entries);
          return weighed(ring, bit -> weight(ring, z, bit), c, new WordArray(own, ring.width));
        });
  }

  /** Past the bits of the size, the powers of the root repeat. */
  private long[] weight(PlainRing ring, List<BigInteger> z, int bit) {
    return ring.element(sum.term(bit < z.size() ? z.get(bit) : ONE, sum.before(), 1L << bit));
  }

  /** Sums entries, each times the weights of the bits of its position. */
  private static long[] weighed(
      PlainRing ring, IntFunction<long[]> ofBit, long first, Elements run) {
    long end = first + run.size();
    List<long[]> weights =
        IntStream.range(0, Counts.ceilLog(Math.max(1, end))).mapToObj(ofBit).toList();
    long[] low =
        RootsCheck.subsetProducts(ring, weights.subList(0, Math.min(PIECE_BITS, weights.size())));
    long[] total = ring.zero();
    for (long at = first, next; at < end; at = next) {
      next = Math.min(end, (at / PIECE + 1) * PIECE);
      long[] part = ring.zero();
      long[] words = ((WordArray) run).words();
      ring.dot(part, 0, words, (int) (at - first), low, (int) (at % PIECE), (int) (next - at));
      for (long high = at & -PIECE; high != 0; high &= high - 1) {
        part = ring.multiply(part, weights.get(Long.numberOfTrailingZeros(high)));
      }
      total = ring.add(total, part);
    }
    return total;
  }

  /** Folds the entries c, c + P, c + 2P, ... of the result into their share. */
  public long[][] ofResultClass(int classes, int c, Elements entries) {
    require(entries.size() == sum.size() / classes && Rings.modular(sum.field()).holds(entries));
    return eachTrial((ring, z) -> folded(ring, z, ((WordArray) entries).words(), c, classes));
  }

  /**
   * Takes the share of all input, and that of each class of the result in order.
   *
   * @throws CheckFailedException if any number of the result is wrong
   */
  public void verify(long[][] input, List<long[][]> classes) {
    int[] trial = {0};
    long[][] differences =
        eachTrial(
            (ring, z) -> {
              int own = trial[0]++;
              long[] values = classes.stream().flatMapToLong(c -> Arrays.stream(c[own])).toArray();
              long[] expected = ring.multiply(ring.element(sum.factor()), input[own]);
              return ring.subtract(folded(ring, z, values, 0, 1), expected);
            });
    require(Arrays.deepEquals(differences, zero()));
  }

  /** Takes the values of what is left after some folds, at the indices first + i step. */
  private long[] folded(PlainRing ring, List<BigInteger> z, long[] values, int first, int step) {
    long[] rest = values;
    for (long left = (long) values.length / ring.width * step; left > step; left /= 2) {
      int fold = bits() - Long.numberOfTrailingZeros(left);
      BigInteger inverseRoot = sum.term(ONE, sum.root(), -(1L << fold));
      rest =
          foldedOnce(
              ring,
              rest,
              sum.term(z.get(fold), inverseRoot, first),
              sum.term(ONE, inverseRoot, step),
              sum.term(ONE, sum.after(), -left / 2));
    }
    return rest;
  }

  /**
   * Takes each y in the lower half and its y' in the upper, times a scale, to y' + u (y - y'). Here
   * u = (1 + t)/2, and t = z/x is a geometric progression.
   */
  private long[] foldedOnce(
      PlainRing ring, long[] values, BigInteger t, BigInteger ratio, BigInteger scale) {
    int half = values.length / ring.width / 2;
    int piece = Math.min(half, PIECE);
    long[] oneHalf = ring.element(sum.term(ONE, BigInteger.TWO, -1));
    long[] u = ring.geometric(ring.element(t), ring.element(ratio), piece);
    ring.multiplyAdd(u, 0, Run.of(u, 0), Run.same(oneHalf, 0), Run.same(oneHalf, 0), piece);
    long[] stride = ring.element(sum.term(ONE, ratio, piece));
    Run offset = Run.same(ring.subtract(oneHalf, ring.multiply(oneHalf, stride)), 0);
    Run factor = Run.same(ring.element(scale), 0);
    long[] scaled = new long[u.length];
    long[] differences = new long[u.length];
    long[] result = new long[half * ring.width];
    for (int from = 0; from < half; from += piece) {
      Run upper = Run.of(values, half + from);
      if (!scale.equals(ONE)) {
        ring.multiplyAdd(scaled, 0, upper, factor, Run.same(ring.zero(), 0), piece);
        upper = Run.of(scaled, 0);
      }
      ring.subtract(differences, Run.of(values, from), upper, piece);
      ring.multiplyAdd(result, from, Run.of(u, 0), Run.of(differences, 0), upper, piece);
      ring.multiplyAdd(u, 0, Run.of(u, 0), Run.same(stride, 0), offset, piece);
    }
    return result;
  }

  private static void require(boolean agrees) {
    if (!agrees) {
      throw new CheckFailedException("a long transform does not agree with its input");
    }
  }
}
