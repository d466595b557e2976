package io.polyeval.multipoint;

import io.polyeval.ring.CheckFailedException;
import io.polyeval.ring.Domain;
import io.polyeval.ring.Doubles;
import io.polyeval.ring.Elements;
import io.polyeval.ring.FaultSite;
import io.polyeval.ring.FractionArray;
import io.polyeval.ring.Rationals;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Polynomials from their values, in quasi-linear time over modular domains. */
public final class Interpolation {
  /** Two samples that no single polynomial of least degree is determined by. */
  public static final class SampleException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    private final int first;
    private final int second;

    SampleException(int first, int second, String cause) {
      super(cause);
      this.first = Math.min(first, second);
      this.second = Math.max(first, second);
    }

    /** Returns the 0-based index of the earlier sample. */
    public int first() {
      return first;
    }

    /** Returns the 0-based index of the later sample. */
    public int second() {
      return second;
    }
  }

  private Interpolation() {}

  /** Returns the product of z - h over the points, constant first, for a modular domain. */
  public static Elements vanishing(Domain domain, Elements points) {
    return points.size() == 0 ? domain.elements(1) : Lagrange.vanishing(domain, points);
  }

  /**
   * Returns the polynomial of least degree with these values, constant first. A sample may repeat.
   *
   * @throws SampleException for two values at one point, or a difference without an inverse
   * @throws CheckFailedException if the result fails its check
   */
  public static Elements interpolate(Domain domain, Elements x, Elements y) {
    if (domain instanceof Doubles) {
      throw new IllegalArgumentException("interpolation is unstable in floating point");
    }
    if (x.size() != y.size()) {
      throw new IllegalArgumentException(x.size() + " points have " + y.size() + " values");
    }
    if (x.size() == 0) {
      return domain.elements();
    }
    if (!(domain instanceof Rationals)) {
      try {
        return checked(domain, x, y);
      } catch (SampleException perhapsRepeated) {
        // Repeats are rare, and finding them by hashing costs a third of the interpolation.
      }
    }
    int[] kept = withoutRepeats(x, y);
    Elements points = x.gather(kept.length, i -> kept[i]);
    Elements values = y.gather(kept.length, i -> kept[i]);
    try {
      return domain instanceof Rationals
          ? ExactInterpolation.interpolate((FractionArray) points, (FractionArray) values)
          : checked(domain, points, values);
    } catch (SampleException e) {
      throw new SampleException(kept[e.first], kept[e.second], String.valueOf(e.getMessage()));
    }
  }

  private static Elements checked(Domain domain, Elements x, Elements y) {
    Lagrange.Interpolant found = Lagrange.interpolate(domain, x, y);
    Elements polynomial = FaultSite.POLYNOMIAL.pass(found.polynomial());
    CheckedEvaluator.checkOf(domain, List.of(polynomial)).verify(x, List.of(y), found.powerSums());
    return polynomial;
  }

  private static int[] withoutRepeats(Elements x, Elements y) {
    Map<Elements, Integer> seen = new HashMap<>();
    int[] kept = new int[x.size()];
    for (int i = 0; i < x.size(); i++) {
      Integer earlier = seen.putIfAbsent(x.slice(i, i + 1), i);
      if (earlier == null) {
        kept[seen.size() - 1] = i;
      } else if (!y.slice(earlier, earlier + 1).equals(y.slice(i, i + 1))) {
        throw new SampleException(earlier, i, "two different values at one point");
      }
    }
    return Arrays.copyOf(kept, seen.size());
  }
}
