package io.polyeval.simd.crt;

import io.polyeval.simd.Modulus;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;

/** Chooses the kernels by the number of primes. */
final class VectorCrts implements Crt.Maker {
  @Override
  public Optional<Crt> of(BigInteger modulus, Modulus[] primes, List<BigInteger> weights) {
    if (primes.length == 3 && modulus.bitLength() <= Long.SIZE) {
      return Optional.of(new VectorThreePrimes(modulus, primes, weights));
    }
    return primes.length == 2 && modulus.doubleValue() <= Math.min(primes[0].value, primes[1].value)
        ? Optional.of(new VectorTwoPrimes(new Modulus(modulus.longValue()), primes, weights))
        : Optional.empty();
  }
}
