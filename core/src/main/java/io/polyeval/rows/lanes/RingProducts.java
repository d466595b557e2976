package io.polyeval.rows.lanes;

import io.polyeval.ring.Elements;
import io.polyeval.ring.kind.MatrixCost;
import io.polyeval.ring.matrix.MatrixPlanes;
import io.polyeval.ring.matrix.MatrixRing;
import io.polyeval.simd.elementwise.Kernels;
import io.polyeval.simd.matrix.MatrixProduct.Shape;

/** {@link LaneProducts} by a ring's own matrix product. */
public final class RingProducts implements LaneProducts {
  /** Loading an entry, or reducing and storing it, for each plane. */
  private static final double CONVERSION_NANOS = 1;

  /** The part of that which grows with the number of planes. */
  private static final double CRT_NANOS = 0.05;

  /** A product of a few dozen terms runs this much slower than a deep one. */
  private static final double SHALLOW = 1.3;

  private final MatrixRing ring;
  private MatrixPlanes sums = MatrixPlanes.allocate(0, 0);
  private int room;

  RingProducts(MatrixRing ring) {
    this.ring = ring;
  }

  /** Returns the costs for a ring whose entries cost so much. */
  public static Costs costs(MatrixCost entry) {
    int planes = entry.planes();
    return new Costs(
        planes, planes, SHALLOW * entry.passes(), planes * (CONVERSION_NANOS + CRT_NANOS * planes));
  }

  @Override
  public int planes() {
    return ring.planes();
  }

  @Override
  public MatrixPlanes factor(Elements entries, int depth) {
    return ring.load(entries);
  }

  @Override
  public void load(Elements elements, int from, int count, MatrixPlanes table) {
    ring.load(elements, from, count, table);
  }

  /** Returns the number of sums. */
  private int sum(MatrixPlanes factor, MatrixPlanes table, Shape shape) {
    int count = shape.rows() * shape.columns();
    if (room < count) {
      room = count;
      sums = MatrixPlanes.allocate(ring.planes(), room);
    }
    ring.multiply(sums, factor, table, shape, false);
    return count;
  }

  @Override
  public void multiply(
      MatrixPlanes target, int stride, MatrixPlanes factor, MatrixPlanes table, Shape shape) {
    int count = sum(factor, table, shape);
    int lanes = shape.columns();
    ring.normalise(sums, count);
    for (int plane = 0; plane < ring.planes(); plane++) {
      Kernels.get()
          .copy(target.plane(plane, stride), sums.plane(plane, lanes), shape.rows(), lanes);
    }
  }

  @Override
  public void multiply(
      Elements target, int to, MatrixPlanes factor, MatrixPlanes table, Shape shape) {
    int count = sum(factor, table, shape);
    ring.store(sums, count, target, to);
  }
}
