package io.polyeval.ring.lifting;

import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.batch.Batch;
import io.polyeval.ring.batch.Scope;
import io.polyeval.simd.Grid;
import io.polyeval.simd.Modulus;
import io.polyeval.simd.crt.Crt;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Elements of Z/M as small integers of their classes, with a plane for each of some primes. A
 * {@link Crt} makes a sum of products of such integers small again. Batches are packed.
 * Thread-safe.
 */
public final class Lifting {
  private final Modulus[] primes;
  private final WordCodec codec;
  private final double[] cofactorInverses;
  private final Crt general;
  private final Crt fastest;

  public Lifting(IntegersMod domain, Modulus[] primes) {
    this.primes = primes;
    BigInteger modulus = domain.modulus();
    codec = new WordCodec(domain, primes, bound(modulus, primes.length));
    cofactorInverses = new double[primes.length];
    BigInteger product =
        Arrays.stream(primes)
            .map(p -> BigInteger.valueOf(p.value()))
            .reduce(BigInteger.ONE, BigInteger::multiply);
    List<BigInteger> weights = new ArrayList<>();
    for (int i = 0; i < primes.length; i++) {
      BigInteger prime = BigInteger.valueOf(primes[i].value());
      BigInteger cofactor = product.divide(prime);
      cofactorInverses[i] = primes[i].reduce(cofactor.mod(prime).modInverse(prime).doubleValue());
      weights.add(centred(cofactor, modulus));
    }
    weights.add(centred(product.negate(), modulus));
    general =
        primes.length == 1
            ? new OnePrimeCrt(new Modulus(modulus.longValue()), primes[0])
            : new GroupedCrt(domain, primes, weights, codec);
    fastest = Crt.writtenOut(modulus, primes, weights).orElse(general);
  }

  /** Bounds every element, with a unit added by the caller and one by a monic transform. */
  public static BigInteger bound(BigInteger modulus, int primes) {
    return modulus.multiply(BigInteger.valueOf(GroupedCrt.groups(primes))).add(BigInteger.TWO);
  }

  private static BigInteger centred(BigInteger value, BigInteger modulus) {
    BigInteger residue = value.mod(modulus);
    return residue.shiftLeft(1).compareTo(modulus) > 0 ? residue.subtract(modulus) : residue;
  }

  /** Fills a row with the elements from index {@code from} on. */
  public void load(Batch row, long[] words, int from) {
    codec.load(row, words, from);
  }

  /** Returns small elements, in 0..M-1. */
  public WordArray store(Batch batch) {
    return codec.store(batch);
  }

  /** Divides sums of products by a power of two in place, and makes them small. */
  public void normalize(Batch batch, int size) {
    double[] factors = factors(size);
    inStrips(
        batch,
        (crt, scratch, start, run) ->
            crt.normalize(batch.across().from(0, start), factors, scratch, run));
  }

  /** Writes what {@link #normalize} would leave, from an element's index on. */
  public void storeNormalized(long[] words, int from, Batch batch, int size) {
    double[] factors = factors(size);
    inStrips(
        batch,
        (crt, scratch, start, run) ->
            crt.store(words, from + start, batch.across().from(0, start), factors, scratch, run));
  }

  private double[] factors(int size) {
    double[] factors = cofactorInverses.clone();
    for (int i = 0; i < primes.length && size > 1; i++) {
      factors[i] = primes[i].reduce(primes[i].multiply(factors[i], (1 - primes[i].value) / size));
    }
    return factors;
  }

  private interface Strip {
    void accept(Crt crt, Grid scratch, int start, int run);
  }

  private void inStrips(Batch batch, Strip action) {
    int rows = Math.max(general.scratchRows(), fastest.scratchRows());
    int strip = Strips.length(rows, batch.size());
    int whole = batch.size() & -fastest.lanes();
    try (Scope scope = Scope.open()) {
      Grid scratch = Strips.scratch(rows, strip);
      for (int start = 0; start < whole; start += strip) {
        action.accept(fastest, scratch, start, Math.min(strip, whole - start));
      }
      if (whole < batch.size()) {
        action.accept(general, scratch, whole, batch.size() - whole);
      }
    }
  }
}
