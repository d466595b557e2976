package io.polyeval.matrix;

import io.polyeval.ring.DoubleArray;
import io.polyeval.ring.Elements;
import io.polyeval.simd.Modulus;
import io.polyeval.simd.matrix.MatrixProduct;
import io.polyeval.simd.matrix.MatrixProduct.Shape;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** IEEE doubles. */
final class FloatRing implements MatrixRing {
  @Override
  public int planes() {
    return 1;
  }

  @Override
  public @Nullable Modulus modulus(int plane) {
    return null;
  }

  @Override
  public void load(Elements elements, Planes target) {
    target.copyFrom(load(elements), 1, elements.size());
  }

  @Override
  public Planes load(Elements elements) {
    return new Planes(((DoubleArray) elements).values(), 0, 0);
  }

  @Override
  public Elements store(Planes sums, int count) {
    return new DoubleArray(Arrays.copyOfRange(sums.data, sums.offset, sums.offset + count));
  }

  @Override
  public void multiply(Planes c, Planes a, Planes b, Shape shape, boolean add) {
    MatrixProduct.get()
        .multiply(
            c.plane(0, shape.columns()),
            a.plane(0, shape.depth()),
            b.operand(0, shape.columns()),
            shape,
            add,
            MatrixProduct.MAX_DEPTH,
            (strip, firstRow, rows, run) -> {});
  }
}
