package io.polyeval.input.numbers;

import io.polyeval.input.fault.InputWarnings;
import io.polyeval.ring.Domain;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.kind.Notation;
import io.polyeval.ring.registry.Rings;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;

/** Warns of an integer that an extension reduces, since it may be meant as a byte. */
public final class ReducedIntegers {
  /** The spelling of a longer integer would not fit a line. */
  private static final int MAX_SPELT_BITS = 16;

  private ReducedIntegers() {}

  /** Warns if elements are written in t and the integer reaches the modulus, and tells whether. */
  public static boolean warn(BigInteger value, Domain domain) {
    Notation notation = Rings.notation(domain);
    Optional<BigInteger> reached =
        notation
            .residues()
            .map(IntegersMod::modulus)
            .filter(modulus -> notation.isPolynomial() && value.abs().compareTo(modulus) >= 0);
    reached.ifPresent(modulus -> InputWarnings.raise("--ext", () -> text(value.abs(), modulus)));
    return reached.isPresent();
  }

  private static String text(BigInteger value, BigInteger modulus) {
    String rule =
        "under --ext an integer is reduced modulo "
            + modulus
            + ", while --gf in place of --mod reads it as the field element with its digits";
    if (value.bitLength() > MAX_SPELT_BITS) {
      return rule + "; write such an element in t";
    }
    return (rule + ": here " + value + " is " + value.mod(modulus))
        + ("; for that element write " + inT(value.intValue(), modulus.intValue()));
  }

  private static String inT(int value, int base) {
    Deque<String> terms = new ArrayDeque<>();
    for (int rest = value, power = 0; rest > 0; rest /= base, power++) {
      int digit = rest % base;
      String monomial = power == 1 ? "t" : "t^" + power;
      if (digit > 0) {
        terms.push(power == 0 ? "" + digit : digit == 1 ? monomial : digit + "*" + monomial);
      }
    }
    return String.join(" + ", terms);
  }
}
