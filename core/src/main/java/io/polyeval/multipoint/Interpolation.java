package io.polyeval.multipoint;

import io.polyeval.multipoint.engine.SampleClash;
import io.polyeval.multipoint.modular.Lagrange;
import io.polyeval.ring.CheckFailedException;
import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import io.polyeval.ring.registry.Rings;

/** Polynomials from their values, in quasi-linear time over modular domains. */
public final class Interpolation {
  /** Two samples that no single polynomial of least degree is determined by. */
  public static final class SampleException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    private final int first;
    private final int second;

    private SampleException(SampleClash clash) {
      super(clash.getMessage());
      first = clash.first;
      second = clash.second;
    }

    /** Returns the 0-based index of the earlier sample. */
    public int first() {
      return first;
    }

    /** Returns the 0-based index of the later sample. */
    public int second() {
      return second;
    }
  }

  private Interpolation() {}

  /** Returns the product of z - h over the points, constant first, for a modular domain. */
  public static Elements vanishing(Domain domain, Elements points) {
    return points.size() == 0
        ? domain.elements(1)
        : Lagrange.vanishing(Rings.modular(domain), points);
  }

  /**
   * Returns the polynomial of least degree with these values, constant first. A sample may repeat.
   *
   * @throws SampleException for two values at one point, or a difference without an inverse
   * @throws CheckFailedException if the result fails its check
   */
  public static Elements interpolate(Domain domain, Elements x, Elements y) {
    if (x.size() != y.size()) {
      throw new IllegalArgumentException(x.size() + " points have " + y.size() + " values");
    }
    try {
      return Engines.of(domain).interpolate(x, y);
    } catch (SampleClash clash) {
      throw new SampleException(clash);
    }
  }
}
