package io.polyeval.ring.plain;

import io.polyeval.ring.Elements;
import java.util.function.UnaryOperator;

/**
 * The places where a test may corrupt numbers between their computation and their check, to show
 * that the check finds it.
 */
public enum FaultSite {
  /** The values at a block of points. */
  VALUES,
  /** The results of a block of rows. */
  ROWS,
  /** The points of a progression that are shown beside their values. */
  POINTS,
  /** What a long polynomial, or a piece of it, leaves modulo the product over the points. */
  REMAINDER,
  /** The product over the points of a reduction, or of a leaf. */
  PRODUCT_OVER_POINTS,
  /** A product of polynomials that is spread over tasks. */
  SPREAD_PRODUCT,
  /** A block of a spread result, after its check and the shuffle that puts it in order. */
  ORDERED_BLOCK,
  /** The coefficients of a polynomial that is a result. */
  POLYNOMIAL,
  /** A characteristic polynomial, a relation, Jordan block sizes, eigenvectors or a projector. */
  SPECTRUM,
  /** The images g(A)v of a block of vectors. */
  IMAGES;

  @SuppressWarnings("ImmutableEnumChecker") // Only tests set it.
  private volatile UnaryOperator<Elements> fault = UnaryOperator.identity();

  /** Returns the numbers as they are, unless a test has injected a fault here. */
  public Elements pass(Elements numbers) {
    return fault.apply(numbers);
  }

  /** Runs an action while all that passes here, in this JVM, goes through a fault. */
  public void inject(UnaryOperator<Elements> corruption, Runnable action) {
    fault = corruption;
    try {
      action.run();
    } finally {
      fault = UnaryOperator.identity();
    }
  }
}
