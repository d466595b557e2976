package io.polyeval.rows.problem;

import io.polyeval.multipoint.RootsOfUnity;
import io.polyeval.multipoint.roots.RootsCheck;
import io.polyeval.ring.Elements;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Roots of unity, or a coset of them. They are written out only for a route that needs them so. */
public final class RootPoints implements RowPoints {
  private static final long serialVersionUID = 1;

  private final RootsOfUnity roots;
  private transient @Nullable ListedPoints listed;
  private transient @Nullable RootsCheck check;

  /** Takes roots whose number fits an int. */
  public RootPoints(RootsOfUnity roots) {
    if (roots.size() > Integer.MAX_VALUE) {
      throw new IllegalArgumentException("a row cannot hold " + roots.size() + " numbers");
    }
    this.roots = roots;
  }

  @Override
  public int size() {
    return (int) roots.size();
  }

  @Override
  public Optional<RootsOfUnity> roots() {
    return Optional.of(roots);
  }

  private synchronized ListedPoints listed() {
    if (listed == null) {
      listed = new ListedPoints(roots.progression(), size());
    }
    return listed;
  }

  @Override
  public Elements list() {
    return listed().list();
  }

  /** The differences of roots of unity are units. */
  @Override
  public void requireDistinct() {}

  @Override
  public Elements weights() {
    return listed().weights();
  }

  @Override
  public void verify(Elements coefficients, int length, Elements values) {
    check().verify(coefficients, length, values);
  }

  private synchronized RootsCheck check() {
    if (check == null) {
      check = new RootsCheck(roots.set());
    }
    return check;
  }
}
