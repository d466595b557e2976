package io.polyeval.ring.galois;

import static java.math.BigInteger.ONE;

import io.polyeval.ring.Extension;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.plain.Irreducibles;
import io.polyeval.ring.plain.PlainRing;
import io.polyeval.ring.plain.PrimePower;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The polynomial F of a field for which none is given. Stored results depend on this choice. */
public final class FieldChoice {
  /** Up to this order, the search for a Conway polynomial takes a fraction of a second. */
  private static final BigInteger MAX_CONWAY = ONE.shiftLeft(16);

  private final IntegersMod base;
  private final int prime;
  private final Map<Integer, WordArray> found = new HashMap<>();

  private FieldChoice(IntegersMod base) {
    this.base = base;
    prime = base.modulus().intValueExact();
  }

  /** Takes Z/p and k. */
  public static Extension usual(IntegersMod base, int degree) {
    BigInteger order = base.modulus().pow(degree);
    if (degree > 1 && order.compareTo(MAX_CONWAY) <= 0) {
      return new Extension(base, new FieldChoice(base).conway(degree));
    }
    BigInteger least = hasBinomial(base.modulus(), degree) ? order : order.add(base.modulus());
    for (BigInteger number = least; ; number = number.add(ONE)) {
      Extension candidate = withDigits(base, number);
      if (Irreducibles.isIrreducible(base, candidate.polynomial())) {
        return candidate;
      }
    }
  }

  /** Tells whether some t^k + c is irreducible (Lidl and Niederreiter, Finite Fields, 3.75). */
  private static boolean hasBinomial(BigInteger prime, int degree) {
    BigInteger units = prime.subtract(ONE);
    return primesOf(degree).stream().allMatch(r -> units.mod(r).signum() == 0)
        && (degree % 4 != 0 || units.getLowestSetBit() > 1);
  }

  private static List<BigInteger> primesOf(int number) {
    return number == 1
        ? List.of()
        : PrimePower.split(BigInteger.valueOf(number), 1).stream().map(PrimePower::base).toList();
  }

  /** Returns the extension by the polynomial whose coefficients are the digits of a number. */
  public static Extension withDigits(IntegersMod base, BigInteger number) {
    IntegersMod.ResidueBuilder digits = base.builder();
    for (BigInteger rest = number; rest.signum() > 0; rest = rest.divide(base.modulus())) {
      digits.add(rest);
    }
    return new Extension(base, digits.build());
  }

  /**
   * Of the t^k - a t^(k-1) + b t^(k-2) - ..., in the order of (a, b, ...), returns the first where
   * t generates all units, and its norm in each subfield is a root of that field's own polynomial.
   */
  private WordArray conway(int degree) {
    int units = base.modulus().pow(degree).intValueExact() - 1;
    // The last digit is the norm in Z/p, which the polynomial of degree 1 fixes.
    int first = degree == 1 ? 1 : prime - (int) conway(1).words()[0];
    for (int number = first; !found.containsKey(degree); number += degree == 1 ? 1 : prime) {
      long[] signed = new long[degree + 1];
      signed[degree] = 1;
      for (int i = 0, rest = number; i < degree; i++, rest /= prime) {
        signed[i] = (degree - i) % 2 == 0 ? rest % prime : -(rest % prime);
      }
      if (isConway(base.elements(signed), units)) {
        found.put(degree, base.elements(signed));
      }
    }
    return Optional.ofNullable(found.get(degree)).orElseThrow();
  }

  private boolean isConway(WordArray f, int units) {
    int degree = f.size() - 1;
    if (!Irreducibles.isIrreducible(base, f)) {
      return false;
    }
    PlainRing ring = PlainRing.of(base, Optional.of(f));
    long[] t = new Extension(base, f).builder().addPolynomial(base.elements(0, 1)).build().words();
    for (BigInteger r : primesOf(degree)) {
      int smaller = degree / r.intValue();
      BigInteger cofactor =
          BigInteger.valueOf(units).divide(base.modulus().pow(smaller).subtract(ONE));
      long[] own = conway(smaller).resized(degree).words();
      if (!Arrays.equals(ring.valueAt(own, ring.power(t, cofactor)), ring.zero())) {
        return false;
      }
    }
    return primesOf(units).stream()
        .noneMatch(
            r -> Arrays.equals(ring.power(t, BigInteger.valueOf(units).divide(r)), ring.one()));
  }
}
