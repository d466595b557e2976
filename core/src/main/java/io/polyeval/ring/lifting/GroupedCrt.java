package io.polyeval.ring.lifting;

import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.batch.Batch;
import io.polyeval.simd.Grid;
import io.polyeval.simd.Modulus;
import io.polyeval.simd.crt.Crt;
import io.polyeval.simd.elementwise.Kernels;
import io.polyeval.simd.elementwise.WordKernels;
import io.polyeval.support.Counts;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Crt} for any number of primes, in sums of rows. From each group of the terms y_i c_i it
 * takes M times their rounded quotient t_g by M.
 */
final class GroupedCrt implements Crt {
  /**
   * With |y_i| &le; 0.62 2^49 and |c_i| &le; M/2, four terms and v add up to less than 2^49.4 M.
   * The quotient is off by less than 0.4 before it is rounded, so a group leaves less than 0.9 M.
   */
  private static final int GROUP = 4;

  private static final Kernels KERNELS = Kernels.get();
  private static final WordKernels WORDS = WordKernels.get();

  private final IntegersMod domain;
  private final Modulus[] primes;
  private final int groups;
  private final Grid primeInverses;
  private final Grid quotients;

  /** The weights of the y_i, v and the t_g, and their residues. */
  private final List<BigInteger> weights;

  private final Batch residuesOfWeights;

  /** For an M of one word, and so one group, the weights as two rows of limbs, the low centred. */
  private final @Nullable Grid limbs;

  private @Nullable WordSums wordSums;

  /** Takes the c_i and c_v. */
  GroupedCrt(IntegersMod domain, Modulus[] primes, List<BigInteger> centred, WordCodec codec) {
    this.domain = domain;
    this.primes = primes;
    BigInteger modulus = domain.modulus();
    groups = groups(primes.length);
    primeInverses = new Grid(Arrays.stream(primes).mapToDouble(p -> p.inverse).toArray(), 0, 0);
    quotients = new Grid(centred.stream().mapToDouble(c -> quotient(c, modulus)).toArray(), 0, 0);
    weights = new ArrayList<>(centred);
    weights.addAll(Collections.nCopies(groups, modulus.negate()));
    residuesOfWeights = codec.residuesOf(weights);
    limbs = domain.width() == 1 ? limbs(weights) : null;
  }

  static int groups(int primes) {
    return Counts.ceilDiv(primes, GROUP);
  }

  private static double quotient(BigInteger value, BigInteger modulus) {
    int surplus = Math.max(0, modulus.bitLength() - 2 * Long.SIZE);
    return new BigDecimal(value.shiftRight(surplus))
        .divide(new BigDecimal(modulus.shiftRight(surplus)), MathContext.DECIMAL128)
        .doubleValue();
  }

  /** The four y_i and t add up to 5.2 2^80 under the high limbs, and 3.8 2^80 under the low. */
  private static Grid limbs(List<BigInteger> weights) {
    int count = weights.size();
    double[] table = new double[2 * count];
    for (int i = 0; i < count; i++) {
      int low = weights.get(i).intValue();
      table[i] = low;
      table[count + i] =
          weights
              .get(i)
              .subtract(BigInteger.valueOf(low))
              .shiftRight(WordKernels.HALF_BITS)
              .doubleValue();
    }
    return new Grid(table, 0, count);
  }

  @Override
  public int lanes() {
    return 1;
  }

  @Override
  public int scratchRows() {
    return weights.size();
  }

  @Override
  public void normalize(Grid residues, double[] factors, Grid terms, int run) {
    findTerms(terms, residues, factors, run);
    if (limbs != null) {
      WORDS.dot(terms, terms, limbs, weights.size(), run);
      for (int i = 0; i < primes.length; i++) {
        WORDS.reduce(residues.from(i, 0), terms, run, primes[i]);
      }
      return;
    }
    for (int i = 0; i < primes.length; i++) {
      Grid row = residuesOfWeights.plane(i);
      KERNELS.dot(residues.from(i, 0), terms, row, weights.size(), run, primes[i]);
    }
  }

  @Override
  public void store(long[] words, int from, Grid residues, double[] factors, Grid terms, int run) {
    findTerms(terms, residues, factors, run);
    if (limbs != null) {
      WORDS.dot(terms, terms, limbs, weights.size(), run);
      WORDS.join(words, from, terms, run, domain.modulus().longValue());
    } else {
      wordSums().store(words, from, terms, run);
    }
  }

  /** Made on first use, as only single products need this table. */
  private synchronized WordSums wordSums() {
    if (wordSums == null) {
      wordSums = new WordSums(domain, weights);
    }
    return wordSums;
  }

  /** Sets a row to each of the y_i, v and the t_g. */
  private void findTerms(Grid terms, Grid residues, double[] factors, int run) {
    int count = primes.length;
    for (int i = 0; i < count; i++) {
      KERNELS.scale(terms.from(i, 0), residues.from(i, 0), factors[i], 1, run, primes[i]);
    }
    KERNELS.roundedDot(terms.from(count, 0), terms, primeInverses, count, run);
    for (int group = 0; group < groups; group++) {
      int first = group * GROUP;
      int taken = group == groups - 1 ? count + 1 - first : GROUP;
      Grid target = terms.from(count + 1 + group, 0);
      KERNELS.roundedDot(target, terms.from(first, 0), quotients.from(0, first), taken, run);
    }
  }
}
