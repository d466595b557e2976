package io.polyeval.poly.quotient;

import io.polyeval.poly.Polynomials;
import io.polyeval.poly.check.Fingerprints;
import io.polyeval.poly.dense.LongRemainders;
import io.polyeval.poly.dense.Quotients;
import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import io.polyeval.ring.plain.FaultSite;
import io.polyeval.support.Counts;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/**
 * A {@link QuotientRing} that proves each result congruent modulo Γ to what it stands for. The
 * fingerprint of a result is predicted from those of the operands, less q(z)Γ(z) for each quotient
 * q of the computation. Whatever the quotients are, that keeps the class modulo Γ. An instance
 * serves one thread.
 */
public final class AuditedQuotientRing {
  private final Domain domain;
  private final QuotientRing ring;
  private final Fingerprints prints;
  private final long[][] gamma;

  /** A remainder, with the fingerprint that it had when it was proved. */
  public record Proved(Elements remainder, long[][] fingerprint) implements Serializable {}

  /** Takes the fingerprint of Γ, made from its roots, under a key from {@link #key}. */
  public AuditedQuotientRing(QuotientRing ring, Fingerprints.Key key, long[][] gamma) {
    this.ring = ring;
    this.gamma = gamma;
    domain = key.domain();
    prints = new Fingerprints(key);
  }

  /** Draws the points for a Γ of this degree, and dividends of at most this length. */
  public static Fingerprints.Key key(Domain domain, int degree, int length) {
    // A quotient has at most a step of terms, and the last piece may be a step short.
    double step = Math.max(QuotientRing.MIN_LONG_STEP, Counts.powerOfTwo(degree));
    return Fingerprints.Key.random(domain, Math.max(length, 2.0 * degree) + 2 * step + degree);
  }

  /** Returns ab + c modulo Γ. */
  public Proved multiplyAdd(Proved a, Proved b, Proved c) {
    Elements product = Polynomials.multiply(domain, a.remainder(), b.remainder());
    return reduceShort(
        Polynomials.add(domain, product, c.remainder()),
        prints.multiplyAdd(a.fingerprint(), b.fingerprint(), c.fingerprint()));
  }

  /** Returns ab modulo Γ. */
  public Proved multiply(Proved a, Proved b) {
    return reduceShort(
        Polynomials.multiply(domain, a.remainder(), b.remainder()),
        prints.multiply(a.fingerprint(), b.fingerprint()));
  }

  /** Returns z^exponent modulo Γ, for an unsigned exponent. */
  public Proved powerOfZ(long exponent) {
    if (exponent >= 0 && exponent <= 2L * ring.degree()) {
      Elements power = domain.elements(1).gather((int) exponent + 1, i -> i == exponent ? 0 : -1);
      return reduceShort(power, prints.power(exponent));
    }
    Proved half = powerOfZ(exponent >>> 1);
    Elements square = Polynomials.multiply(domain, half.remainder(), half.remainder());
    int odd = (int) (exponent & 1);
    return reduceShort(
        square.gather(square.size() + odd, i -> i - odd),
        prints.multiply(
            prints.multiply(half.fingerprint(), half.fingerprint()), prints.power(odd)));
  }

  /** Returns g modulo Γ, and follows the steps of {@link LongRemainders} on fingerprints. */
  public Proved reduce(Elements g) {
    Quotients quotients = new Quotients();
    Elements remainder = ring.reduce(g, quotients);
    int step = quotients.ofGroups.isEmpty() ? Math.max(1, g.size()) : quotients.step;
    long[][] stride = prints.power(step);
    List<long[][]> powers = new ArrayList<>(List.of(prints.power(0), stride));
    int fold = Math.max(1, quotients.ofPowers.size());
    for (int i = 0; i < quotients.ofPowers.size(); i++) {
      powers.add(i + 1, less(prints.multiply(powers.get(i), stride), quotients.ofPowers.get(i)));
    }
    long[][] rest = prints.zero();
    for (int group = (g.size() - 1) / step / fold; group >= 0; group--) {
      rest = prints.multiply(rest, powers.get(fold));
      for (int i = 0, from = group * fold * step; i < fold && from < g.size(); i++, from += step) {
        Elements piece = g.slice(from, Math.min(g.size(), from + step));
        rest = prints.multiplyAdd(prints.of(piece), powers.get(i), rest);
      }
      int index = quotients.ofGroups.size() - 1 - group;
      rest = index < 0 ? rest : less(rest, quotients.ofGroups.get(index));
    }
    return proved(remainder, rest);
  }

  /** Reduces what should have this fingerprint, and is too short to be folded. */
  private Proved reduceShort(Elements a, long[][] fingerprint) {
    Quotients quotients = new Quotients();
    Elements remainder = ring.reduce(a, quotients);
    List<long[][]> row = new ArrayList<>();
    quotients.ofGroups.forEach(quotient -> row.add(0, prints.of(quotient)));
    long[][] quotient = prints.sum(prints.row(row), quotients.step);
    return proved(remainder, prints.subtract(fingerprint, prints.multiply(quotient, gamma)));
  }

  private long[][] less(long[][] value, Elements quotient) {
    return prints.subtract(value, prints.multiply(prints.of(quotient), gamma));
  }

  private Proved proved(Elements remainder, long[][] expected) {
    Elements given = FaultSite.REMAINDER.pass(remainder);
    Fingerprints.require(prints.of(given), expected, "a remainder modulo the product of z - h");
    return new Proved(given, expected);
  }
}
