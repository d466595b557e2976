package io.polyeval.ring.plain;

import java.math.BigInteger;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/**
 * Arithmetic on random rows over Z/p^k, or an extension of it. One row misses a wrong vector with a
 * chance of 1/p, so a small p needs many. A <i>pack</i> holds as many rows as fit side by side in a
 * word: each of its elements has an entry of every row. An instance serves one thread.
 */
public abstract class RowPack {
  /** A lane holds the sum of at least this many products, which then share one reduction. */
  private static final int MIN_TERMS = 64;

  /** The words of an element. */
  public final int width;

  private final double bits;

  private RowPack(Component component, int width, int rows) {
    this.width = width;
    bits = rows * Math.min(Long.SIZE, component.fieldBits());
  }

  /** Returns the arithmetic for a component, on the scalars that it loads. */
  public static RowPack of(Component component) {
    if (component.degree() > 1) {
      return new SingleRow(component, component.ring());
    }
    PrimePower factor = component.factor();
    BigInteger largest = factor.value().subtract(BigInteger.ONE);
    if (largest.equals(BigInteger.ONE)) {
      return new BitRows(component);
    }
    int laneBits = largest.pow(2).multiply(BigInteger.valueOf(MIN_TERMS + 1)).bitLength();
    return laneBits <= Integer.SIZE
        ? new LaneRows(component, Long.SIZE / laneBits)
        : new SingleRow(component, component.ring());
  }

  /** Returns how many packs all miss a wrong vector with a chance of at most 2^-wanted. */
  public final int packsFor(int wanted) {
    return (int) Math.ceil(wanted / bits);
  }

  /** Returns a pack of uniformly random rows of this length. */
  public final long[] random(int length, Random random) {
    long[] pack = new long[Math.multiplyExact(length, width)];
    for (int i = 0; i < length; i++) {
      System.arraycopy(randomElement(random), 0, pack, i * width, width);
    }
    return pack;
  }

  abstract long[] randomElement(Random random);

  /** As {@link PlainRing#dot}, of scalars with each row of a pack. */
  public abstract void dot(
      long[] target,
      int to,
      long[] scalars,
      int from,
      long[] pack,
      int at,
      int @Nullable [] index,
      int count);

  /** Returns the products of {@code count} scalars with the rows of a pack of that length. */
  public final long[] dot(long[] scalars, int from, long[] pack, int count) {
    long[] products = new long[width];
    dot(products, 0, scalars, from, pack, 0, null, count);
    return products;
  }

  /** Adds {@code scalars[at]} times a pack to another of the same length. */
  public abstract void addMultiple(long[] target, long[] pack, long[] scalars, int at);

  /** Adds a pack to another of the same length. */
  public final void add(long[] target, long[] pack) {
    long[] one = new long[width];
    one[0] = 1;
    addMultiple(target, pack, one, 0);
  }

  /** Modulo 2, each bit of a word is a row. */
  private static final class BitRows extends RowPack {
    BitRows(Component component) {
      super(component, 1, Long.SIZE);
    }

    @Override
    long[] randomElement(Random random) {
      return new long[] {random.nextLong()};
    }

    @Override
    public void dot(
        long[] target,
        int to,
        long[] scalars,
        int from,
        long[] pack,
        int at,
        int @Nullable [] index,
        int count) {
      long sum = 0;
      for (int i = 0; i < count; i++) {
        sum ^= -scalars[from + i] & pack[index == null ? at + i : index[at + i]];
      }
      target[to] = sum;
    }

    @Override
    public void addMultiple(long[] target, long[] pack, long[] scalars, int at) {
      long mask = -scalars[at];
      for (int i = 0; i < pack.length; i++) {
        target[i] ^= mask & pack[i];
      }
    }
  }

  /** Two or more lanes of a word, which are reduced before one can carry into the next. */
  private static final class LaneRows extends RowPack {
    private final long modulus;
    private final int lanes;
    private final int laneBits;
    private final long laneMask;
    private final int terms;

    /** Just over 2^64 / modulus, which gives exact quotients of numbers below 2^32. */
    private final long reciprocal;

    LaneRows(Component component, int lanes) {
      super(component, 1, lanes);
      this.lanes = lanes;
      modulus = component.factor().value().longValue();
      laneBits = Long.SIZE / lanes;
      laneMask = (1L << laneBits) - 1;
      terms = (int) (laneMask / ((modulus - 1) * (modulus - 1)) - 1);
      reciprocal = Long.divideUnsigned(-1, modulus) + 1;
    }

    private long reduce(long word) {
      long quotients = 0;
      for (int shift = 0; shift < lanes * laneBits; shift += laneBits) {
        quotients |= Math.multiplyHigh(word >>> shift & laneMask, reciprocal) << shift;
      }
      return word - quotients * modulus;
    }

    @Override
    long[] randomElement(Random random) {
      long word = 0;
      for (int lane = 0; lane < lanes; lane++) {
        word = word << laneBits | random.nextInt((int) modulus);
      }
      return new long[] {word};
    }

    @Override
    public void dot(
        long[] target,
        int to,
        long[] scalars,
        int from,
        long[] pack,
        int at,
        int @Nullable [] index,
        int count) {
      long sum = 0;
      for (int done = 0, end; done < count; done = end) {
        end = done + Math.min(terms, count - done);
        for (int i = done; i < end; i++) {
          sum += scalars[from + i] * pack[index == null ? at + i : index[at + i]];
        }
        sum = reduce(sum);
      }
      target[to] = sum;
    }

    @Override
    public void addMultiple(long[] target, long[] pack, long[] scalars, int at) {
      for (int i = 0; i < pack.length; i++) {
        target[i] = reduce(target[i] + scalars[at] * pack[i]);
      }
    }
  }

  private static final class SingleRow extends RowPack {
    private final PlainRing ring;

    SingleRow(Component component, PlainRing ring) {
      super(component, ring.width, 1);
      this.ring = ring;
    }

    @Override
    long[] randomElement(Random random) {
      return ring.random(random);
    }

    @Override
    public void dot(
        long[] target,
        int to,
        long[] scalars,
        int from,
        long[] pack,
        int at,
        int @Nullable [] index,
        int count) {
      ring.dot(target, to, scalars, from, pack, at, index, count);
    }

    @Override
    public void addMultiple(long[] target, long[] pack, long[] scalars, int at) {
      ring.addMultiple(target, 0, pack, pack.length / width, scalars, at);
    }
  }
}
