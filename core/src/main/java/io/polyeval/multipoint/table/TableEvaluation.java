package io.polyeval.multipoint.table;

import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import io.polyeval.ring.plain.FaultSite;
import io.polyeval.ring.registry.Rings;
import io.polyeval.support.Counts;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One polynomial in several variables, ready to be evaluated and checked. A point is a row with a
 * coordinate for each variable, and rows follow each other. Thread-safe.
 */
public abstract sealed class TableEvaluation permits ModularTable, ExactTable, FloatingTable {
  /** Enough points that starting a step costs little, while three registers fit the first cache. */
  static final int MAX_LANES = 128;

  /** The words of all registers together, so that many powers do not cost much memory. */
  private static final int REGISTER_WORDS = 1 << 20;

  final TermTable terms;
  final Elements one;

  TableEvaluation(Domain domain, TermTable terms) {
    this.terms = terms;
    one = domain.elements(1);
  }

  /** Chooses the evaluation of the ring's family. */
  public static TableEvaluation of(Domain domain, TermTable given) {
    TermTable terms =
        given.size() > 0
            ? given
            : new TermTable(given.variables(), new int[given.variables()], domain.elements(0));
    return switch (Rings.kind(domain).family()) {
      case MODULAR -> new ModularTable(Rings.modular(domain), terms);
      case EXACT -> new ExactTable(domain, terms);
      case FLOATING -> new FloatingTable(domain, terms);
    };
  }

  /** Returns the points of a strip, a power of two, when each takes so many words. */
  static int lanes(long wordsPerPoint, int points) {
    int affordable = Integer.highestOneBit((int) Math.max(1, REGISTER_WORDS / wordsPerPoint));
    return Math.min(Math.min(MAX_LANES, affordable), Counts.powerOfTwo(Math.max(1, points)));
  }

  /** Returns the values, unchecked. */
  public final Elements values(Elements points) {
    return values(columns(points));
  }

  abstract Elements values(List<Elements> columns);

  /** Returns the values, once each is confirmed. */
  public final Elements checkedValues(Elements points) {
    List<Elements> columns = columns(points);
    Elements values = FaultSite.VALUES.pass(values(columns));
    verify(columns, values);
    return values;
  }

  abstract void verify(List<Elements> columns, Elements values);

  /** Returns the products that one point takes, without its check. */
  public abstract long products();

  /** Returns a bound on the bits of an exact value at these points, or 0 in any other ring. */
  public double valueBits(Elements points) {
    return 0;
  }

  final List<Elements> columns(Elements points) {
    int variables = terms.variables();
    if (points.size() % variables != 0) {
      throw new IllegalArgumentException(
          points.size() + " numbers are no rows of " + variables + " coordinates");
    }
    return IntStream.range(0, variables)
        .mapToObj(v -> points.gather(points.size() / variables, i -> i * variables + v))
        .toList();
  }
}
