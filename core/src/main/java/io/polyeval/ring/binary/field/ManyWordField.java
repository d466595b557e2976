package io.polyeval.ring.binary.field;

import static io.polyeval.ring.binary.field.WordMultiples.STRIP;

import io.polyeval.ring.binary.bits.Karatsuba;
import io.polyeval.ring.binary.bits.PackedBits;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * An F of degree above 64. The tables of a factor are a local array of constant length, so that C2
 * drops the checks of their indices.
 */
public sealed class ManyWordField extends PackedField permits TwoWordField {
  /** So many products repay the tables of a factor. */
  public static final int TABLED_USES = 4;

  /** So many with all the factors of a call repay the room for the tables. */
  public static final int CALL_USES = 16;

  /** The tables of so many strips fill the first-level cache. */
  private static final int MAX_STRIPS = 4;

  /** A longer factor has no tables. */
  public static final int MAX_TABLED_WORDS = MAX_STRIPS * STRIP;

  /** Points that share the allocation of a table, in calls short enough to be compiled whole. */
  private static final int POINTS_PER_TABLE = 32;

  /** Up to so many terms, a shift for each beats the tables of F. */
  public static final int MAX_SHIFTED_TERMS = 6;

  /** Nanoseconds to reduce a word under a sparse F, and to move it. */
  private static final double WORD_NANOS = 7;

  private final Karatsuba products;
  private final WordMultiples multiples;
  private final int strips;
  private final long[] wide;

  /** The words of the tail up to its last term, and at least one. */
  private final int tailWords;

  /** The multiples of the tail, unless it is sparse and its product with a word is reduced. */
  private final long @Nullable [] overflow;

  /** Takes F without its leading 1. */
  ManyWordField(int degree, long[] tail) {
    super(degree, tail);
    products = new Karatsuba(words);
    multiples = new WordMultiples(degree, tail);
    strips = WordMultiples.strips(words);
    wide = new long[2 * words + STRIP];
    BitSet terms = BitSet.valueOf(tail);
    boolean isSparse =
        terms.cardinality() <= MAX_SHIFTED_TERMS && terms.length() + Long.SIZE <= degree + 1;
    tailWords = Math.max(1, PackedBits.words(terms.length()));
    overflow = isSparse ? null : multiples.fill(new long[strips * WordMultiples.ENTRIES], tail, 0);
  }

  private static boolean isTabled(int words, double uses) {
    return uses >= TABLED_USES && words <= MAX_TABLED_WORDS;
  }

  static double scalingNanos(int words, double uses) {
    double lookUps = WordMultiples.LOOK_UPS * WordMultiples.strips(words);
    return uses * words * WORD_NANOS
        + (isTabled(words, uses)
            ? words * (WordMultiples.SETTING + uses * lookUps)
            : uses * Karatsuba.nanos(words));
  }

  @Override
  public void multiply(long[] target, int to, long[] a, int from, long[] b, int at) {
    setProduct(a, from, b, at);
    System.arraycopy(wide, 0, target, to * words, words);
  }

  private void setProduct(long[] a, int from, long[] b, int at) {
    System.arraycopy(products.multiply(a, from * words, b, at * words), 0, wide, 0, 2 * words);
    wide[2 * words] = 0;
    reduceWide(words);
  }

  @Override
  void reduce(long[] target, int to, long[] bits, long position) {
    Arrays.fill(wide, 0);
    PackedBits.add(wide, 0, bits, position, 2 * degree - 1);
    reduceWide(words);
    System.arraycopy(wide, 0, target, to * words, words);
  }

  /** Takes so many words above the degree, and replaces each by its product with the tail. */
  private void reduceWide(int excess) {
    long[] work = wide;
    int start = degree / Long.SIZE;
    for (int i = excess - 1; i != -1; i--) {
      long top = work[start + i] >>> degree | work[start + i + 1] << 1 << ~degree;
      if (overflow == null) {
        addShifts(work, i, top);
      } else {
        work[work.length - 1] = top;
        for (int strip = 0; strip != strips; strip++) {
          int first = strip * WordMultiples.ENTRIES;
          WordMultiples.addProduct(
              work, i + strip * STRIP, overflow, first, work, work.length - 1, 1);
        }
      }
    }
    work[words - 1] &= -1L >>> -degree;
  }

  private void addShifts(long[] work, int to, long word) {
    long low = 0;
    int j = 0;
    do {
      long high = 0;
      for (long terms = tail[j]; terms != 0; terms &= terms - 1) {
        int exponent = Long.numberOfTrailingZeros(terms);
        low ^= word << exponent;
        high ^= word >>> 1 >>> ~exponent;
      }
      work[to + j] ^= low;
      low = high;
    } while (++j != tailWords);
    work[to + j] ^= low;
  }

  @Override
  public final void scaleAdd(Stride target, long[] x, int at, Stride a, Stride c, int count) {
    runs(target, x, at, a, c, count, 1);
  }

  @Override
  final void hornerSteps(long[] values, long[] points, int from, int to, Stride terms, int count) {
    for (int p = from; p < to; p += POINTS_PER_TABLE) {
      Stride sum = Stride.same(values, p);
      runs(sum, points, p, sum, terms, count, Math.min(POINTS_PER_TABLE, to - p));
    }
  }

  /** Each further run takes the next factor, and the next element of the target and of a. */
  void runs(Stride target, long[] x, int at, Stride a, Stride c, int count, int runs) {
    if (isTabled(words, count) && (long) count * runs >= CALL_USES) {
      byTables(target, x, at, a, c, count, runs);
      return;
    }
    for (int run = 0; run < runs; run++) {
      for (int i = 0; i < count; i++) {
        setProduct(x, at + run, a.words(), a.at(i) + run);
        store(target.words(), target.at(i) + run, c.words(), c.at(i));
      }
    }
  }

  private void byTables(Stride target, long[] x, int at, Stride a, Stride c, int count, int runs) {
    long[] table = new long[MAX_STRIPS * WordMultiples.ENTRIES];
    long[] work = wide;
    long[] elements = a.words();
    for (int run = 0; run != runs; run++) {
      multiples.fill(table, x, (at + run) * words);
      for (int i = 0; i != count; i++) {
        int from = (a.at(i) + run) * words;
        Arrays.fill(work, 0);
        for (int strip = 0; strip != strips; strip++) {
          int start = (strip & (MAX_STRIPS - 1)) * WordMultiples.ENTRIES;
          WordMultiples.addProduct(work, strip * STRIP, table, start, elements, from, words);
        }
        reduceWide(words - 1);
        store(target.words(), target.at(i) + run, c.words(), c.at(i));
      }
    }
  }

  private void store(long[] target, int to, long[] c, int at) {
    for (int j = 0; j != words; j++) {
      target[to * words + j] = wide[j] ^ c[at * words + j];
    }
  }
}
