package io.polyeval.matrix;

import io.polyeval.matrix.chebyshev.MatrixClenshaw;
import io.polyeval.matrix.chebyshev.SpectrumProbe;
import io.polyeval.matrix.check.FreivaldsCheck;
import io.polyeval.matrix.storage.StoredMatrix;
import io.polyeval.poly.ChebyshevSeries;
import io.polyeval.ring.DoubleArray;
import io.polyeval.ring.Doubles;
import io.polyeval.ring.Elements;
import io.polyeval.support.Internal;
import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * The map from v to g(A)v for one or more Chebyshev series g, which share their passes over a
 * matrix of doubles. Immutable and thread-safe; it may be broadcast.
 */
public final class ChebyshevFunction implements Serializable {
  private static final long serialVersionUID = 1;

  private final StoredMatrix matrix;
  private final List<ChebyshevSeries> series;
  private final MatrixClenshaw clenshaw;

  private ChebyshevFunction(StoredMatrix matrix, List<ChebyshevSeries> series) {
    this.matrix = matrix;
    this.series = series;
    clenshaw = new MatrixClenshaw(matrix, series.get(0).centre(), series.get(0).radius());
  }

  /** Takes a matrix of doubles, and at least one series. All must have the same interval. */
  public static ChebyshevFunction of(SquareMatrix matrix, List<ChebyshevSeries> series) {
    if (!matrix.domain().equals(Doubles.INSTANCE)) {
      throw new IllegalArgumentException("Chebyshev series need doubles, not " + matrix.domain());
    }
    if (series.stream().map(g -> List.of(g.low(), g.high())).distinct().count() != 1) {
      throw new IllegalArgumentException("one or more series on the same interval are needed");
    }
    return new ChebyshevFunction(matrix.stored, List.copyOf(series));
  }

  /**
   * Returns g(A)v for each of the vectors, which follow one another, and within it for each series.
   *
   * @throws ArithmeticException if a result is infinite or NaN
   */
  public Elements apply(Elements vectors) {
    Elements images = apply(vectors, Runtime.getRuntime().maxMemory() / 4);
    FreivaldsCheck.requireFinite(images);
    return images;
  }

  /**
   * Computes within this much heap beside the vectors and their images, and does not check.
   *
   * @hidden
   */
  @Internal
  public Elements apply(Elements vectors, long memoryBytes) {
    matrix.count(vectors);
    List<double[]> all = series.stream().map(g -> g.coefficients().values()).toList();
    return new DoubleArray(clenshaw.apply(all, ((DoubleArray) vectors).values(), memoryBytes));
  }

  /**
   * Returns a warning if the iterates of the recurrence grow, as they do when the spectrum of A
   * leaves the interval. Finding out takes at most as long as one vector and one series.
   */
  public Optional<String> growthWarning() {
    ChebyshevSeries first = series.get(0);
    int degree = series.stream().mapToInt(g -> g.coefficients().size()).max().orElseThrow() - 1;
    double growth = SpectrumProbe.growth(matrix, first.centre(), first.radius(), degree);
    if (growth <= SpectrumProbe.MAX_GROWTH) {
      return Optional.empty();
    }
    return Optional.of(
        String.format(
            Locale.ROOT,
            "the Chebyshev iterates grow %s in %d steps, so the spectrum of A leaves the interval"
                + " %s, or A is far from symmetric; the result may be meaningless",
            Double.isFinite(growth)
                ? String.format(Locale.ROOT, "about %.2g times", growth)
                : "past the range of a double",
            degree,
            first.interval()));
  }
}
