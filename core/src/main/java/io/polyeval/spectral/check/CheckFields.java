package io.polyeval.spectral.check;

import io.polyeval.matrix.check.FreivaldsCheck;
import io.polyeval.matrix.storage.StoredMatrix;
import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.plain.CheckRandom;
import io.polyeval.ring.plain.SparePrimes;
import io.polyeval.ring.registry.Rings;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Consumer;

/** The prime fields in which a result is checked: its own, or random ones if it is exact. */
final class CheckFields {
  /** No two BigIntegers differ by more bits, which takes two spare primes. */
  static final double ANY_ERROR_BITS = 0x1p36;

  private CheckFields() {}

  static Random random() {
    return new CheckRandom(new SplittableRandom());
  }

  /** Takes a bound on the bits of the numerator of any error. */
  static void underEach(Domain domain, double errorBits, Consumer<IntegersMod> check) {
    Rings.kind(domain)
        .asIntegersMod()
        .ifPresentOrElse(
            check,
            () -> SparePrimes.underEach(Math.min(errorBits, ANY_ERROR_BITS), random(), check));
  }

  /** Bounds the bits of all the numerators and denominators together. */
  static double bits(List<? extends Elements> numbers) {
    return (double) Byte.SIZE * numbers.stream().mapToLong(Elements::bytes).sum();
  }

  static StoredMatrix reduce(StoredMatrix matrix, IntegersMod field) {
    return matrix.with(field, FreivaldsCheck.reduce(matrix.entries(), field));
  }
}
