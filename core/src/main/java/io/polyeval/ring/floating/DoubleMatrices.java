package io.polyeval.ring.floating;

import io.polyeval.ring.DoubleArray;
import io.polyeval.ring.Elements;
import io.polyeval.ring.matrix.MatrixPlanes;
import io.polyeval.ring.matrix.MatrixRing;
import io.polyeval.simd.Modulus;
import io.polyeval.simd.matrix.MatrixProduct;
import io.polyeval.simd.matrix.MatrixProduct.Shape;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** IEEE doubles. */
final class DoubleMatrices implements MatrixRing {
  @Override
  public int planes() {
    return 1;
  }

  @Override
  public @Nullable Modulus modulus(int plane) {
    return null;
  }

  @Override
  public void load(Elements elements, int from, int count, MatrixPlanes target) {
    target.copyFrom(load(elements).skip(from), 1, count);
  }

  @Override
  public MatrixPlanes load(Elements elements) {
    return new MatrixPlanes(((DoubleArray) elements).values(), 0, 0);
  }

  @Override
  public Elements store(MatrixPlanes sums, int count) {
    return new DoubleArray(Arrays.copyOfRange(sums.data, sums.offset, sums.offset + count));
  }

  @Override
  public void store(MatrixPlanes sums, int count, Elements target, int to) {
    load(target).skip(to).copyFrom(sums, 1, count);
  }

  @Override
  public void multiply(MatrixPlanes c, MatrixPlanes a, MatrixPlanes b, Shape shape, boolean add) {
    MatrixProduct.get()
        .multiply(
            c.plane(0, shape.columns()),
            a.plane(0, shape.depth()),
            b.operand(0, shape.columns()),
            shape,
            add,
            MatrixProduct.MAX_DEPTH,
            MatrixProduct.NONE);
  }
}
