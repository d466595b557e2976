package io.polyeval.ring.batch;

import io.polyeval.simd.Grid;
import io.polyeval.simd.elementwise.Kernels;
import io.polyeval.simd.transform.Butterflies;
import java.util.Arrays;

/**
 * A table of elements of a {@link BatchRing}, with a plane of doubles for each residue. As
 * polynomials, each column is one and row i holds the coefficients of z^i, so the lanes of a vector
 * work on independent problems. Views share memory; new batches belong to the current {@link
 * Scope}.
 */
public final class Batch {
  /** Rows shorter than a vector, or than four, are worth packing before any arithmetic. */
  public static final int NARROW = Math.max(4, Butterflies.get().lanes());

  private static final Kernels KERNELS = Kernels.get();

  final Buffer buffer;
  public final double[] data;
  private final int offset;
  private final int planes;
  private final int rows;
  private final int columns;
  private final int planeStride;
  private final int rowStride;

  private Batch(
      Buffer buffer, int offset, int planes, int rows, int columns, int perPlane, int perRow) {
    this.buffer = buffer;
    data = buffer.data;
    this.offset = offset;
    this.planes = planes;
    this.rows = rows;
    this.columns = columns;
    planeStride = perPlane;
    rowStride = rows == 1 ? columns : perRow;
  }

  /** Returns a packed batch with any contents. */
  public static Batch allocate(int planes, int rows, int columns) {
    int size = Math.multiplyExact(rows, columns);
    Buffer buffer = Scope.allocate(Math.multiplyExact(planes, size));
    return new Batch(buffer, buffer.offset, planes, rows, columns, size, columns);
  }

  /** Returns a packed batch of zeros. */
  public static Batch zeros(int planes, int rows, int columns) {
    return allocate(planes, rows, columns).clear();
  }

  /** Returns the number of planes. */
  public int planes() {
    return planes;
  }

  /** Returns the number of rows. */
  public int rows() {
    return rows;
  }

  /** Views the rows from {@code from} to {@code to}, exclusive. */
  public Batch rows(int from, int to) {
    assert 0 <= from && from <= to && to <= rows;
    int start = offset + from * rowStride;
    return new Batch(buffer, start, planes, to - from, columns, planeStride, rowStride);
  }

  /** Returns the number of columns. */
  public int columns() {
    return columns;
  }

  /** Views the columns from {@code from} to {@code to}, exclusive. */
  public Batch columns(int from, int to) {
    assert 0 <= from && from <= to && to <= columns;
    return new Batch(buffer, offset + from, planes, rows, to - from, planeStride, rowStride);
  }

  /** Returns the number of elements. */
  public int size() {
    return rows * columns;
  }

  /** Views one plane. */
  public Grid plane(int index) {
    return new Grid(data, offset + index * planeStride, rowStride);
  }

  /** Views the planes first, first + step, first + 2 step, and so on. */
  public Batch everyPlane(int first, int step) {
    int start = offset + first * planeStride;
    return new Batch(buffer, start, planes / step, rows, columns, planeStride * step, rowStride);
  }

  /** Views one column of all planes, with a row for each plane. */
  public Grid across() {
    return new Grid(data, offset, planeStride);
  }

  /** Tells whether each plane is one run of doubles. */
  boolean isPacked() {
    return rowStride == columns;
  }

  /** Returns this batch if each plane is one run of doubles, or else such a copy. */
  public Batch packed() {
    if (isPacked()) {
      return this;
    }
    return columns < NARROW && Integer.bitCount(columns) == 1 ? tiled(columns, 0) : copy();
  }

  /** Returns the same elements, row after row, in rows of another length. */
  public Batch reshaped(int newRows, int newColumns) {
    assert newRows * newColumns == size();
    Batch from = packed();
    return new Batch(
        from.buffer, from.offset, planes, newRows, newColumns, from.planeStride, newColumns);
  }

  /** Returns the same doubles, plane after plane, in another shape. */
  public Batch reshaped(int newPlanes, int newRows, int newColumns) {
    assert newPlanes * newRows * newColumns == planes * size();
    Batch from = isPacked() && planeStride == size() ? this : copy();
    return new Batch(
        from.buffer, from.offset, newPlanes, newRows, newColumns, newRows * newColumns, newColumns);
  }

  /** Sets every element to zero, and returns this batch. */
  public Batch clear() {
    int runs = isPacked() ? 1 : rows;
    for (int plane = 0; plane < planes; plane++) {
      for (int row = 0; row < runs; row++) {
        int start = offset + plane * planeStride + row * rowStride;
        Arrays.fill(data, start, start + (isPacked() ? size() : columns), 0);
      }
    }
    return this;
  }

  /** Overwrites the elements with those of a batch of the same shape, and returns this batch. */
  public Batch set(Batch source) {
    assert source.planes == planes && source.rows == rows && source.columns == columns;
    boolean flat = isPacked() && source.isPacked();
    for (int plane = 0; plane < planes; plane++) {
      KERNELS.copy(plane(plane), source.plane(plane), flat ? 1 : rows, flat ? size() : columns);
    }
    return this;
  }

  /** Returns a packed copy. */
  public Batch copy() {
    return allocate(planes, rows, columns).set(this);
  }

  /** Returns a copy that belongs to no scope, for values that are kept or shared by threads. */
  public Batch detached() {
    Buffer own = Buffer.of(planes * size());
    return new Batch(own, own.offset, planes, rows, columns, size(), columns).set(this);
  }

  /** Returns a copy of the rows from {@code from} to {@code to}, with zeros outside this batch. */
  public Batch window(int from, int to) {
    Batch result = allocate(planes, to - from, columns);
    int start = Math.min(Math.max(0, -from), to - from);
    int end = Math.max(start, Math.min(rows, to) - from);
    result.rows(0, start).clear();
    if (start < end) {
      result.rows(start, end).set(rows(from + start, from + end));
    }
    result.rows(end, to - from).clear();
    return result;
  }

  /** Returns a copy with the rows of {@code high} after these. */
  public Batch followedBy(Batch high) {
    Batch result = allocate(planes, rows + high.rows, columns);
    result.rows(0, rows).set(this);
    result.rows(rows, result.rows).set(high);
    return result;
  }

  /** Returns a copy whose column j is column j + shift, cyclically among a power of two. */
  public Batch tiled(int newColumns, int shift) {
    Batch result = allocate(planes, rows, newColumns);
    for (int plane = 0; plane < planes; plane++) {
      KERNELS.rotate(result.plane(plane), plane(plane), rows, columns, shift);
    }
    return result;
  }

  /** Returns a copy with rows and columns exchanged. */
  public Batch transposed() {
    Batch result = allocate(planes, columns, rows);
    for (int plane = 0; plane < planes; plane++) {
      for (int row = 0; row < rows; row++) {
        Grid entries = new Grid(data, offset + plane * planeStride + row * rowStride, 1);
        KERNELS.copy(result.plane(plane).from(0, row), entries, columns, 1);
      }
    }
    return result;
  }

  /** Returns a copy with the rows in reverse order. */
  public Batch reversed() {
    Batch result = allocate(planes, rows, columns);
    for (int plane = 0; plane < planes; plane++) {
      Grid last = new Grid(data, plane(plane).from(rows - 1, 0).offset, -rowStride);
      KERNELS.copy(result.plane(plane), last, rows, columns);
    }
    return result;
  }
}
