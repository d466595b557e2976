package io.polyeval.ring.modular;

import io.polyeval.ntt.Ntt;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.batch.BatchRing;
import io.polyeval.ring.residues.Primes;
import io.polyeval.ring.residues.TransformPrimes;
import io.polyeval.simd.Modulus;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Chooses how Z/M is computed, and keeps the rings with their tables. */
public final class ResidueRings {
  /** More moduli than a job takes in one pass. Past that the cache starts afresh. */
  private static final int CACHED = 256;

  /** No primes stands for the modulus itself. */
  private record Key(IntegersMod domain, List<Ntt> transforms) {}

  private static final Map<Key, BatchRing> RINGS = new ConcurrentHashMap<>();
  private static final Map<IntegersMod, Long> DIRECT_SIZES = new ConcurrentHashMap<>();

  private ResidueRings() {}

  /** Returns a ring for transforms up to {@code size}, and sums of up to {@code terms} products. */
  public static BatchRing of(IntegersMod domain, long size, long terms) {
    if (size > TransformPrimes.MAX_SIZE) {
      throw new IllegalArgumentException("a transform of " + size + " points is too long");
    }
    if (RINGS.size() > CACHED) {
      RINGS.clear();
    }
    List<Ntt> transforms =
        size <= directSize(domain) ? List.of() : LiftedRing.transformsFor(domain, terms);
    return RINGS.computeIfAbsent(new Key(domain, transforms), ResidueRings::make);
  }

  /** Returns the transform of each plane of the ring that {@link #of} returns. */
  public static List<Ntt> transforms(IntegersMod domain, long size, long terms) {
    return ((ResidueRing) of(domain, size, terms)).transforms;
  }

  /** Returns the number of primes that {@link #of} lifts to, or 0 if it works modulo M itself. */
  public static int primes(IntegersMod domain, long size, long terms) {
    return size <= directSize(domain) ? 0 : LiftedRing.primesFor(domain.modulus(), terms);
  }

  /** Returns the planes of the ring that {@link #of} returns. */
  public static int planes(IntegersMod domain, long size, long terms) {
    return Math.max(1, primes(domain, size, terms));
  }

  /** Returns the longest transform modulo M itself; 0 if M is too large for a plane. */
  private static long directSize(IntegersMod domain) {
    if (domain.modulus().bitLength() > Modulus.MAX_BITS) {
      return 0;
    }
    if (DIRECT_SIZES.size() > CACHED) {
      DIRECT_SIZES.clear();
    }
    long modulus = domain.modulus().longValue();
    return DIRECT_SIZES.computeIfAbsent(
        domain, key -> Primes.isPrime(modulus) ? Long.lowestOneBit(modulus - 1) : 1);
  }

  private static BatchRing make(Key key) {
    IntegersMod domain = key.domain();
    if (key.transforms().isEmpty()) {
      Modulus modulus = new Modulus(domain.modulus().longValue());
      return new DirectRing(domain, new Ntt(modulus, directSize(domain)));
    }
    return new LiftedRing(domain, key.transforms());
  }
}
