package io.polyeval.ring.modular;

import io.polyeval.ntt.Ntt;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.batch.Batch;
import io.polyeval.ring.batch.Entrywise;
import io.polyeval.ring.batch.Scope;
import io.polyeval.ring.batch.Spectrum;
import io.polyeval.ring.residues.TransformPrimes;
import io.polyeval.simd.Grid;
import io.polyeval.simd.Modulus;
import io.polyeval.simd.elementwise.WordKernels;
import io.polyeval.support.Counts;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Z/M of any size. An element is a small integer of its class, held modulo primes p_i whose product
 * P is large enough for a sum of products of such integers. The explicit Chinese remainder theorem
 * makes that sum X small again without leaving the lanes:
 *
 * <pre>
 * y_i = x_i (P/p_i)^-1 mod p_i,   v = round(sum y_i/p_i),   X = sum y_i P/p_i - vP,
 * X = sum y_i c_i + v c_v - M sum t_g  (mod M),   c_i = P/p_i mod M,   c_v = -P mod M,
 * </pre>
 *
 * where t_g is the rounded quotient by M of one group of the terms y_i c_i.
 */
final class LiftedRing extends ResidueRing {
  /**
   * With |y_i| &le; 0.62 2^49 and |c_i| &le; M/2, four terms and v add up to less than 2^49.4 M.
   * The quotient is off by less than 0.4 before it is rounded, so a group leaves less than 0.9 M.
   */
  private static final int GROUP = 4;

  /** Bits for each prime that cover the rounding of logarithms, up to a million primes. */
  private static final double LOG_MARGIN = 1e-8;

  /** Doubles of scratch space that stay in the first-level cache. */
  private static final int SCRATCH = 4096;

  /** Shorter strips spend their time on calls. */
  private static final int MIN_STRIP = 128;

  /** Five cache lines, an odd number. */
  private static final int ROW_PADDING = 40;

  private static final WordKernels WORDS = WordKernels.get();

  private final WordCodec codec;
  private final int groups;
  private final double[] cofactorInverses;
  private final Grid primeInverses;
  private final Grid quotients;
  private final Batch weights;

  /**
   * For an M of one word, and so one group, the weights as two rows of limbs; the low ones are
   * centred.
   */
  private final @Nullable Grid limbs;

  LiftedRing(IntegersMod domain, List<Ntt> transforms) {
    super(domain, transforms);
    int count = planes();
    BigInteger modulus = domain.modulus();
    groups = groups(count);
    codec = new WordCodec(domain, moduli, bound(modulus, count));
    cofactorInverses = new double[count];
    primeInverses = new Grid(new double[count], 0, 0);
    quotients = new Grid(new double[count + 1], 0, 0);
    BigInteger product =
        Arrays.stream(moduli)
            .map(p -> BigInteger.valueOf(p.value()))
            .reduce(BigInteger.ONE, BigInteger::multiply);
    List<BigInteger> terms = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      BigInteger prime = BigInteger.valueOf(moduli[i].value());
      BigInteger cofactor = product.divide(prime);
      cofactorInverses[i] = moduli[i].reduce(cofactor.mod(prime).modInverse(prime).doubleValue());
      primeInverses.data[i] = 1 / prime.doubleValue();
      terms.add(centred(cofactor, modulus));
    }
    terms.add(centred(product.negate(), modulus));
    for (int i = 0; i <= count; i++) {
      quotients.data[i] = quotient(terms.get(i), modulus);
    }
    for (int group = 0; group < groups; group++) {
      terms.add(modulus.negate());
    }
    weights = codec.residuesOf(terms);
    limbs = domain.width() == 1 ? limbs(terms) : null;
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

  /** Returns the least number of primes for sums of this many products. */
  static int primesFor(BigInteger modulus, long terms) {
    int count = Math.max(1, 2 * (modulus.bitLength() - 1) / TransformPrimes.BITS);
    // |X| < P/3 keeps the sum of the y_i/p_i well away from a half.
    double room = Counts.log2(3.0 * terms) + LOG_MARGIN * count;
    while (2 * log2(bound(modulus, count)) + room > TransformPrimes.productBits(count)) {
      count++;
    }
    return count;
  }

  private static double log2(BigInteger value) {
    int surplus = Math.max(0, value.bitLength() - Long.SIZE);
    return surplus + Counts.log2(value.shiftRight(surplus).doubleValue());
  }

  /** Returns the least P: |X| &lt; P/3 keeps the sum of the y_i/p_i well away from a half. */
  private static BigInteger room(BigInteger modulus, int primes, long terms) {
    return bound(modulus, primes).pow(2).multiply(BigInteger.valueOf(3 * terms));
  }

  /** The sums of a modulus of several words need primes of one length. */
  static List<Ntt> transformsFor(IntegersMod domain, long terms) {
    int count = primesFor(domain.modulus(), terms);
    return domain.width() == 1
        ? TransformPrimes.fastest(count, room(domain.modulus(), count, terms))
        : IntStream.range(0, count).mapToObj(TransformPrimes::transform).toList();
  }

  /** Bounds every element, with a unit added by the caller and one by a monic transform. */
  private static BigInteger bound(BigInteger modulus, int primes) {
    return modulus.multiply(BigInteger.valueOf(groups(primes))).add(BigInteger.TWO);
  }

  private static int groups(int primes) {
    return (primes + GROUP - 1) / GROUP;
  }

  private static BigInteger centred(BigInteger value, BigInteger modulus) {
    BigInteger residue = value.mod(modulus);
    return residue.shiftLeft(1).compareTo(modulus) > 0 ? residue.subtract(modulus) : residue;
  }

