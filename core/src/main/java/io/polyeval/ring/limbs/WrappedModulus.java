package io.polyeval.ring.limbs;

import io.polyeval.ring.WordArray;
import io.polyeval.ring.residues.Limbs;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** What {@link WrappedSteps} needs of M and R = B^n + 1. It is kept, since an inverse is slow. */
final class WrappedModulus {
  /** The inverse takes quadratic time: a tenth of a second here. */
  static final int MAX_BITS = 1 << 15;

  /** More than the plans of a job have. Past that the cache starts afresh. */
  private static final int CACHED = 64;

  /** Twisted limbs are also scaled by this, so their sums are rounded only to sixteenths. */
  private static final double GUARD = 4;

  private record Key(BigInteger modulus, int bits, int size) {}

  private static final Map<Key, Optional<WrappedModulus>> KNOWN = new ConcurrentHashMap<>();

  /** R modulo M. */
  final BigInteger unit;

  final WordArray modulus;

  /** R^2 modulo M. */
  final WordArray square;

  /** -1/M modulo R. */
  final WordArray inverse;

  /** The 2^(i/n), which turn z^n + 2 into z^n + 1. */
  final double[] twists;

  /** What undoes them in a product, and changes its sign. */
  final double[] untwists;

  private WrappedModulus(BigInteger value, BigInteger radix, int size) {
    unit = radix.mod(value);
    modulus = words(value);
    square = words(unit.multiply(unit).mod(value));
    inverse = words(radix.subtract(value.modInverse(radix)));
    twists = new double[size];
    untwists = new double[size];
    Arrays.setAll(twists, i -> GUARD * Math.pow(2, (double) i / size));
    Arrays.setAll(untwists, i -> -Math.pow(2, (double) -i / size) / (GUARD * GUARD));
  }

  /** Returns none if M shares a factor with R. */
  static Optional<WrappedModulus> of(BigInteger modulus, ResiduePlan plan) {
    if (KNOWN.size() > CACHED) {
      KNOWN.clear();
    }
    Key key = new Key(modulus, plan.layout().bits(), plan.size() / 2);
    return KNOWN.computeIfAbsent(key, WrappedModulus::make);
  }

  private static Optional<WrappedModulus> make(Key key) {
    BigInteger radix = BigInteger.ONE.setBit(key.bits() * key.size());
    return radix.gcd(key.modulus()).equals(BigInteger.ONE)
        ? Optional.of(new WrappedModulus(key.modulus(), radix, key.size()))
        : Optional.empty();
  }

  /** Returns one number that is not negative. */
  static WordArray words(BigInteger value) {
    int width = value.bitLength() / Long.SIZE + 1;
    return new WordArray(Limbs.words(value, width), width);
  }
}
