package io.polyeval.ring.modular;

import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.batch.Batch;
import io.polyeval.ring.batch.Scope;
import io.polyeval.simd.Grid;
import io.polyeval.simd.Modulus;
import io.polyeval.simd.matrix.MatrixProduct;
import io.polyeval.simd.matrix.MatrixProduct.Operand;
import io.polyeval.simd.matrix.MatrixProduct.Shape;
import io.polyeval.support.Counts;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/**
 * A few rows times one large matrix modulo a word: the mirror image of {@link WordProduct}. Such a
 * product spends its time on reading the matrix, which is therefore held as two balanced halves and
 * not as five or six residues. An entry of a row, and that times the weight of the high half, are
 * cut into limbs, and one floating-point product gives the sums of all limbs. Thread-safe.
 */
public final class WordTable {
  /** Joining the sums of fewer rows than this costs more than another limb. */
  private static final int MIN_SLICE = 32;

  private final WordModulus modulus;
  private final int rows;
  private final int columns;
  private final int halfBits;
  private final int limbs;

  /** The rows of the matrix in one exact sum. */
  private final int slice;

  private final List<Operand> slices = new ArrayList<>();

  /** Asks {@code nextRow} for each row in turn; all have {@code columns} entries. */
  public WordTable(IntegersMod domain, int rows, int columns, Supplier<WordArray> nextRow) {
    this.rows = rows;
    this.columns = columns;
    modulus = new WordModulus(domain);
    halfBits = Counts.ceilDiv(modulus.bits, 2);
    limbs = limbs(domain);
    slice = Counts.ceilDiv(rows, Counts.ceilDiv(rows, mostRows(modulus.bits, limbs)));
    Grid halves = new Grid(new double[Math.multiplyExact(2 * slice, columns)], 0, columns);
    long[] entries = new long[columns];
    for (int top = 0; top < rows; top += slice) {
      int count = Math.min(slice, rows - top);
      for (int row = 0; row < count; row++) {
        long[] words = nextRow.get().words();
        for (int i = 0; i < columns; i++) {
          entries[i] = modulus.centred(words[i]);
        }
        WordModulus.cut(halves.from(2 * row, 0), entries, 2, halfBits);
      }
      slices.add(MatrixProduct.get().packed(halves, 2 * count, columns));
    }
  }

  /** Tells whether M is one word, and too long for a single plane of residues. */
  public static boolean suits(IntegersMod domain) {
    return domain.width() == 1 && OnePlaneMatrices.pieces(domain) == 0;
  }

  /** Returns the rows of the floating-point product for each row: 2, 3 or 4. */
  public static int limbs(IntegersMod domain) {
    int bits = new WordModulus(domain).bits;
    int limbs = 2;
    while (mostRows(bits, limbs) < MIN_SLICE) {
      limbs++;
    }
    return limbs;
  }

  /** A row adds two products of a half and a limb, each at most half of its base in size. */
  private static int mostRows(int bits, int limbs) {
    int productBits = Counts.ceilDiv(bits, 2) + Counts.ceilDiv(bits, limbs) - 2;
    return (int) Math.min(MatrixProduct.MAX_DEPTH / 2, Math.scalb(1.0, 52 - productBits));
  }

  /** Returns the products of whole rows with the matrix. */
  public WordArray multiply(WordArray factors) {
    int count = factors.size() / rows;
    long[] result = new long[Math.multiplyExact(count, columns)];
    int limbBits = Counts.ceilDiv(modulus.bits, limbs);
    try (Scope scope = Scope.open()) {
      Grid left = Batch.allocate(1, count * limbs, 2 * slice).plane(0);
      Grid sums = Batch.allocate(1, count * limbs, columns).plane(0);
      for (int top = 0; top < rows; top += slice) {
        int depth = Math.min(slice, rows - top);
        Grid dense = new Grid(left.data, left.offset, 2 * depth);
        for (int row = 0; row < count; row++) {
          cut(dense.from(row * limbs, 0), factors.words(), row * rows + top, depth, limbBits);
        }
        Shape shape = new Shape(count * limbs, 2 * depth, columns);
        MatrixProduct.get().multiplyIntegers(sums, dense, slices.get(top / slice), shape);
        for (int row = 0; row < count; row++) {
          add(result, row * columns, sums.from(row * limbs, 0), limbBits);
        }
      }
    }
    return new WordArray(result, 1);
  }

  private void cut(Grid target, long[] words, int from, int count, int limbBits) {
    long[] both = new long[2 * count];
    for (int i = 0; i < count; i++) {
      both[2 * i] = modulus.centred(words[from + i]);
      both[2 * i + 1] = modulus.centred(modulus.shifted(both[2 * i], halfBits));
    }
    WordModulus.cut(target, both, limbs, limbBits);
  }

  /** The sums of an entry's limbs, each times its weight, add up to less than 2^42 M in size. */
  private void add(long[] words, int to, Grid sums, int limbBits) {
    double[] data = sums.data;
    double base = (double) (1L << limbBits);
    double inverse = modulus.inverse;
    long m = modulus.value;
    int first = sums.offset;
    int second = first + sums.stride;
    // Limbs that are missing read the first again, with a weight of zero.
    int third = limbs > 2 ? second + sums.stride : first;
    int fourth = limbs > 3 ? third + sums.stride : first;
    long w1 = 1L << limbBits;
    long w2 = limbs > 2 ? w1 << limbBits : 0;
    long w3 = limbs > 3 ? w2 << limbBits : 0;
    double v2 = (double) w2;
    double v3 = (double) w3;
    for (int i = 0; i < columns; i++) {
      double s0 = data[first + i];
      double s1 = data[second + i];
      double s2 = data[third + i];
      double s3 = data[fourth + i];
      long old = words[to + i];
      long word = old + (long) s0 + ((long) s1) * w1 + ((long) s2) * w2 + ((long) s3) * w3;
      double near = Modulus.toDouble(old >>> 14) * 0x1p14 + s0 + s1 * base + (s2 * v2 + s3 * v3);
      words[to + i] = WordModulus.residue(word, near * inverse, m);
    }
  }
}
