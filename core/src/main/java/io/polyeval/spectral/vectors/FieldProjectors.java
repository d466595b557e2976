package io.polyeval.spectral.vectors;

import io.polyeval.matrix.storage.StoredMatrix;
import io.polyeval.matrix.storage.Vectors;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.plain.PlainRing;
import io.polyeval.ring.registry.Rings;
import io.polyeval.spectral.field.PolynomialImages;
import io.polyeval.spectral.field.PrimaryFactor;
import io.polyeval.spectral.field.ShortPolynomials;
import io.polyeval.spectral.lift.PrimeImage;
import io.polyeval.spectral.work.Labour;
import java.util.ArrayList;
import java.util.List;

/**
 * Projectors modulo a prime. If f^e h is the minimal polynomial and uh = 1 modulo f^e, then (uh)(A)
 * is the identity on the kernel of f(A)^e, and zero on that of h(A).
 */
final class FieldProjectors {
  private FieldProjectors() {}

  /** Returns the rows of each projector. Under an unlucky prime, h has no inverse, which throws. */
  static PrimeImage of(StoredMatrix matrix, List<PrimaryFactor> factors, Labour labour) {
    IntegersMod domain = Rings.modular(matrix.domain()).base();
    PlainRing field = PlainRing.of(domain);
    WordArray minimal = PrimaryFactor.minimalPolynomial(field, factors);
    List<WordArray> polynomials = new ArrayList<>();
    for (PrimaryFactor f : factors) {
      WordArray power = f.power(field, f.exponent());
      WordArray h = ShortPolynomials.quotient(field, minimal, power).orElseThrow();
      WordArray minusU = ShortPolynomials.negatedInverse(field, h, power).trimmed();
      WordArray u = ShortPolynomials.product(field, minusU, domain.elements(-1));
      polynomials.add(ShortPolynomials.product(field, u, h));
    }
    int size = matrix.size();
    return new PrimeImage(
        List.of(),
        PolynomialImages.of(
            matrix.transposed(), polynomials, Vectors.units(domain, size, 0, size), labour));
  }
}
