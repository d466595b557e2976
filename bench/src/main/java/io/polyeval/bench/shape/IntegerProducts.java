package io.polyeval.bench.shape;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import io.polyeval.factor.Factoring;
import io.polyeval.factor.Method;
import io.polyeval.factor.RationalFactor;
import io.polyeval.ring.Elements;
import io.polyeval.ring.FractionArray;
import io.polyeval.ring.Rationals;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** The polynomials that are factored over the integers, and that work. */
final class IntegerProducts {
  private IntegerProducts() {}

  /** Returns the input of the task {@code factors} or {@code swinnerton-dyer}. */
  static Elements input(WorkShape shape, RandomInputs random) {
    if (!random.domain().equals(Rationals.INSTANCE)) {
      throw new IllegalArgumentException("needs a ring of integers, such as Z64");
    }
    if (shape.task().equals("swinnerton-dyer")) {
      return FractionArray.ofIntegers(swinnertonDyer(shape.size(0)));
    }
    BigInteger[] product = {ONE};
    for (int degree : shape.sizes()) {
      product = times(product, ((FractionArray) random.next(degree + 1)).scaledBy(ONE));
    }
    return FractionArray.ofIntegers(product);
  }

  /** Returns the factors but the constant. The time includes the check. */
  static List<Elements> factor(Elements f, Method method) {
    List<Elements> factors = new ArrayList<>();
    for (RationalFactor g : Factoring.over(Rationals.INSTANCE, method).factor(f)) {
      factors.addAll(Collections.nCopies(g.degree() > 0 ? g.multiplicity() : 0, g.polynomial()));
    }
    return factors;
  }

  /** Its roots are the sums of the square roots of the first primes, with all signs. */
  private static BigInteger[] swinnertonDyer(int degree) {
    if (Integer.bitCount(degree) != 1) {
      throw new IllegalArgumentException("the degree must be a power of two");
    }
    BigInteger[] f = {ZERO, ONE};
    for (BigInteger p = BigInteger.TWO; f.length <= degree; p = p.nextProbablePrime()) {
      // f(z + √p) = a + b √p by a Taylor shift, and its norm is a^2 - p b^2.
      BigInteger[] a = f.clone();
      BigInteger[] b = new BigInteger[f.length];
      Arrays.fill(b, ZERO);
      for (int done = 0; done < f.length; done++) {
        for (int i = f.length - 2; i >= done; i--) {
          a[i] = a[i].add(b[i + 1].multiply(p));
          b[i] = b[i].add(a[i + 1]);
        }
      }
      f = times(a, a);
      BigInteger[] square = times(b, b);
      for (int i = 0; i < f.length; i++) {
        f[i] = f[i].subtract(square[i].multiply(p));
      }
    }
    return f;
  }

  private static BigInteger[] times(BigInteger[] a, BigInteger[] b) {
    BigInteger[] product = new BigInteger[a.length + b.length - 1];
    Arrays.fill(product, ZERO);
    for (int i = 0; i < a.length; i++) {
      for (int j = 0; j < b.length; j++) {
        product[i + j] = product[i + j].add(a[i].multiply(b[j]));
      }
    }
    return product;
  }
}
