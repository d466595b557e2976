package io.polyeval.ring.residues;

import io.polyeval.ntt.Ntt;
import io.polyeval.simd.Modulus;
import io.polyeval.support.Counts;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The primes c 2^28 + 1 just below 2^49, largest first, with their transforms. */
public final class TransformPrimes {
  /** Every prime is below 2^49, and the first 60,000 are above 2^48. */
  public static final int BITS = Modulus.MAX_BITS;

  /** The longest transform: 2 GB a plane. */
  public static final long MAX_SIZE = 1L << 28;

  private static final List<Ntt> FOUND = new ArrayList<>();

  /** Entry i is the logarithm of the product of the first i primes. */
  private static final List<Double> PRODUCT_BITS = new ArrayList<>(List.of(0.0));

  /** The largest primes whose butterflies take four operations for a product instead of six. */
  private static final long[] SHORT = {(11L << 43) + 1, (9L << 43) + 1, (23L << 41) + 1};

  private static final Map<Long, Ntt> SHORT_FOUND = new ConcurrentHashMap<>();

  private TransformPrimes() {}

  /**
   * Returns the transforms of {@code count} primes whose product has so many bits, as that of the
   * first {@code count} has. As many as leave it so are the shorter, faster ones, which come first.
   */
  public static List<Ntt> fastest(int count, double leastBits) {
    List<Ntt> chosen = new ArrayList<>();
    double bits = 0;
    for (int i = 0; i < Math.min(count, SHORT.length); i++) {
      bits += Counts.log2((double) SHORT[i]);
      if (bits + productBits(count - i - 1) < leastBits) {
        break;
      }
      chosen.add(SHORT_FOUND.computeIfAbsent(SHORT[i], p -> new Ntt(new Modulus(p), MAX_SIZE)));
    }
    for (int i = 0; chosen.size() < count; i++) {
      chosen.add(transform(i));
    }
    return chosen;
  }

  /** Returns the prime at this index. */
  public static long get(int index) {
    return transform(index).prime().value();
  }

  public static synchronized Ntt transform(int index) {
    while (FOUND.size() <= index) {
      long candidate = FOUND.isEmpty() ? (1L << BITS) + 1 : get(FOUND.size() - 1);
      do {
        candidate -= MAX_SIZE;
      } while (!Primes.isPrime(candidate));
      FOUND.add(new Ntt(new Modulus(candidate), MAX_SIZE));
    }
    return FOUND.get(index);
  }

  /** Returns the logarithm to base 2 of {@link #product}, to a relative error of 2^-53 count. */
  public static synchronized double productBits(int count) {
    for (int i = PRODUCT_BITS.size() - 1; i < count; i++) {
      PRODUCT_BITS.add(PRODUCT_BITS.get(i) + Counts.log2((double) get(i)));
    }
    return PRODUCT_BITS.get(count);
  }

  /** Returns the product of the first {@code count} primes. */
  public static BigInteger product(int count) {
    BigInteger product = BigInteger.ONE;
    for (int i = 0; i < count; i++) {
      product = product.multiply(BigInteger.valueOf(get(i)));
    }
    return product;
  }
}
