package io.polyeval.ring.lifting;

import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.batch.Batch;
import io.polyeval.ring.batch.Scope;
import io.polyeval.ring.residues.Limbs;
import io.polyeval.simd.Grid;
import io.polyeval.simd.Modulus;
import io.polyeval.simd.elementwise.Kernels;
import io.polyeval.simd.elementwise.WordKernels;
import io.polyeval.support.Counts;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Converts between the words of Z/M and the residues of a {@link Lifting}. */
final class WordCodec {
  /** Limbs this long are below every prime of a modulus of several words. */
  private static final int LIMB_BITS = 48;

  private static final Kernels KERNELS = Kernels.get();
  private static final WordKernels WORDS = WordKernels.get();

  private final Modulus[] primes;
  private final int width;
  private final int limbs;

  /** Whether a word is its own residue, of at most p/2, under every prime. */
  private final boolean belowPrimes;

  /** The low word of M. */
  private final long modulus;

  /** Row i holds the powers of 2^48 modulo prime i. */
  private final Grid limbWeights;

  /** Only this many primes are needed to tell an element. */
  private final int digits;

  /** Row i turns the earlier mixed-radix digits and residue i into digit i (Garner). */
  private final Grid digitWeights;

  /** For an M of several words, the sum of the digits times their radices. */
  private final @Nullable WordSums digitSums;

  WordCodec(IntegersMod domain, Modulus[] primes, BigInteger bound) {
    this.primes = primes;
    width = domain.width();
    modulus = domain.modulus().longValue();
    belowPrimes =
        Arrays.stream(primes).allMatch(p -> 2 * domain.modulus().doubleValue() <= p.value);
    limbs = (domain.modulus().bitLength() + LIMB_BITS - 1) / LIMB_BITS;
    limbWeights = new Grid(new double[primes.length * limbs], 0, limbs);
    for (int i = 0; i < primes.length; i++) {
      double power = 1;
      for (int limb = 0; limb < limbs; limb++) {
        limbWeights.data[i * limbs + limb] = power;
        power = primes[i].reduce(primes[i].multiply(power, 1L << LIMB_BITS));
      }
    }
    // Balanced digits tell an integer below a quarter of the primes' product.
    int digitBits =
        Arrays.stream(primes).mapToInt(p -> Counts.ceilLog(p.value()) - 1).min().orElseThrow();
    digits = Math.min(primes.length, (bound.bitLength() + 1) / digitBits + 1);
    digitWeights = new Grid(new double[digits * digits], 0, digits);
    List<BigInteger> radices = new ArrayList<>(List.of(BigInteger.ONE));
    for (int i = 0; i < digits; i++) {
      fillDigitWeights(i);
      radices.add(radices.get(i).multiply(BigInteger.valueOf(primes[i].value())));
    }
    digitSums = width > 1 ? new WordSums(domain, radices.subList(0, digits)) : null;
  }

  private void fillDigitWeights(int digit) {
    Modulus p = primes[digit];
    double[] radices = new double[digit + 1];
    radices[0] = 1;
    for (int j = 0; j < digit; j++) {
      radices[j + 1] = p.multiply(radices[j], p.reduce((double) primes[j].value()));
    }
    double inverse = p.power(radices[digit], p.value() - 2);
    for (int j = 0; j < digit; j++) {
      digitWeights.data[digit * digits + j] = p.reduce(-p.multiply(radices[j], inverse));
    }
    digitWeights.data[digit * digits + digit] = inverse;
  }

  /** Returns one detached row with residues, up to 0.51p, of integers of at most M in size. */
  Batch residuesOf(List<BigInteger> values) {
    long[] words = new long[values.size() * width];
    for (int j = 0; j < values.size(); j++) {
      System.arraycopy(Limbs.words(values.get(j).abs(), width), 0, words, j * width, width);
    }
    Batch row = Batch.allocate(primes.length, 1, values.size()).detached();
    load(row, words, 0);
    for (int i = 0; i < primes.length; i++) {
      for (int j = 0; j < values.size(); j++) {
        row.data[row.plane(i).offset + j] *= values.get(j).signum();
      }
    }
    return row;
  }

