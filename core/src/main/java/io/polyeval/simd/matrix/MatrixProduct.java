package io.polyeval.simd.matrix;

import io.polyeval.simd.Grid;
import io.polyeval.simd.Simd;
import java.util.Arrays;

/**
 * The floating-point matrix product, packed and blocked for the caches. It is exact on integers
 * while the absolute values of an entry's terms add up to at most 2^53. The target may not overlap
 * an operand.
 */
public final class MatrixProduct {
  /** Six rows of a this deep stay in the first-level cache. */
  public static final int MAX_DEPTH = 256;

  /** A packed block of b this large, 256 KB, stays in the second-level cache. */
  private static final int PACKED_ENTRIES = 1 << 15;

  /** Six rows of c this wide are still in the first-level cache when they are reduced. */
  private static final int MAX_COLUMNS = 512;

  /** For real numbers. Any other reduction promises that the operands are finite. */
  public static final Reduction NONE = (strip, firstRow, rows, run) -> {};

  private static final MatrixProduct BEST =
      new MatrixProduct(Simd.load(Tile.class, "VectorTile", new ScalarTile()));

  private final Tile tile;
  private final ThreadLocal<double[]> buffers;
  private final ThreadLocal<double[]> leftRows =
      ThreadLocal.withInitial(() -> new double[Tile.ROWS * Tile.STRIDE]);

  /** Shrinks sums while they are in cache, so that a modular product may be of any depth. */
  public interface Reduction {
    /** Reduces {@code run} entries in each of c's rows from {@code firstRow} on, at the strip. */
    void apply(Grid strip, int firstRow, int rows, int run);
  }

  /** The right operand of a product. */
  public interface Operand {
    /** Returns a block cut into panels, a tile wide, one to a row. It may use the buffer. */
    Grid panels(double[] buffer, int top, int left, int depth, int columns);
  }

  MatrixProduct(Tile tile) {
    this.tile = tile;
    int length = PACKED_ENTRIES + Tile.ROWS * tile.columns();
    buffers = ThreadLocal.withInitial(() -> new double[length]);
  }

  /** Returns the fastest product that this JVM runs. */
  public static MatrixProduct get() {
    return BEST;
  }

  /** Returns b as an operand that each product packs, block by block. */
  public Operand operand(Grid b) {
    return (buffer, top, left, depth, columns) -> {
      pack(buffer, b.from(top, left), depth, columns);
      return new Grid(buffer, 0, depth * tile.columns());
    };
  }

  /** Returns a copy of b that is packed once, for many products. */
  public Operand packed(Grid b, int rows, int columns) {
    int width = tile.columns();
    double[] all = new double[Math.multiplyExact(rows, (columns + width - 1) & -width)];
    pack(all, b, rows, columns);
    return (buffer, top, left, depth, run) ->
        new Grid(all, left * rows + top * width, rows * width);
  }

  /** Adds a (rows by depth) times b (depth by columns) to c. */
  public void multiplyAdd(Grid c, Grid a, Grid b, int rows, int depth, int columns) {
    multiply(c, a, operand(b), new Shape(rows, depth, columns), true, MAX_DEPTH, NONE);
  }

  /** Sets c to a (rows by depth) times b (depth by columns), for a depth of at least 1. */
  public void multiply(Grid c, Grid a, Grid b, int rows, int depth, int columns) {
    multiply(c, a, operand(b), new Shape(rows, depth, columns), false, MAX_DEPTH, NONE);
  }

  /** Sets c to ab, for finite operands. */
  public void multiplyIntegers(Grid c, Grid a, Operand b, Shape shape) {
    multiply(c, a, b, shape, false, MAX_DEPTH, (strip, firstRow, rows, run) -> {});
  }

  /** Rounds a number of rows up to fill whole tiles. */
  public static int wholeTiles(int rows) {
    return (rows + Tile.ROWS - 1) / Tile.ROWS * Tile.ROWS;
  }

