package io.polyeval.ring.limbs;

import io.polyeval.simd.Grid;
import java.util.Arrays;

/**
 * A fixed sum of columns of limbs, each shifted and scaled by a weight that all columns share. So
 * it adds up products of numbers in the lanes with single numbers, and stores each row once.
 */
public final class WeightedSum {
  /** The price of one weight times a row of one vector, in nanoseconds. */
  public static final double TERM_NANOS = 0.2;

  private final int[] program;
  private final int rows;

  private WeightedSum(int[] program, int rows) {
    this.program = program;
    this.rows = rows;
  }

  /** Returns the zero rows that must precede and follow each operand, at a width up to WIDE. */
  public static int margin(int width) {
    return LimbLayout.WIDE / width - 1;
  }

  /** Returns the rows that {@link #apply} writes. */
  public int rows() {
    return rows;
  }

  /** Sets the target, which is not the source, to the sum. */
  public void apply(Grid target, Grid source, Grid weights) {
    LimbLayout.KERNELS.combine(target, source, weights, program);
  }

  /** Collects the terms. */
  public static final class Builder {
    private final int width;
    private final int step;
    private final int[][] chunks;
    private final int[] used;

    /** Starts a sum whose terms end within so many rows. */
    public Builder(int width, int rows) {
      this.width = width;
      step = margin(width) + 1;
      used = new int[(rows + step - 1) / step];
      chunks = new int[used.length][0];
    }

    /** Adds {@code count} rows of the source from {@code first} on, moved to row {@code shift}. */
    public void add(int first, int count, int shift, int weight) {
      for (int chunk = shift / step; chunk * step < shift + count; chunk++) {
        if (used[chunk] == chunks[chunk].length) {
          chunks[chunk] = Arrays.copyOf(chunks[chunk], 2 * used[chunk] + 16);
        }
        chunks[chunk][used[chunk]++] = (first + chunk * step - shift) * width;
        chunks[chunk][used[chunk]++] = weight;
      }
    }

    /** Returns the sum of the terms. */
    public WeightedSum build() {
      int length = used.length;
      for (int entries : used) {
        length += entries;
      }
      int[] program = new int[length];
      for (int chunk = 0, at = 0; chunk < used.length; at += used[chunk++]) {
        program[at++] = used[chunk] / 2;
        System.arraycopy(chunks[chunk], 0, program, at, used[chunk]);
      }
      return new WeightedSum(program, used.length * step);
    }
  }
}
