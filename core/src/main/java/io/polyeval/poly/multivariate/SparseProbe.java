package io.polyeval.poly.multivariate;

import io.polyeval.ring.plain.PlainRing;
import io.polyeval.ring.plain.PlainRing.Run;
import io.polyeval.ring.plain.Probe;
import io.polyeval.ring.plain.ProbeTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/**
 * The values of sparse polynomials at one random point, in plain arithmetic. The exponents of a
 * term are read as one string of bits and cut into digits, each with a table of its monomials.
 * Neighbours in lex order share their high digits, and so the products with those monomials.
 */
final class SparseProbe {
  /** A table of 2^this elements stays in the second-level cache, even over an extension. */
  private static final int MAX_DIGIT_BITS = 11;

  /** A table costs a product for each entry, so it has at most one for 2^this terms. */
  private static final int TERMS_PER_ENTRY_BITS = 5;

  private static final int MIN_DIGIT_BITS = 2;

  private final PlainRing ring;
  private final List<Digit> digits = new ArrayList<>();
  private final ProbeTable lowest;

  /** For each variable, the bits of its exponent that lie above the lowest digit. */
  private final int[] upperBits;

  /** Bits of one exponent, from {@code shift} on, that lie in a digit from {@code place} on. */
  private record BitField(int variable, int shift, int mask, int place) {}

  private static final class Digit {
    BitField[] fields = {};
    long[] monomials;
    int bits;

    Digit(long[] one) {
      monomials = one;
    }

    int of(SparsePolynomial polynomial, int term) {
      int digit = 0;
      for (BitField field : fields) {
        int exponent = polynomial.exponent(term, field.variable);
        digit |= (exponent >>> field.shift & field.mask) << field.place;
      }
      return digit;
    }
  }

  /** Prepares for about this many terms, with at most these degrees in the variables. */
  SparseProbe(Probe probe, int[] degrees, long terms, Random random) {
    ring = probe.ring();
    int wanted = Long.SIZE - Long.numberOfLeadingZeros(terms) - TERMS_PER_ENTRY_BITS;
    int digitBits = Math.max(MIN_DIGIT_BITS, Math.min(MAX_DIGIT_BITS, wanted));
    Digit digit = newDigit();
    for (int variable = degrees.length - 1; variable >= 0; variable--) {
      long[] power = variable == 0 ? probe.point() : ring.random(random);
      int length = Integer.SIZE - Integer.numberOfLeadingZeros(degrees[variable]);
      for (int shift = 0; shift < length; ) {
        digit = digit.bits == digitBits ? newDigit() : digit;
        int taken = Math.min(length - shift, digitBits - digit.bits);
        digit.fields = Arrays.copyOf(digit.fields, digit.fields.length + 1);
        digit.fields[digit.fields.length - 1] =
            new BitField(variable, shift, (1 << taken) - 1, digit.bits);
        for (int end = shift + taken; shift < end; shift++) {
          addBit(digit, power);
          power = ring.multiply(power, power);
        }
      }
    }
    lowest = new ProbeTable(probe, digits.get(0).monomials);
    upperBits = new int[degrees.length];
    Arrays.fill(upperBits, -1);
    for (BitField field : digits.get(0).fields) {
      upperBits[field.variable] = ~field.mask;
    }
  }

  private Digit newDigit() {
    Digit digit = new Digit(ring.one());
    digits.add(digit);
    return digit;
  }

  private void addBit(Digit digit, long[] power) {
    int known = 1 << digit.bits++;
    long[] table = Arrays.copyOf(digit.monomials, 2 * digit.monomials.length);
    ring.multiplyAdd(
        table, known, Run.of(table, 0), Run.same(power, 0), Run.same(ring.zero(), 0), known);
    digit.monomials = table;
  }

  /** Takes a polynomial, and its coefficients as the component has loaded them. */
  long[] valueOf(SparsePolynomial polynomial, long[] coefficients) {
    int top = digits.size();
    // sums[k] lacks the monomials of the digits above k, which its terms have in common.
    long[][] sums = new long[top][ring.width];
    int[] index = new int[1 << digits.get(0).bits];
    int size = polynomial.size();
    Digit low = digits.get(0);
    for (int from = 0, to; from < size; from = to) {
      int changed = 0;
      for (to = from; changed == 0 && to - from < index.length; to++) {
        index[to - from] = low.of(polynomial, to);
        changed = to + 1 == size ? top : highestChange(polynomial, to);
      }
      long[] run = lowest.combine(coefficients, from, index, to - from);
      sums[0] = ring.add(sums[0], run);
      for (int k = 1; k <= changed && k < top; k++) {
        Run monomial = Run.of(digits.get(k).monomials, digits.get(k).of(polynomial, from));
        ring.multiplyAdd(sums[k], 0, Run.of(sums[k - 1], 0), monomial, Run.of(sums[k], 0), 1);
        Arrays.fill(sums[k - 1], 0);
      }
    }
    return sums[top - 1];
  }

  /** Returns the highest digit in which a term differs from the next, or 0. */
  private int highestChange(SparsePolynomial polynomial, int term) {
    int difference = 0;
    for (int v = 0; v < upperBits.length; v++) {
      int changed = polynomial.exponent(term, v) ^ polynomial.exponent(term + 1, v);
      difference |= changed & upperBits[v];
    }
    int k = difference == 0 ? 0 : digits.size() - 1;
    while (k > 0 && digits.get(k).of(polynomial, term) == digits.get(k).of(polynomial, term + 1)) {
      k--;
    }
    return k;
  }
}
