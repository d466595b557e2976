package io.polyeval.bench.shape;

import io.polyeval.ring.CheckFailedException;
import io.polyeval.ring.Domain;
import io.polyeval.ring.DoubleArray;
import io.polyeval.ring.Doubles;
import io.polyeval.ring.Elements;
import io.polyeval.ring.Extension;
import io.polyeval.ring.FractionArray;
import io.polyeval.ring.WordArray;
import java.math.BigInteger;
import java.util.List;

/** A short text that stands for a result: a hash of exact numbers, or ~ and a sum of doubles. */
public final class ResultDigest {
  /** Long numbers are reduced by this, which is no modulus that anybody times. */
  private static final BigInteger REDUCER = BigInteger.valueOf(3_141_592_653_589_793_239L);

  /** Far above the rounding errors of a sum, and far below what a wrong term would cause. */
  private static final double TOLERANCE = 1e-8;

  private ResultDigest() {}

  /** Fails the check of a result unless the condition holds. */
  public static void require(boolean condition, String fault) {
    if (!condition) {
      throw new CheckFailedException(fault);
    }
  }

  /** The order of the parts, which are factors if there are several, does not count. */
  static String of(Domain domain, List<Elements> parts) {
    if (domain instanceof Doubles) {
      double[] values = ((DoubleArray) parts.get(0)).values();
      double sum = 0;
      for (int i = 0; i < values.length; i++) {
        sum += values[i] * ((double) RandomInputs.mix((i + 1L) * RandomInputs.GAMMA) * 0x1p-63);
      }
      return "~" + sum;
    }
    return Long.toHexString(parts.stream().mapToLong(part -> hash(domain, part)).sum());
  }

  /** Tells whether two digests stand for one result. */
  static boolean agree(String a, String b) {
    if (!a.startsWith("~") || !b.startsWith("~")) {
      return a.equals(b);
    }
    double first = Double.parseDouble(a.substring(1));
    return Math.abs(first - Double.parseDouble(b.substring(1))) < TOLERANCE * (1 + Math.abs(first));
  }

  private static long hash(Domain domain, Elements elements) {
    long hash = 0;
    for (int i = 0; i < elements.size(); i++) {
      if (domain instanceof Extension field) {
        WordArray terms = field.coefficients((WordArray) elements, i);
        for (int k = 0; k < field.degree(); k++) {
          hash = add(hash, k < terms.size() ? terms.get(k) : BigInteger.ZERO);
        }
      } else if (elements instanceof FractionArray fractions) {
        ResultDigest.require(fractions.get(i).isInteger(), "integers gave a fraction");
        hash = add(hash, fractions.get(i).numerator());
      } else {
        hash = add(hash, ((WordArray) elements).get(i));
      }
    }
    return hash;
  }

  private static long add(long hash, BigInteger value) {
    return RandomInputs.mix(hash + RandomInputs.GAMMA + value.mod(REDUCER).longValue());
  }
}
