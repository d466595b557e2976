package io.polyeval.poly.dense;

import io.polyeval.ring.Elements;
import io.polyeval.ring.batch.Batch;
import io.polyeval.ring.batch.BatchRing;
import io.polyeval.ring.batch.Scope;
import io.polyeval.ring.batch.Spectrum;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Remainders of a g of any length, which is loaded a piece of s terms at a time. */
public final class LongRemainders {
  /** Past this many pieces to a division, the divisions are under a tenth of the time. */
  static final int MAX_FOLD = 32;

  /** The transformed powers take at most this many doubles: 32 MB. */
  public static final int POWER_DOUBLES = 1 << 22;

  private LongRemainders() {}

  /** Returns the number of products in a sum that {@link #folded} needs from its ring. */
  public static long terms(long step) {
    return (MAX_FOLD + 1) * step;
  }

  /** Murao's SCR2: one division for each piece, from the top. */
  public static Batch stepwise(Divisor divisor, Elements g) {
    return stepwise(divisor, g, 1);
  }

  /** The same for a power of two of polynomials, whose coefficients take turns in g. */
  public static Batch stepwise(Divisor divisor, Elements g, int lanes) {
    return stepwise(divisor, g, lanes, quotient -> {});
  }

  private static Batch stepwise(Divisor divisor, Elements g, int lanes, Consumer<Batch> witness) {
    BatchRing ring = divisor.ring();
    int step = divisor.step();
    int columns = divisor.cyclic().columns();
    int length = g.size() / lanes;
    int from = Math.max(0, length - divisor.degree() - 1) / step * step;
    try (Scope scope = Scope.open()) {
      Batch rest =
          divisor.remainder(ring.load(g, from * lanes, Math.max(1, length - from), lanes), witness);
      for (from -= step; from >= 0; from -= step) {
        rest =
            divisor.remainder(
                ring.load(g, from * lanes, step, lanes).tiled(columns, 0).followedBy(rest),
                witness);
        scope.retain(rest);
      }
      return scope.keep(rest);
    }
  }

  /**
   * Sums pieces times the transformed powers z^(si) mod Γ, and divides once for several pieces. A
   * piece then costs one transform of one column, where a division costs three of every column.
   */
  public static Batch folded(Divisor divisor, Elements g) {
    return folded(divisor, g, quotient -> {}, quotient -> {});
  }

  /** Shows the quotient of each division, as {@link Quotients} lists them. */
  static Batch folded(
      Divisor divisor, Elements g, Consumer<Batch> ofPowers, Consumer<Batch> ofGroups) {
    BatchRing ring = divisor.ring();
    int step = divisor.step();
    int pieces = (g.size() - 1) / step + 1;
    int fold = fold(pieces, (long) divisor.reciprocal().values().size() * ring.planes());
    if (fold == 1) {
      return stepwise(divisor, g, 1, ofGroups);
    }
    try (Scope outer = Scope.open()) {
      List<Spectrum> powers = powers(divisor, fold, ofPowers);
      Batch rest = Batch.zeros(ring.planes(), 1, divisor.cyclic().columns());
      try (Scope scope = Scope.open()) {
        for (int first = (pieces - 1) / fold * fold; first >= 0; first -= fold) {
          Spectrum sum = ring.forward(rest, 2 * step).timesInPlace(powers.get(fold));
          for (int i = 0; i < Math.min(fold, pieces - first); i++) {
            Batch piece = ring.load(g, (first + i) * step, step, 1);
            sum.addProduct(ring.forward(piece, 2 * step), powers.get(i));
            scope.retain(sum.values());
          }
          rest = divisor.remainder(ring.inverse(sum, 0, step + divisor.degree()), ofGroups);
        }
        scope.keep(rest);
      }
      return outer.keep(rest);
    }
  }

  /** Returns the pieces to a division: each power costs a division too, so about their root. */
  public static int fold(long pieces, long doublesPerPower) {
    long affordable = Math.min(MAX_FOLD, POWER_DOUBLES / doublesPerPower);
    long fold = Math.min(affordable, (long) Math.sqrt((double) pieces));
    return fold < 3 ? 1 : (int) fold;
  }

  private static List<Spectrum> powers(Divisor divisor, int count, Consumer<Batch> witness) {
    BatchRing ring = divisor.ring();
    int step = divisor.step();
    List<Spectrum> powers = new ArrayList<>();
    try (Scope scope = Scope.open()) {
      Batch power = ring.ones(divisor.cyclic().columns());
      while (true) {
        powers.add(scope.keep(ring.forward(power, 2 * step)));
        if (powers.size() > count) {
          return powers;
        }
        power = divisor.remainder(power.window(-step, power.rows()), witness);
        scope.retain(power);
      }
    }
  }
}