  /**
   * Sets c to ab, or adds ab to it, and reduces each entry after at most {@code terms} terms and at
   * the end.
   */
  public void multiply(
      Grid c, Grid a, Operand b, Shape shape, boolean add, int terms, Reduction reduction) {
    if (shape.depth == 0) {
      return;
    }
    double[] buffer = buffers.get();
    double[] factors = leftRows.get();
    int passes = (shape.depth - 1) / Math.min(terms, MAX_DEPTH) + 1;
    int step = (shape.depth - 1) / passes + 1;
    int width = Math.min(MAX_COLUMNS, PACKED_ENTRIES / step & -tile.columns());
    for (int left = 0; left < shape.columns; left += width) {
      int run = Math.min(width, shape.columns - left);
      for (int k = 0; k < shape.depth; k += step) {
        int deep = Math.min(step, shape.depth - k);
        Grid panels = b.panels(buffer, k, left, deep, run);
        for (int top = 0; top < shape.rows; top += Tile.ROWS) {
          int high = Math.min(Tile.ROWS, shape.rows - top);
          Grid strip = c.from(top, left);
          gather(factors, a.from(top, k), high, deep);
          boolean overhang =
              reduction != NONE
                  && run == c.stride
                  && run > tile.columns()
                  && top + high < shape.rows;
          multiplyStrip(strip, factors, panels, buffer, high, deep, run, overhang, add || k > 0);
          reduction.apply(strip, top, high, run);
        }
      }
    }
  }

  private static void gather(double[] target, Grid a, int rows, int deep) {
    for (int row = 0; row < Tile.ROWS; row++) {
      int from = a.offset + Math.min(row, rows - 1) * a.stride;
      System.arraycopy(a.data, from, target, row * Tile.STRIDE, deep);
    }
  }

  private void pack(double[] buffer, Grid b, int deep, int run) {
    int whole = run & -tile.columns();
    tile.pack(buffer, 0, b, deep, whole / tile.columns());
    if (whole < run) {
      // Zeros, since leftovers might be subnormal, which is slow.
      Arrays.fill(buffer, whole * deep, (whole + tile.columns()) * deep, 0);
      copy(new Grid(buffer, whole * deep, tile.columns()), b.from(0, whole), deep, run - whole);
    }
  }

  /**
   * The columns past the last whole tile go through a whole one, whose surplus is thrown away. With
   * {@code overhang} the surplus, which is zeros, goes to the start of the next row instead; so
   * that tile comes first.
   */
  private void multiplyStrip(
      Grid c,
      double[] a,
      Grid panels,
      double[] buffer,
      int high,
      int deep,
      int run,
      boolean overhang,
      boolean add) {
    int whole = run & -tile.columns();
    int last = panels.offset + whole / tile.columns() * panels.stride;
    if (whole < run && overhang) {
      tile.multiply(c, whole, a, high, panels.data, last, deep, add);
    } else if (whole < run) {
      Grid edge = new Grid(buffer, PACKED_ENTRIES, tile.columns());
      copy(edge, c.from(0, whole), high, add ? run - whole : 0);
      tile.multiply(edge, 0, a, high, panels.data, last, deep, add);
      copy(c.from(0, whole), edge, high, run - whole);
    }
    int from = panels.offset;
    for (int left = 0; left < whole; left += tile.columns(), from += panels.stride) {
      tile.multiply(c, left, a, high, panels.data, from, deep, add);
    }
  }

  /** For rows too short to repay a call of arraycopy. */
  private static void copy(Grid target, Grid source, int rows, int run) {
    for (int i = 0; i < run; i++) {
      for (int row = 0; row < rows; row++) {
        target.data[target.offset + row * target.stride + i] =
            source.data[source.offset + row * source.stride + i];
      }
    }
  }

  /** The sizes of a product: (rows by depth) times (depth by columns). */
  public record Shape(int rows, int depth, int columns) {}
}
