package io.polyeval.matrix;

import io.polyeval.simd.Grid;
import io.polyeval.simd.matrix.MatrixProduct;
import io.polyeval.simd.matrix.MatrixProduct.Operand;
import java.util.List;
import java.util.stream.IntStream;

/** Entries of a {@link MatrixRing}: one run of doubles for each of its moduli, in one array. */
final class Planes {
  final double[] data;
  final int offset;
  private final int planeStride;
  private final List<Operand> packed;

  Planes(double[] data, int offset, int planeStride) {
    this(data, offset, planeStride, List.of());
  }

  private Planes(double[] data, int offset, int planeStride, List<Operand> packed) {
    this.packed = packed;
    this.data = data;
    this.offset = offset;
    this.planeStride = planeStride;
  }

  static Planes allocate(int planes, long entries) {
    return new Planes(new double[Math.toIntExact(planes * entries)], 0, (int) entries);
  }

  /** Returns the view that starts {@code entries} further on in every plane. */
  Planes skip(int entries) {
    return new Planes(data, offset + entries, planeStride);
  }

  /** Returns one plane as a matrix with rows of the given length. */
  Grid plane(int index, int columns) {
    return new Grid(data, offset + index * planeStride, columns);
  }

  /** Returns one plane as the right operand of a product. */
  Operand operand(int index, int columns) {
    return packed.isEmpty()
        ? MatrixProduct.get().operand(plane(index, columns))
        : packed.get(index);
  }

  /** Returns a square matrix packed for many products, which serves as a right operand only. */
  Planes packed(int planes, int size) {
    return new Planes(
        new double[0],
        0,
        0,
        IntStream.range(0, planes)
            .mapToObj(i -> MatrixProduct.get().packed(plane(i, size), size, size))
            .toList());
  }

  /** Returns the grid that has a row for each plane. */
  Grid byPlane() {
    return new Grid(data, offset, planeStride);
  }

  void copyFrom(Planes source, int planes, int entries) {
    for (int i = 0; i < planes; i++) {
      System.arraycopy(source.data, source.plane(i, 0).offset, data, plane(i, 0).offset, entries);
    }
  }
}
