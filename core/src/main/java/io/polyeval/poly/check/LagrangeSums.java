package io.polyeval.poly.check;

import io.polyeval.ring.Elements;
import io.polyeval.ring.plain.PlainRing;
import io.polyeval.ring.plain.PlainRing.Run;
import io.polyeval.ring.plain.Probe;
import java.io.Serializable;

/**
 * Proves an interpolation from weights u_i that need not be trusted. Let Γ be the product of the z
 * - x_i. If the sum of the u_i Γ/(z - x_i) is 1, then u_i Γ'(x_i) = 1 at every point, in any ring.
 * The sum of the u_i y_i Γ/(z - x_i) then takes the value y_i there. These are the {@link
 * Fingerprints} of Γ and of both sums over some of the samples; they join like fractions.
 */
public record LagrangeSums(long[][] vanishing, long[][] ofWeights, long[][] ofValues, long count)
    implements Serializable {
  /** Returns the sums over no samples. */
  public static LagrangeSums empty(Fingerprints prints) {
    return new LagrangeSums(prints.power(0), prints.zero(), prints.zero(), 0);
  }

  /** Returns the sums over these samples. */
  public static LagrangeSums of(Fingerprints prints, Elements x, Elements y, Elements weights) {
    LagrangeSums sums = empty(prints);
    for (int from = 0; from < x.size(); from += Fingerprints.PIECE) {
      int to = Math.min(x.size(), from + Fingerprints.PIECE);
      long[][][] parts = new long[3][sums.vanishing.length][];
      for (int p = 0; p < sums.vanishing.length; p++) {
        long[][] own =
            atProbe(prints.probe(p), x.slice(from, to), y.slice(from, to), weights.slice(from, to));
        for (int i = 0; i < own.length; i++) {
          parts[i][p] = own[i];
        }
      }
      sums = sums.plus(prints, new LagrangeSums(parts[0], parts[1], parts[2], to - from));
    }
    return sums;
  }

  private static long[][] atProbe(Probe probe, Elements x, Elements y, Elements weights) {
    PlainRing ring = probe.ring();
    int count = x.size();
    long[] below = new long[count * ring.width];
    ring.subtract(below, Run.same(probe.point(), 0), Run.of(probe.load(x), 0), count);
    long[] u = probe.load(weights);
    long[] weighted = new long[below.length];
    ring.multiplyAdd(
        weighted, 0, Run.of(u, 0), Run.of(probe.load(y), 0), Run.same(ring.zero(), 0), count);
    FractionSum ofWeights = new FractionSum(ring);
    FractionSum ofValues = new FractionSum(ring);
    ofWeights.add(u, below);
    ofValues.add(weighted, below);
    return new long[][] {ofWeights.denominator(), ofWeights.numerator(), ofValues.numerator()};
  }

  /** Returns the sums over these samples and the others. */
  public LagrangeSums plus(Fingerprints prints, LagrangeSums other) {
    return new LagrangeSums(
        prints.multiply(vanishing, other.vanishing),
        prints.multiplyAdd(ofWeights, other.vanishing, prints.multiply(other.ofWeights, vanishing)),
        prints.multiplyAdd(ofValues, other.vanishing, prints.multiply(other.ofValues, vanishing)),
        count + other.count);
  }

  /** Throws {@link CheckFailedException} unless this is the fingerprint of the interpolant. */
  public void verify(Fingerprints prints, long[][] polynomial) {
    if (count > 0) {
      Fingerprints.require(ofWeights, prints.power(0), "the sum of Lagrange's basis");
    }
    Fingerprints.require(polynomial, ofValues, "the polynomial through the samples");
  }
}
