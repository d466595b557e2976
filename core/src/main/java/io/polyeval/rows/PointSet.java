package io.polyeval.rows;

import io.polyeval.multipoint.Progression;
import io.polyeval.multipoint.RootsOfUnity;
import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import io.polyeval.ring.registry.Rings;
import io.polyeval.rows.problem.ListedPoints;
import io.polyeval.rows.problem.RootPoints;
import io.polyeval.rows.problem.RowPoints;
import java.io.Serializable;

/** Points in a fixed order, which all the rows of a {@link RowMap} share. Immutable. */
public final class PointSet implements Serializable {
  private static final long serialVersionUID = 1;

  private final Domain domain;
  final RowPoints points;

  private PointSet(Domain domain, RowPoints points) {
    this.domain = domain;
    this.points = points;
  }

  /** Takes points that the domain has made. */
  public static PointSet of(Domain domain, Elements points) {
    if (!Rings.kind(domain).holds(points)) {
      throw new IllegalArgumentException(
          "the points are not elements of " + domain + ": make them with its builder");
    }
    return new PointSet(domain, new ListedPoints(domain, points));
  }

  /** Returns the first {@code count} points of a progression. */
  public static PointSet of(Progression progression, int count) {
    return new PointSet(progression.domain(), new ListedPoints(progression, count));
  }

  /**
   * Returns roots of unity, or a coset of them, on which rows are transformed.
   *
   * @throws IllegalArgumentException if they are more than a row can hold
   */
  public static PointSet of(RootsOfUnity roots) {
    return new PointSet(roots.domain(), new RootPoints(roots));
  }

  /** Returns the ring of the points. */
  public Domain domain() {
    return domain;
  }

  /** Returns the number of points. */
  public int size() {
    return points.size();
  }

  /** Returns the points, in order. */
  public Elements points() {
    return points.list();
  }
}
