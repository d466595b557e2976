package io.polyeval.simd.schoolbook;

import io.polyeval.simd.Modulus;
import java.math.BigInteger;

/** Chooses the form of a tile: a double for a residue, where a plane shows it whole. */
final class VectorTiles implements TileSums.Maker {
  /** Every prime of a lifted ring is more than twice as large as an integer of so many bits. */
  private static final int ONE_PLANE_BITS = 43;

  @Override
  public TileSums of(BigInteger modulus, Modulus[] primes) {
    return modulus.bitLength() <= ONE_PLANE_BITS || primes.length == 1
        ? new VectorShortSums(new Modulus(modulus.longValue()), primes)
        : new VectorLongSums(modulus, primes);
  }
}
