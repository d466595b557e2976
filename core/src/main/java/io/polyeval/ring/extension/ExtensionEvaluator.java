package io.polyeval.ring.extension;

import static io.polyeval.ring.extension.ExtensionHorner.STRIP;
import static io.polyeval.ring.extension.ExtensionHorner.order;

import io.polyeval.ring.Elements;
import io.polyeval.ring.Extension;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.batch.Scope;
import io.polyeval.ring.kind.DirectEvaluator;
import io.polyeval.simd.Modulus;
import io.polyeval.support.Counts;
import java.util.Optional;

/** Evaluates by {@link ExtensionHorner} where M fits a double and F has a low degree. */
record ExtensionEvaluator(Extension domain) implements DirectEvaluator {
  /** Past this degree, the powers of a strip leave the second-level cache. */
  static final int MAX_DEGREE = 16;

  /** Nanoseconds for a product of residues in a sum, for a reduced one, and to convert a word. */
  private static final double TERM_NANOS = 0.16;

  private static final double PRODUCT_NANOS = 0.4;
  private static final double WORD_NANOS = 2;

  /** Those to begin and end a sum. */
  private static final double SUM_NANOS = 1;

  static Optional<DirectEvaluator> of(Extension domain) {
    return domain.degree() <= MAX_DEGREE && domain.base().modulus().bitLength() <= Modulus.MAX_BITS
        ? Optional.of(new ExtensionEvaluator(domain))
        : Optional.empty();
  }

  @Override
  public double nanos(long length, long points) {
    int k = domain.degree();
    int order = order(Math.max(1, length));
    double step = k * (k * (PRODUCT_NANOS + 2 * TERM_NANOS) + 2 * SUM_NANOS);
    double each = TERM_NANOS * k * k * length + step * (order + (double) length / order);
    return WORD_NANOS * k * (length + 2.0 * points) + each * Counts.ceilDiv(points, STRIP) * STRIP;
  }

  @Override
  public boolean takesAllPoints() {
    return true;
  }

  @Override
  public int pointsPerCall(long length) {
    return 1 << 13;
  }

  /** The coefficients, the powers and a few more elements, with an eighth for rounded buffers. */
  @Override
  public long bytes(long length) {
    long elements = length + (STRIP + 1L) * (ExtensionHorner.MAX_ORDER + 8);
    return (Double.BYTES + 1) * elements * domain.degree();
  }

  @Override
  public Elements values(Elements polynomial, Elements points) {
    if (polynomial.size() <= 1) {
      return polynomial.gather(points.size(), i -> polynomial.size() - 1);
    }
    try (Scope scope = Scope.open()) {
      ExtensionHorner horner = new ExtensionHorner(domain, (WordArray) polynomial);
      return new WordArray(horner.values(((WordArray) points).words()), domain.degree());
    }
  }
}
