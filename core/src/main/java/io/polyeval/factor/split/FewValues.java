package io.polyeval.factor.split;

import io.polyeval.factor.residue.ResidueAlgebra;
import io.polyeval.ring.CheckFailedException;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.plain.PlainRing;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * High powers of a residue T that is a constant modulo each of a few factors. Its minimal
 * polynomial h has a root for each of those values, so a power is found modulo h, whatever the
 * degree of the factors, and only then is T put in.
 */
final class FewValues {
  private FewValues() {}

  /** Returns T^exponent, for a T that takes at most {@code most} values. */
  static WordArray power(ResidueAlgebra residues, WordArray t, int most, BigInteger exponent) {
    PlainRing field = PlainRing.of(residues.field.domain());
    int n = residues.degree;
    List<WordArray> powers = new ArrayList<>(List.of(residues.field.one(), t));
    while (powers.size() <= most) {
      powers.add(residues.product(List.of(powers.get(powers.size() - 1), t)));
    }
    WordArray h = minimalPolynomial(field, powers, n);
    PlainRing small = PlainRing.of(field.domain(), Optional.of(h));
    WordArray variable = h.size() > 2 ? residues.field.variable() : t;
    long[] weights = small.power(variable.slice(0, h.size() - 1).words(), exponent);
    long[] sum = new long[n * field.width];
    for (int i = 0; i < h.size() - 1; i++) {
      field.addMultiple(sum, 0, powers.get(i).words(), powers.get(i).size(), weights, i);
    }
    return new WordArray(sum, field.width).trimmed();
  }

  /** Gaussian elimination on rows that hold a power's n coefficients, then how it was combined. */
  private static WordArray minimalPolynomial(PlainRing field, List<WordArray> powers, int n) {
    int length = n + powers.size();
    List<long[]> rows = new ArrayList<>();
    int[] pivots = new int[powers.size()];
    for (int i = 0; i < powers.size(); i++) {
      WordArray row = powers.get(i).slice(0, length);
      long[] words = row.words();
      words[(n + i) * field.width] = 1;
      for (int j = 0; j < i; j++) {
        field.addMultiple(words, 0, rows.get(j), length, field.get(words, pivots[j]), 0);
      }
      pivots[i] = row.slice(0, n).trimmed().size() - 1;
      if (pivots[i] < 0) {
        return row.slice(n, n + i + 1);
      }
      long[] scaled = new long[words.length];
      field.addMultiple(
          scaled, 0, words, length, field.negatedInverse(field.get(words, pivots[i])), 0);
      rows.add(scaled);
    }
    throw new CheckFailedException("a trace takes more values than there are factors");
  }
}
