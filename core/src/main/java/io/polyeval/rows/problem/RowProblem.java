package io.polyeval.rows.problem;

import io.polyeval.ring.Domain;
import io.polyeval.ring.kind.RingKind;
import io.polyeval.ring.registry.Rings;
import java.io.Serializable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A linear map on rows. Each row stands for a polynomial of {@code length} coefficients.
 *
 * @param from the points whose values a row holds, or null if it holds the coefficients
 * @param to the points whose values a result holds, or null if it holds the coefficients
 */
public record RowProblem(
    Domain domain, int length, @Nullable RowPoints from, @Nullable RowPoints to)
    implements Serializable {
  /** Refuses empty rows, and interpolation of doubles. */
  public RowProblem {
    if (length < 1 || (to != null && to.size() < 1)) {
      throw new IllegalArgumentException("a row and its result must each hold at least one number");
    }
    if (from != null && Rings.kind(domain).family() == RingKind.Family.FLOATING) {
      throw new IllegalArgumentException("interpolation is unstable in floating point");
    }
  }

  /** Returns the map from coefficients to values. */
  public static RowProblem evaluation(Domain domain, int length, RowPoints points) {
    return new RowProblem(domain, length, null, points);
  }

  /** Returns the map from values to coefficients. */
  public static RowProblem interpolation(Domain domain, RowPoints points) {
    return new RowProblem(domain, points.size(), points, null);
  }

  /** Returns the map from values to the values at other points. */
  public static RowProblem extension(Domain domain, RowPoints from, RowPoints to) {
    return new RowProblem(domain, from.size(), from, to);
  }

  /** Returns the numbers in a row of the result. */
  public int resultLength() {
    return to == null ? length : to.size();
  }

  /** Returns what to ask about the ring. */
  public RingKind kind() {
    return Rings.kind(domain);
  }

  /** Returns the size of the points that are listed, with their weights or power sums. */
  public long pointBytes() {
    return Stream.of(from, to)
        .filter(points -> points != null && points.roots().isEmpty())
        .mapToLong(points -> 2 * points.list().bytes())
        .sum();
  }

  /** Throws {@link SampleClash} unless every row of values has exactly one polynomial. */
  public void requireSolvable() {
    if (from != null) {
      from.requireDistinct();
    }
  }
}
