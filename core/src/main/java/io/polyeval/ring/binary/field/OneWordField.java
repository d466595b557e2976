package io.polyeval.ring.binary.field;

import io.polyeval.ring.binary.bits.Carryless;
import io.polyeval.ring.binary.bits.PackedBits;
import io.polyeval.ring.binary.bits.WordMap;

/** An F of degree up to 64. */
public final class OneWordField extends PackedField {
  /** A factor's tables cost about as many products as there are bits, and at least this many. */
  public static final int MIN_TABLED_USES = 24;

  /** Nanoseconds for a product by tables; one without takes {@link #PRODUCT}. */
  private static final double LOOK_UP = 4;

  private static final double PRODUCT = 16;

  private final long tailWord;
  private final long mask;
  private final WordMap overflow;
  private final WordMap tables;

  /** Takes F without its leading 1. */
  OneWordField(int degree, long tail) {
    super(degree, new long[] {tail});
    tailWord = tail;
    mask = PackedBits.lowMask(degree);
    overflow = times(tail);
    tables = new WordMap(degree);
  }

  static double scalingNanos(int degree, double uses) {
    return Math.min(uses * PRODUCT, tabledUses(degree) * (PRODUCT - LOOK_UP) + uses * LOOK_UP);
  }

  private static int tabledUses(int degree) {
    return Math.max(MIN_TABLED_USES, degree);
  }

  /** Returns the multiplication by a constant. */
  public WordMap times(long constant) {
    return new WordMap(degree).set(constant, this::timesT);
  }

  private long timesT(long a) {
    return (a << 1 & mask) ^ (a << -degree >> 63 & tailWord);
  }

  public long multiply(long a, long b) {
    long low = Carryless.low(a, b);
    long high = degree <= Integer.SIZE ? 0 : Carryless.high(a, b);
    return (low & mask) ^ overflow.apply(high << -degree | low >>> 1 >>> (degree - 1));
  }

  @Override
  public void multiply(long[] target, int to, long[] a, int from, long[] b, int at) {
    target[to] = multiply(a[from], b[at]);
  }

  @Override
  void reduce(long[] target, int to, long[] bits, long position) {
    long high = PackedBits.read(bits, position + degree) & mask >>> 1;
    target[to] = (PackedBits.read(bits, position) & mask) ^ overflow.apply(high);
  }

  @Override
  public void scaleAdd(Stride target, long[] x, int at, Stride a, Stride c, int count) {
    long factor = x[at];
    boolean tabled = count >= tabledUses(degree);
    if (tabled) {
      tables.set(factor, this::timesT);
    }
    for (int i = 0; i < count; i++) {
      long element = a.words()[a.at(i)];
      long product = tabled ? tables.apply(element) : multiply(factor, element);
      target.words()[target.at(i)] = product ^ c.words()[c.at(i)];
    }
  }
}
