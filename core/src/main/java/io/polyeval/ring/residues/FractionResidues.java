package io.polyeval.ring.residues;

import io.polyeval.ring.FractionArray;
import io.polyeval.ring.WordArray;
import io.polyeval.simd.Grid;
import io.polyeval.simd.Modulus;
import io.polyeval.simd.elementwise.Kernels;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.stream.LongStream;

/** Exact numbers modulo each prime of a list, a few primes at a time to bound the memory. */
public final class FractionResidues {
  /** Primes with roots of this order, 2^22, transform directly, and there are millions. */
  private static final int ROOT_BITS = 22;

  /** Enough primes to keep the matrix product of the reduction efficient. */
  private static final int BATCH = 32;

  private final long[] primes;
  private final BigInteger[] numerators;
  private final BigInteger[] denominators;
  private final boolean integers;
  private final Grid above;
  private final Grid below;
  private int loaded = -1;

  /** No prime may divide a denominator. */
  public FractionResidues(long[] primes, FractionArray values) {
    this.primes = primes;
    int count = values.size();
    numerators = new BigInteger[count];
    denominators = new BigInteger[count];
    Arrays.setAll(numerators, values::numerator);
    Arrays.setAll(denominators, values::denominator);
    integers = Arrays.stream(denominators).allMatch(BigInteger.ONE::equals);
    int doubles = Math.multiplyExact(Math.min(BATCH, primes.length), count);
    above = new Grid(new double[doubles], 0, count);
    below = new Grid(new double[integers ? 0 : doubles], 0, count);
  }

  /** Returns the transform primes, largest first, that do not divide a number. */
  public static LongStream primesAvoiding(BigInteger number) {
    return Primes.below(1L << Modulus.MAX_BITS, ROOT_BITS)
        .filter(prime -> number.mod(BigInteger.valueOf(prime)).signum() != 0);
  }

  /** Returns the numbers modulo the prime at this index. */
  public WordArray modulo(int index) {
    if (index / BATCH != loaded) {
      loaded = index / BATCH;
      int end = Math.min(primes.length, (loaded + 1) * BATCH);
      ResidueSystem system = ResidueSystem.of(Arrays.copyOfRange(primes, loaded * BATCH, end));
      system.toResidues(numerators, above);
      if (!integers) {
        system.toResidues(denominators, below);
      }
    }
    Modulus p = new Modulus(primes[index]);
    Grid row = above.from(index % BATCH, 0);
    long[] words = new long[numerators.length];
    Kernels.get().toWords(words, 0, row, words.length, p);
    for (int i = 0; i < words.length && !integers; i++) {
      double inverse = p.power(denominator(index, i), p.value() - 2);
      words[i] = p.canonical(p.multiply((double) words[i], inverse));
    }
    return new WordArray(words, 1);
  }

  /** Returns a denominator modulo the prime that {@link #modulo} was last called for. */
  public double denominator(int index, int position) {
    return integers ? 1 : below.data[below.from(index % BATCH, position).offset];
  }
}
