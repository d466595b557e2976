package io.polyeval.poly.multivariate;

import io.polyeval.poly.moduli.MultiResidues;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Maps several variables to powers of one, so that a product's monomials stay apart and in order.
 */
final class Kronecker {
  /** A dense product past this would need gigabytes, where a heap needs only its terms. */
  static final int MAX_PLACES = 1 << 25;

  private final long[] radices;

  Kronecker(SparsePolynomial a, SparsePolynomial b) {
    int[] left = a.degrees();
    int[] right = b.degrees();
    radices = new long[left.length];
    Arrays.setAll(radices, i -> 1L + left[i] + right[i]);
  }

  double places() {
    return Arrays.stream(radices).asDoubleStream().reduce(1, (x, y) -> x * y);
  }

  SparsePolynomial pack(SparsePolynomial polynomial) {
    int[] places = new int[polynomial.size()];
    for (int term = 0; term < places.length; term++) {
      for (int i = 0; i < radices.length; i++) {
        places[term] = (int) (places[term] * radices[i] + polynomial.exponent(term, i));
      }
    }
    return new SparsePolynomial(1, places, polynomial.coefficients());
  }

  /** Maps back images that share their monomials, without those that are zero in all of them. */
  List<Optional<SparsePolynomial>> unpack(List<Optional<SparsePolynomial>> images) {
    int variables = radices.length;
    if (variables == 1) {
      return images;
    }
    List<SparsePolynomial> lucky = images.stream().flatMap(Optional::stream).toList();
    int[] kept =
        IntStream.range(0, lucky.get(0).size())
            .filter(term -> lucky.stream().anyMatch(image -> !image.coefficients().isZero(term)))
            .toArray();
    int[] exponents = new int[MultiResidues.entries((long) kept.length * variables)];
    for (int term = 0; term < kept.length; term++) {
      long place = lucky.get(0).exponent(kept[term], 0);
      for (int i = variables - 1; i >= 0; i--) {
        exponents[term * variables + i] = (int) (place % radices[i]);
        place /= radices[i];
      }
    }
    return images.stream()
        .map(image -> image.map(packed -> packed.coefficients().gather(kept.length, i -> kept[i])))
        .map(image -> image.map(values -> new SparsePolynomial(variables, exponents, values)))
        .toList();
  }
}
