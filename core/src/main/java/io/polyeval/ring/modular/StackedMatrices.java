package io.polyeval.ring.modular;

import io.polyeval.ring.Elements;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.matrix.MatrixPlanes;
import io.polyeval.ring.matrix.MatrixRing;
import io.polyeval.simd.Modulus;
import io.polyeval.simd.matrix.DigitKernels;
import io.polyeval.simd.matrix.MatrixProduct;
import io.polyeval.simd.matrix.MatrixProduct.Shape;
import io.polyeval.support.Counts;
import java.util.Arrays;
import java.util.Optional;

/**
 * Vectors under a tiny modulus, several of which are the digits of one from loading to storing. So
 * every pass of a chain of dense products shrinks, where {@link StackedRows} shrinks only a single
 * product. One operand of a product is stacked, and the other is that of {@link OnePlaneMatrices}.
 * Loading and storing count the entries of whole vectors before they are stacked. Thread-safe.
 */
public final class StackedMatrices implements MatrixRing {
  /** Balanced digits of this many bits in all stay below 2^53 in size. */
  private static final int RANGE_BITS = 54;

  /** Reducing a digit takes as long as this many terms, and a tile's load and store as the next. */
  private static final int DIGIT_TERMS = 5;

  private static final int TILE_TERMS = 8;

  /** Fewer terms between reductions gain nothing. This many keep reduced numbers below 2^51. */
  private static final int MIN_TERMS = 8;

  private final Modulus modulus;
  private final int length;
  private final int digits;
  private final int bits;
  private final int terms;

  private StackedMatrices(Modulus modulus, int length, int digits) {
    this.modulus = modulus;
    this.length = length;
    this.digits = digits;
    bits = RANGE_BITS / digits;
    terms = terms(modulus.value(), digits);
  }

  /** Returns the ring for so many vectors of this length, if stacking them saves time. */
  public static Optional<StackedMatrices> of(IntegersMod ring, int length, long vectors) {
    if (vectors < StackedRows.MIN_ROWS || ring.modulus().bitLength() > RANGE_BITS / 2) {
      return Optional.empty();
    }
    long m = ring.modulus().longValueExact();
    int best = 1;
    for (int digits = 2; terms(m, digits) >= MIN_TERMS; digits++) {
      best = cost(m, length, digits) < cost(m, length, best) ? digits : best;
    }
    return best == 1
        ? Optional.empty()
        : Optional.of(new StackedMatrices(new Modulus(m), length, best));
  }

  /** A residue and so many products, of factors up to M/2, stay below half the base. */
  private static int terms(long m, int digits) {
    long half = m / 2;
    long room = (1L << (RANGE_BITS / digits - 1)) - 1 - half;
    return (int) Math.min(MatrixProduct.MAX_DEPTH, room / (half * half));
  }

  /** Returns the time of an entry of a product, in terms. */
  private static double cost(long m, int length, int digits) {
    int passes = Counts.ceilDiv(length, Math.max(1, terms(m, digits)));
    return (length + (double) passes * (DIGIT_TERMS * digits + TILE_TERMS)) / digits;
  }

  /** Returns how many vectors make one. */
  public int digits() {
    return digits;
  }

  @Override
  public int planes() {
    return 1;
  }

  @Override
  public Modulus modulus(int plane) {
    return modulus;
  }

  /** Digit j of all stacked entries is the j-th run of this many elements. */
  private int stackedEntries(int count) {
    return Counts.ceilDiv(count / length, digits) * length;
  }

  @Override
  public void load(Elements elements, int from, int count, MatrixPlanes target) {
    long[] words = ((WordArray) elements).words();
    long m = modulus.value();
    double[] data = target.data;
    int to = target.offset;
    int entries = stackedEntries(count);
    Arrays.fill(data, to, to + entries, 0);
    for (int first = 0, shift = 0; first < count; first += entries, shift += bits) {
      double place = (double) (1L << shift);
      for (int i = 0, run = Math.min(entries, count - first); i < run; i++) {
        long word = words[from + first + i];
        data[to + i] += place * Modulus.toDouble(word - ((m / 2 - word) >> 63 & m));
      }
    }
  }

  @Override
  public WordArray store(MatrixPlanes sums, int count) {
    WordArray result = new WordArray(new long[count], 1);
    store(sums, count, result, 0);
    return result;
  }

  /** Half of a digit's place, added first, keeps the digits below from borrowing. */
  @Override
  public void store(MatrixPlanes sums, int count, Elements target, int to) {
    long[] words = ((WordArray) target).words();
    long m = modulus.value();
    int entries = stackedEntries(count);
    int surplus = Long.SIZE - bits;
    for (int first = 0, shift = 0; first < count; first += entries, shift += bits) {
      long half = 1L << shift >> 1;
      long toTop = 1L << (surplus - shift);
      for (int i = 0, run = Math.min(entries, count - first); i < run; i++) {
        long residue = (Modulus.toLong(sums.data[sums.offset + i]) + half) * toTop >> surplus;
        words[to + first + i] = residue + (residue >> 63 & m);
      }
    }
  }

  @Override
  public void multiply(MatrixPlanes c, MatrixPlanes a, MatrixPlanes b, Shape shape, boolean add) {
    DigitKernels kernels = DigitKernels.get();
    MatrixProduct.get()
        .multiply(
            c.plane(0, shape.columns()),
            a.plane(0, shape.depth()),
            b.operand(0, shape.columns()),
            shape,
            add,
            terms,
            (strip, firstRow, rows, run) -> {
              int joined = strip.stride == run ? rows : 1;
              for (int row = 0; row < rows; row += joined) {
                kernels.reduce(strip.from(row, 0), run * joined, digits, bits, modulus);
              }
            });
  }

  @Override
  public void scale(MatrixPlanes c, MatrixPlanes factor, MatrixPlanes b, int count) {
    multiply(c, factor, b, new Shape(1, 1, count), false);
  }
}
