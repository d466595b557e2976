package io.polyeval.ring.word;

import static io.polyeval.ring.word.ColumnPlan.COLUMNS;

import io.polyeval.ring.batch.Batch;
import io.polyeval.ring.batch.Scope;
import io.polyeval.simd.Grid;
import io.polyeval.simd.Modulus;
import io.polyeval.simd.limbs.ColumnKernels;
import io.polyeval.support.Counts;
import java.util.Arrays;

/**
 * Evaluates a long polynomial at few points modulo a word, with the coefficients in the lanes. They
 * stand in rows of c columns, and row j of a block has the weight x^(cj). A column's sum over a
 * block is exact and is reduced once; Horner's rule joins the blocks, and at last the columns.
 */
final class ColumnSums {
  private static final ColumnKernels KERNELS = ColumnKernels.get();

  private final SignedWords ring;
  private final ColumnPlan plan;
  private final WordCut cut;
  private final WordPiece piece;
  private final Grid sums;

  /** For each piece of a block, a row of digits for each row of sums. */
  private final Grid weights;

  /** For each row of sums, what it lacks because the limbs are centred. */
  private final long[] lacks;

  /** A column's sums and then its value so far, and what each of them counts for. */
  private final long[] terms;

  private final long[] factors;

  /** For each point, the weight of a block and the values of the columns. */
  private final long[] strides;

  private final long[] columns;

  private ColumnSums(long modulus, ColumnPlan plan) {
    ring = new SignedWords(modulus);
    this.plan = plan;
    cut = plan.cut();
    lacks = new long[cut.planes() * plan.sums()];
    piece = new WordPiece(cut);
    sums = Batch.allocate(1, lacks.length, 2 * COLUMNS).plane(0);
    int pieces = Counts.ceilDiv(plan.rows(), plan.depth());
    weights = Batch.zeros(1, pieces * lacks.length, ColumnKernels.MAX_DEPTH).plane(0);
    terms = new long[cut.planes() * cut.digits() + 1];
    factors = new long[terms.length];
    for (int i = 0; i < terms.length - 1; i++) {
      factors[i] = cut.factor(i / cut.digits(), i % cut.digits(), ring);
    }
    strides = new long[plan.points()];
    columns = new long[plan.points() * COLUMNS];
  }

  /** Takes an unsigned modulus, and representatives in 0..M-1. */
  static long[] values(long modulus, long[] g, long[] x, ColumnPlan plan) {
    long[] values = new long[x.length];
    try (Scope scope = Scope.open()) {
      ColumnSums sums = new ColumnSums(modulus, plan);
      for (int from = 0; from < x.length; from += plan.points()) {
        sums.evaluate(values, g, x, from, Math.min(plan.points(), x.length - from));
      }
    }
    return values;
  }

  private void evaluate(long[] values, long[] g, long[] x, int first, int count) {
    for (int point = 0; point < count; point++) {
      setWeights(point, ring.centred(x[first + point]));
    }
    Arrays.fill(columns, 0);
    int block = plan.rows() * COLUMNS;
    for (int from = (g.length - 1) / block * block; from >= 0; from -= block) {
      sumBlock(g, from);
      for (int point = 0; point < count; point++) {
        reduceBlock(point);
      }
    }
    for (int point = 0; point < count; point++) {
      long value = 0;
      for (int at = (point + 1) * COLUMNS - 1; at >= point * COLUMNS; at--) {
        value = ring.multiplyAdd(value, ring.centred(x[first + point]), columns[at]);
      }
      values[first + point] = ring.canonical(value);
    }
  }

  private int row(int plane, int point, int digit) {
    return plane * plan.sums() + point * cut.digits() + digit;
  }

  private void setWeights(int point, long x) {
    long step = x;
    for (int exponent = 1; exponent < COLUMNS; exponent *= 2) {
      step = ring.multiply(step, step);
    }
    long[] powers = ring.powers(step, plan.rows());
    strides[point] = ring.multiply(powers[powers.length - 1], step);
    long[] parts = new long[powers.length];
    for (int plane = 0; plane < cut.planes(); plane++) {
      cut.parts(parts, plane, powers);
      for (int digit = 0; digit < cut.digits(); digit++) {
        int row = row(plane, point, digit);
        long sum = 0;
        for (int from = 0, at = row;
            from < parts.length;
            from += plan.depth(), at += lacks.length) {
          int count = Math.min(plan.depth(), parts.length - from);
          sum += cut.takeDigits(weights.from(at, 0), digit, parts, from, count);
        }
        lacks[row] = sum * cut.centre();
      }
    }
  }

  private void sumBlock(long[] g, int start) {
    for (int row = 0, at = sums.offset; row < lacks.length; row++, at += sums.stride) {
      Arrays.fill(sums.data, at, at + COLUMNS, 0);
      Arrays.fill(sums.data, at + COLUMNS, at + 2 * COLUMNS, ColumnKernels.ZERO);
    }
    for (int done = 0, row = 0; done < plan.rows(); done += plan.depth()) {
      int depth = Math.min(plan.depth(), plan.rows() - done);
      int count = Math.max(0, Math.min(depth * COLUMNS, g.length - start - done * COLUMNS));
      piece.load(g, Math.min(g.length, start + done * COLUMNS), count, depth);
      for (int plane = 0; plane < cut.planes(); plane++, row += plan.sums()) {
        KERNELS.addProducts(
            sums.from(row(plane, 0, 0), 0),
            plan.sums(),
            piece.rows(plane),
            ColumnKernels.STORED + (double) cut.centre(),
            weights.from(row, 0),
            depth);
      }
    }
  }

  private void reduceBlock(int point) {
    int last = terms.length - 1;
    factors[last] = strides[point];
    for (int column = 0; column < COLUMNS; column++) {
      for (int plane = 0, term = 0; plane < cut.planes(); plane++) {
        for (int row = row(plane, point, 0); row < row(plane, point + 1, 0); row++) {
          int at = sums.offset + row * sums.stride + column;
          long units =
              Double.doubleToRawLongBits(sums.data[at + COLUMNS])
                  - Double.doubleToRawLongBits(ColumnKernels.ZERO);
          terms[term++] =
              (units << ColumnKernels.UNIT_BITS) + Modulus.toLong(sums.data[at]) + lacks[row];
        }
      }
      terms[last] = columns[point * COLUMNS + column];
      columns[point * COLUMNS + column] = ring.dot(terms, factors);
    }
  }
}