  /** Fills a row with the elements from index {@code from} on. */
  void load(Batch row, long[] words, int from) {
    if (belowPrimes) {
      KERNELS.fromWords(row.plane(0), words, from, row.size());
      for (int i = 1; i < primes.length; i++) {
        KERNELS.copy(row.plane(i), row.plane(0), 1, row.size());
      }
      return;
    }
    int rows = Math.max(2, limbs);
    int strip = Strips.length(rows, row.size());
    try (Scope scope = Scope.open()) {
      Grid scratch = Strips.scratch(rows, strip);
      for (int start = 0; start < row.size(); start += strip) {
        int run = Math.min(strip, row.size() - start);
        load(row.across().from(0, start), scratch, words, from + start, run);
      }
    }
  }

  private void load(Grid residues, Grid scratch, long[] words, int from, int run) {
    if (width == 1) {
      WORDS.split(scratch, words, from, run);
      for (int i = 0; i < primes.length; i++) {
        WORDS.reduce(residues.from(i, 0), scratch, run, primes[i]);
      }
      return;
    }
    for (int limb = 0; limb < limbs; limb++) {
      cutLimb(scratch.from(limb, 0), words, from, run, limb * LIMB_BITS);
    }
    for (int i = 0; i < primes.length; i++) {
      KERNELS.dot(residues.from(i, 0), scratch, limbWeights.from(i, 0), limbs, run, primes[i]);
    }
  }

  private void cutLimb(Grid target, long[] words, int from, int run, int position) {
    int word = position / Long.SIZE;
    int shift = position % Long.SIZE;
    boolean straddles = shift + LIMB_BITS > Long.SIZE && word + 1 < width;
    for (int j = 0; j < run; j++) {
      int at = (from + j) * width + word;
      long bits = words[at] >>> shift | (straddles ? words[at + 1] << -shift : 0);
      target.data[target.offset + j] = (double) (bits & ((1L << LIMB_BITS) - 1));
    }
  }

  /** Returns the elements of a packed batch, in 0..M-1. */
  WordArray store(Batch batch) {
    long[] words = new long[Math.multiplyExact(batch.size(), width)];
    int strip = Strips.length(digits, batch.size());
    try (Scope scope = Scope.open()) {
      Grid scratch = Strips.scratch(digits, strip);
      for (int start = 0; start < batch.size(); start += strip) {
        int run = Math.min(strip, batch.size() - start);
        Grid residues = batch.across().from(0, start);
        KERNELS.reduce(scratch, residues, 1, run, primes[0]);
        KERNELS.copy(scratch.from(1, 0), residues.from(1, 0), digits - 1, run);
        for (int i = 1; i < digits; i++) {
          KERNELS.dot(scratch.from(i, 0), scratch, digitWeights.from(i, 0), i + 1, run, primes[i]);
        }
        if (digitSums != null) {
          digitSums.store(words, start, scratch, run);
        } else if (digits == 1) {
          KERNELS.toWords(words, start, scratch, run, new Modulus(modulus));
        } else {
          joinTwoDigits(words, start, scratch, run);
        }
      }
    }
    return new WordArray(words, width);
  }

  /** Up to four primes keep the integer within -M..M, and its sign survives rounding. */
  private void joinTwoDigits(long[] words, int start, Grid scratch, int run) {
    long radix = primes[0].value();
    for (int j = 0; j < run; j++) {
      double low = scratch.data[scratch.offset + j];
      double high = scratch.data[scratch.offset + scratch.stride + j];
      long negative = Double.doubleToRawLongBits(low + high * (double) radix + 0.5) >> 63;
      long value = Modulus.toLong(low) + Modulus.toLong(high) * radix + (modulus & negative);
      words[start + j] = value == modulus ? 0 : value;
    }
  }
}
