package io.polyeval.poly;

import io.polyeval.poly.dense.DensePolynomials;
import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import io.polyeval.ring.NotInvertibleException;
import io.polyeval.ring.registry.Rings;

/**
 * Dense polynomials over Z/M or an extension of it, in quasi-linear time. Coefficients come
 * constant first, and results have no trailing zeros.
 */
public final class Polynomials {
  /** The result of {@link #divide}. */
  public record Division(Elements quotient, Elements remainder) {}

  private Polynomials() {}

  /** Returns a + b. */
  public static Elements add(Domain domain, Elements a, Elements b) {
    return over(domain).add(a, b);
  }

  /** Returns a - b. */
  public static Elements subtract(Domain domain, Elements a, Elements b) {
    return over(domain).subtract(a, b);
  }

  /** Returns ab. */
  public static Elements multiply(Domain domain, Elements a, Elements b) {
    return a.size() == 0 || b.size() == 0 ? domain.elements() : over(domain).multiply(a, b);
  }

  /**
   * Divides a by b with remainder.
   *
   * @throws NotInvertibleException if b is zero, or its leading coefficient has no inverse
   */
  public static Division divide(Domain domain, Elements a, Elements b) {
    Elements dividend = a.trimmed();
    Elements divisor = b.trimmed();
    Elements quotient = over(domain).quotient(dividend, divisor);
    return new Division(quotient, over(domain).remainder(dividend, divisor, quotient));
  }

  /**
   * Returns 1/a modulo z^precision.
   *
   * @throws NotInvertibleException if the constant has no inverse
   */
  public static Elements inverseSeries(Domain domain, Elements a, int precision) {
    return over(domain).inverseSeries(a, precision);
  }

  private static DensePolynomials over(Domain domain) {
    return new DensePolynomials(Rings.modular(domain));
  }
}
