package io.polyeval.ring.modular;

import io.polyeval.ring.Elements;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.matrix.MatrixPlanes;
import io.polyeval.ring.matrix.MatrixRing;
import io.polyeval.simd.Grid;
import io.polyeval.simd.Modulus;
import io.polyeval.simd.elementwise.Kernels;
import io.polyeval.simd.matrix.MatrixProduct;
import io.polyeval.simd.matrix.MatrixProduct.Operand;
import io.polyeval.simd.matrix.MatrixProduct.Shape;
import java.util.Arrays;

/**
 * Z/M for M up to about 2^32, in one plane. Up to about 2^24 a product is one floating-point
 * product; beyond that the left operand is cut in two pieces, and it is two.
 */
public final class OnePlaneMatrices implements MatrixRing {
  /** The terms of a sum may add up to this: it leaves room for the residue that it started from. */
  private static final double SUM_BOUND = 0x1p53 - 0x1p36;

  /** Reducing more often than this costs more than another product would. */
  static final int MIN_TERMS = 32;

  private static final long ROUNDER_BITS = Double.doubleToRawLongBits(Modulus.ROUNDER);

  private final Modulus modulus;
  private final int pieces;
  private final long cut;
  private final int terms;
  private final StackedRows stacked;
  private double[] piece = {};
  private double[] high = {};

  public OnePlaneMatrices(long modulus) {
    this.modulus = new Modulus(modulus);
    pieces = terms(modulus, 1) >= MIN_TERMS ? 1 : 2;
    cut = cut(modulus);
    terms = terms(modulus, pieces);
    stacked = new StackedRows(this.modulus);
  }

  /** Returns the number of floating-point products in a product, or 0 if M is too large. */
  static int pieces(IntegersMod domain) {
    if (domain.modulus().bitLength() > Modulus.MAX_BITS) {
      return 0;
    }
    long modulus = domain.modulus().longValueExact();
    if (terms(modulus, 1) >= MIN_TERMS) {
      return 1;
    }
    return terms(modulus, 2) >= MIN_TERMS ? 2 : 0;
  }

  /** Returns the bound on moduli under which a sum of {@code terms} terms needs one reduction. */
  public static long modulusBound(int terms) {
    int taken = Math.min(Math.max(terms, MIN_TERMS), MatrixProduct.MAX_DEPTH);
    return 2 * ((long) Math.sqrt(SUM_BOUND / taken) - 3);
  }

  private static long cut(long modulus) {
    return 1L << (Long.SIZE - Long.numberOfLeadingZeros(modulus) + 1) / 2;
  }

  /**
   * Reducing a sum near 2^53 leaves at most M/2 + 2; a piece is at most half of the cut, plus 1.
   */
  private static int terms(long modulus, int pieces) {
    double residue = modulus / 2.0 + 2;
    double factor = pieces == 1 ? residue : cut(modulus) / 2.0 + 1;
    return (int) Math.min(MatrixProduct.MAX_DEPTH, SUM_BOUND / (residue * factor));
  }

  @Override
  public int planes() {
    return 1;
  }

  @Override
  public Modulus modulus(int plane) {
    return modulus;
  }

  @Override
  public void load(Elements elements, int from, int count, MatrixPlanes target) {
    long[] words = ((WordArray) elements).words();
    long m = modulus.value();
    for (int i = 0; i < count; i++) {
      long word = words[from + i];
      target.data[target.offset + i] =
          Double.longBitsToDouble(ROUNDER_BITS + word - ((m / 2 - word) >> 63 & m))
              - Modulus.ROUNDER;
    }
  }

  @Override
  public WordArray store(MatrixPlanes sums, int count) {
    WordArray result = new WordArray(new long[count], 1);
    store(sums, count, result, 0);
    return result;
  }

  /** Products leave their sums reduced, so only the sign needs mending. */
  @Override
  public void store(MatrixPlanes sums, int count, Elements target, int to) {
    long[] words = ((WordArray) target).words();
    long m = modulus.value();
    for (int i = 0; i < count; i++) {
      long residue = Modulus.toLong(sums.data[sums.offset + i]);
      words[to + i] = residue + (residue >> 63 & m);
    }
  }

  @Override
  public void multiply(MatrixPlanes c, MatrixPlanes a, MatrixPlanes b, Shape shape, boolean add) {
    Grid target = c.plane(0, shape.columns());
    Grid left = a.plane(0, shape.depth());
    Operand right = b.operand(0, shape.columns());
    if (pieces == 1 && shape.rows() == 1 && !add && !b.isPacked()) {
      multiplyRow(target, left, b.plane(0, shape.columns()), shape);
      return;
    }
    if (StackedRows.pays(modulus, shape)) {
      stacked.multiply(target, left, right, shape, add);
      return;
    }
    if (pieces == 1) {
      multiply(target, left, right, shape, add, terms, modulus);
      return;
    }
    Kernels kernels = Kernels.get();
    int operands = shape.rows() * shape.depth();
    int sums = shape.rows() * shape.columns();
    piece = piece.length < operands ? new double[operands] : piece;
    Grid part = new Grid(piece, 0, shape.depth());
    kernels.roundedDot(part, left, new Grid(new double[] {1.0 / cut}, 0, 0), 1, operands);
    if (add) {
      high = high.length < sums ? new double[sums] : high;
      Grid upper = new Grid(high, 0, shape.columns());
      multiply(upper, part, right, shape, false, terms, modulus);
      kernels.combine(target, target, 1, upper, (double) cut, 1, sums, modulus);
    } else {
      multiply(target, part, right, shape, false, terms, modulus);
      kernels.scale(target, target, (double) cut, 1, sums, modulus);
    }
    kernels.reduce(part, left, 1, operands, new Modulus(cut));
    multiply(target, part, right, shape, true, terms, modulus);
  }

  /** A tile would repeat the row six times. Rounded sums must stay below 2^51. */
  private void multiplyRow(Grid c, Grid row, Grid b, Shape shape) {
    Kernels kernels = Kernels.get();
    int run = shape.columns();
    high = high.length < run ? new double[run] : high;
    Grid part = new Grid(high, 0, run);
    Arrays.fill(c.data, c.offset, c.offset + run, 0);
    for (int k = 0; k < shape.depth(); k += terms / 4) {
      kernels.roundedDot(
          part, b.from(k, 0), row.from(0, k), Math.min(terms / 4, shape.depth() - k), run);
      kernels.add(c, c, part, 1, 1, run, modulus);
    }
  }

  /** One floating-point product, reduced after every {@code terms} terms. */
  static void multiply(Grid c, Grid a, Operand b, Shape shape, boolean add, int terms, Modulus p) {
    Kernels kernels = Kernels.get();
    MatrixProduct.get()
        .multiply(
            c,
            a,
            b,
            shape,
            add,
            terms,
            (strip, firstRow, rows, run) -> {
              // Rows that touch are one run, which has only one ragged end.
              int joined = strip.stride == run ? rows : 1;
              kernels.reduce(strip, strip, rows / joined, run * joined, p);
            });
  }
}
