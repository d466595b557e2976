package io.polyeval.multipoint;

import io.polyeval.ring.Domain;
import io.polyeval.ring.DoubleArray;
import io.polyeval.ring.Elements;
import io.polyeval.ring.Fraction;
import io.polyeval.ring.FractionArray;
import io.polyeval.ring.Naive;
import io.polyeval.simd.Simd;

/** The value at one point by Horner's rule, in any domain. */
public final class Horner {
  private Horner() {}

  /** Returns the value at the point of this index, as a single element. */
  public static Elements valueAt(Domain domain, Elements g, Elements points, int index) {
    if (points instanceof DoubleArray doubles) {
      double sum = 0;
      for (int i = g.trimmed().size() - 1; i >= 0; i--) {
        sum = Simd.multiplyAdd(sum, doubles.values()[index], ((DoubleArray) g).values()[i]);
      }
      return new DoubleArray(sum);
    }
    if (points instanceof FractionArray fractions) {
      Fraction sum = Fraction.ZERO;
      for (int i = g.size() - 1; i >= 0; i--) {
        sum = sum.multiply(fractions.get(index)).add(((FractionArray) g).get(i));
      }
      return domain.builder().add(sum).build();
    }
    return new Naive(domain).evaluate(g, points.slice(index, index + 1));
  }
}
