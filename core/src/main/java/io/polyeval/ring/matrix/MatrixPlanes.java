package io.polyeval.ring.matrix;

import io.polyeval.simd.Grid;
import io.polyeval.simd.matrix.MatrixProduct;
import io.polyeval.simd.matrix.MatrixProduct.Operand;
import java.util.List;
import java.util.stream.IntStream;

/** Entries of a {@link MatrixRing}: one run of doubles for each of its moduli, in one array. */
public final class MatrixPlanes {
  public final double[] data;
  public final int offset;
  private final int planeStride;
  private final List<Operand> packed;

  public MatrixPlanes(double[] data, int offset, int planeStride) {
    this(data, offset, planeStride, List.of());
  }

  private MatrixPlanes(double[] data, int offset, int planeStride, List<Operand> packed) {
    this.packed = packed;
    this.data = data;
    this.offset = offset;
    this.planeStride = planeStride;
  }

  public static MatrixPlanes allocate(int planes, long entries) {
    return new MatrixPlanes(new double[Math.toIntExact(planes * entries)], 0, (int) entries);
  }

  /** Returns the view that starts {@code entries} further on in every plane. */
  public MatrixPlanes skip(int entries) {
    return new MatrixPlanes(data, offset + entries, planeStride);
  }

  /** Returns the view of the planes from this one on. */
  public MatrixPlanes fromPlane(int first) {
    List<Operand> rest = isPacked() ? packed.subList(first, packed.size()) : packed;
    return new MatrixPlanes(data, offset + first * planeStride, planeStride, rest);
  }

  /** Returns one plane as a matrix with rows of the given length. */
  public Grid plane(int index, int columns) {
    return new Grid(data, offset + index * planeStride, columns);
  }

  /** Returns one plane as the right operand of a product. */
  public Operand operand(int index, int columns) {
    return packed.isEmpty()
        ? MatrixProduct.get().operand(plane(index, columns))
        : packed.get(index);
  }

  /**
   * Returns a matrix packed for many products, which serves as a right operand only. With no planes
   * to pack, it is these entries themselves.
   */
  public MatrixPlanes packed(int planes, int rows, int columns) {
    if (planes == 0) {
      return this;
    }
    return new MatrixPlanes(
        new double[0],
        0,
        0,
        IntStream.range(0, planes)
            .mapToObj(i -> MatrixProduct.get().packed(plane(i, columns), rows, columns))
            .toList());
  }

  /** Tells whether only {@link #operand} serves. */
  public boolean isPacked() {
    return !packed.isEmpty();
  }

  /** Returns the grid that has a row for each plane. */
  public Grid byPlane() {
    return new Grid(data, offset, planeStride);
  }

  public void copyFrom(MatrixPlanes source, int planes, int entries) {
    for (int i = 0; i < planes; i++) {
      System.arraycopy(source.data, source.plane(i, 0).offset, data, plane(i, 0).offset, entries);
    }
  }
}