  private static double quotient(BigInteger value, BigInteger modulus) {
    int surplus = Math.max(0, modulus.bitLength() - 2 * Long.SIZE);
    return new BigDecimal(value.shiftRight(surplus))
        .divide(new BigDecimal(modulus.shiftRight(surplus)), MathContext.DECIMAL128)
        .doubleValue();
  }

  /** Returns how many elements to take at a time through this many rows of scratch space. */
  static int strip(int rows) {
    return Math.max(MIN_STRIP, Integer.highestOneBit(SCRATCH / rows));
  }

  /** Rows a whole page apart would share cache sets, and loads would wait on unrelated stores. */
  static Grid scratch(int rows, int strip) {
    return Batch.allocate(1, rows, strip + ROW_PADDING).plane(0);
  }

  @Override
  Batch normalize(Batch batch, int size) {
    inStrips(batch, size, (terms, start, run) -> sum(batch.across().from(0, start), terms, run));
    return batch;
  }

  @Override
  void storeNormalized(long[] words, int from, Batch batch, int size) {
    Grid table = Objects.requireNonNull(limbs);
    long modulus = domain().modulus().longValue();

    inStrips(
        batch,
        size,
        (terms, start, run) -> {
          WORDS.dot(terms, terms, table, weights.size(), run);
          WORDS.join(words, from + start, terms, run, modulus);
        });
  }

  /** Takes the y_i, v and t_g of a strip of elements, a row for each. */
  private interface Strip {
    void accept(Grid terms, int start, int run);
  }

  private void inStrips(Batch batch, int size, Strip action) {
    int count = planes();
    double[] factors = new double[count];
    for (int i = 0; i < count; i++) {
      double factor = moduli[i].multiply(cofactorInverses[i], transforms.get(i).inverseOf(size));
      factors[i] = moduli[i].reduce(factor);
    }
    int strip = Math.min(batch.size(), strip(weights.size()));
    try (Scope scope = Scope.open()) {
      Grid terms = scratch(weights.size(), strip);
      for (int start = 0; start < batch.size(); start += strip) {
        int run = Math.min(strip, batch.size() - start);
        findTerms(terms, batch.across().from(0, start), factors, run);
        action.accept(terms, start, run);
      }
    }
  }

  private void findTerms(Grid terms, Grid residues, double[] factors, int run) {
    int count = planes();
    for (int i = 0; i < count; i++) {
      KERNELS.scale(terms.from(i, 0), residues.from(i, 0), factors[i], 1, run, moduli[i]);
    }
    KERNELS.roundedDot(terms.from(count, 0), terms, primeInverses, count, run);
    for (int group = 0; group < groups; group++) {
      int first = group * GROUP;
      int taken = group == groups - 1 ? count + 1 - first : GROUP;
      Grid target = terms.from(count + 1 + group, 0);
      KERNELS.roundedDot(target, terms.from(first, 0), quotients.from(0, first), taken, run);
    }
  }

  private void sum(Grid residues, Grid terms, int run) {
    int count = planes();
    if (limbs != null) {
      WORDS.dot(terms, terms, limbs, weights.size(), run);
      for (int i = 0; i < count; i++) {
        WORDS.reduce(residues.from(i, 0), terms, run, moduli[i]);
      }
      return;
    }
    for (int i = 0; i < count; i++) {
      KERNELS.dot(residues.from(i, 0), terms, weights.plane(i), weights.size(), run, moduli[i]);
    }
  }

  @Override
  void load(Batch row, long[] words, int from) {
    codec.load(row, words, from);
  }

  /** The quotient is short by less than 2.01, so what is left lies between -p and 1.01p. */
  @Override
  void loadPlane(Batch target, int plane, long[] words, int from) {
    long p = moduli[plane].value();
    if (domain().modulus().bitLength() < Counts.ceilLog(p)) {
      KERNELS.fromWords(target.plane(0), words, from, target.size());
      return;
    }
    long reciprocal = Long.divideUnsigned(-1, p);
    double[] data = target.data;
    int offset = target.plane(0).offset;
    for (int i = 0, count = target.size(); i < count; i++) {
      long word = words[from + i];
      data[offset + i] =
          Modulus.toDouble(
              word - (((word >>> Integer.SIZE) * reciprocal >>> Integer.SIZE) + 1) * p);
    }
  }

  @Override
  public WordArray store(Batch batch) {
    return codec.store(batch.packed());
  }

  /** Modulo z^n - 1 the parent is the product, made small; modulo z^n + 1 it is 2 less. */
  @Override
  public Spectrum parents(Spectrum children) {
    int size = children.size();
    Batch values = Batch.allocate(planes(), 2 * size, children.columns() / 2);
    Batch lower = values.rows(0, size);
    Entrywise.MULTIPLY.apply(lower, children.left().values(), children.right().values(), moduli);
    inverse(new Spectrum(lower, size, moduli), 0, size);
    transform(addUnit(values.rows(size, 2 * size).set(lower), -2), 1);
    transform(lower, 0);
    return new Spectrum(values, 2 * size, moduli);
  }

  @Override
  public Spectrum upperHalf(Spectrum spectrum) {
    int half = spectrum.size() / 2;
    return new Spectrum(transform(inverse(spectrum, half, 2 * half), 0), half, moduli);
  }

  /** Transforms a packed batch in place. */
  private Batch transform(Batch batch, int block) {
    for (int plane = 0; plane < planes(); plane++) {
      Grid start = batch.plane(plane);
      transforms.get(plane).forward(start.data, start.offset, batch.rows(), batch.columns(), block);
    }
    return batch;
  }
}
