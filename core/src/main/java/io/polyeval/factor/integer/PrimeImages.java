package io.polyeval.factor.integer;

import io.polyeval.factor.residue.FieldPolynomials;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.residues.ResidueSystem;
import io.polyeval.ring.residues.TransformPrimes;
import io.polyeval.simd.Grid;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Takes integer polynomials to their images modulo some transform primes, and back. */
final class PrimeImages {
  /** Every prime has more bits than this. */
  static final int PRIME_BITS = TransformPrimes.BITS - 1;

  private final ResidueSystem system;

  PrimeImages(long... primes) {
    system = ResidueSystem.of(primes);
  }

  /** Returns the primes under which f and its factors keep their degrees. */
  static LongStream primesFor(IntegerPolynomial f) {
    return IntStream.iterate(0, i -> i + 1)
        .mapToLong(TransformPrimes::get)
        .filter(p -> f.leading().mod(BigInteger.valueOf(p)).signum() != 0);
  }

  FieldPolynomials field(int index) {
    return new FieldPolynomials(IntegersMod.of(system.prime(index)));
  }

  /** Returns the image under each prime. */
  List<WordArray> of(IntegerPolynomial f) {
    int length = f.degree() + 1;
    Grid residues = grid(length);
    system.toResidues(f.coefficients(), residues);
    List<WordArray> images = new ArrayList<>();
    for (int row = 0; row < system.size(); row++) {
      long[] words = new long[length];
      for (int i = 0; i < length; i++) {
        long tight = (long) residues.data[row * length + i];
        words[i] = tight < 0 ? tight + system.prime(row) : tight;
      }
      images.add(new WordArray(words, 1));
    }
    return images;
  }

  /** Returns the polynomial with the smallest coefficients that has these images, of one degree. */
  IntegerPolynomial combine(List<WordArray> images) {
    int length = images.get(0).size();
    Grid residues = grid(length);
    for (int row = 0; row < system.size(); row++) {
      for (int i = 0; i < length; i++) {
        residues.data[row * length + i] = (double) images.get(row).words()[i];
      }
    }
    return IntegerPolynomial.of(system.fromResidues(residues, length));
  }

  private Grid grid(int length) {
    return new Grid(new double[Math.multiplyExact(system.size(), length)], 0, length);
  }
}
