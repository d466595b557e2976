package io.polyeval.factor.integer;

import java.util.List;

/**
 * Splits square-free polynomials over Z into irreducibles: {@link LiftingPrime} factors modulo a
 * prime, {@link HenselTree} lifts to a power of it, and {@link Recombination} finds which of those
 * factors belong together.
 */
public record IrreducibleFactors(LiftingPrime.Splitter splitter) {
  /** An even polynomial is too often irreducible, as are Swinnerton-Dyer's, to repay two rounds. */
  private static final int MIN_STRIDE = 3;

  /**
   * Takes a primitive f with a positive leading coefficient and a constant other than zero. For f =
   * g(z^q), the factors of g split f in advance, which keeps the lattices of z^n - 1 small.
   */
  public List<IntegerPolynomial> of(IntegerPolynomial f) {
    int stride = f.stride();
    if (stride < MIN_STRIDE) {
      return directly(f);
    }
    int q = leastPrimeFactor(stride);
    return of(f.deflated(q)).stream().flatMap(g -> directly(g.inflated(q)).stream()).toList();
  }

  private static int leastPrimeFactor(int n) {
    int q = 2;
    while (n % q != 0) {
      q++;
    }
    return q;
  }

  private List<IntegerPolynomial> directly(IntegerPolynomial f) {
    if (f.degree() == 1) {
      return List.of(f);
    }
    LiftingPrime prime = LiftingPrime.choose(f, splitter);
    return Recombination.of(f, prime.field(), prime.factors());
  }
}
