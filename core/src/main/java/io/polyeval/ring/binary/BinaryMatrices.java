package io.polyeval.ring.binary;

import io.polyeval.ring.Elements;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.binary.field.PackedField;
import io.polyeval.ring.binary.field.Stride;
import io.polyeval.ring.binary.field.TabledProduct;
import io.polyeval.ring.kind.MatrixCost;
import io.polyeval.ring.matrix.MatrixPlanes;
import io.polyeval.ring.matrix.MatrixRing;
import io.polyeval.simd.Modulus;
import io.polyeval.simd.matrix.MatrixProduct.Shape;
import io.polyeval.support.Counts;
import org.jspecify.annotations.Nullable;

/**
 * Matrices over (Z/2)[t]/(F). Each plane holds 32 bits of every entry as a number, and products
 * work on the packed bits.
 *
 * @param width the words of an element in its domain
 */
record BinaryMatrices(PackedField field, int width) implements MatrixRing {
  private static final long HALF = 0xFFFF_FFFFL;

  /** A look-up takes about as long as two floating-point products for each byte that it gives. */
  private static final int PASSES_PER_BYTE_PAIR = 2;

  static MatrixCost cost(int degree) {
    long bytes = Counts.ceilDiv(degree, Byte.SIZE);
    return new MatrixCost(
        Counts.ceilDiv(degree, Integer.SIZE),
        (int) Math.min(Integer.MAX_VALUE, PASSES_PER_BYTE_PAIR * bytes * bytes));
  }

  @Override
  public int planes() {
    return Counts.ceilDiv(field.degree, Integer.SIZE);
  }

  @Override
  public int operandPlanes() {
    return 0;
  }

  @Override
  public @Nullable Modulus modulus(int plane) {
    return null;
  }

  private long[] read(MatrixPlanes source, int count) {
    long[] packed = field.zeros(count);
    for (int plane = 0; plane < planes(); plane++) {
      int start = source.plane(plane, 0).offset;
      for (int i = 0; i < count; i++) {
        packed[i * field.words + plane / 2] |=
            Modulus.toLong(source.data[start + i]) << (plane % 2 * Integer.SIZE);
      }
    }
    return packed;
  }

  private void write(long[] packed, MatrixPlanes target) {
    int count = field.count(packed);
    for (int plane = 0; plane < planes(); plane++) {
      int start = target.plane(plane, 0).offset;
      for (int i = 0; i < count; i++) {
        target.data[start + i] =
            (double) (packed[i * field.words + plane / 2] >>> (plane % 2 * Integer.SIZE) & HALF);
      }
    }
  }

  @Override
  public void load(Elements elements, int from, int count, MatrixPlanes target) {
    write(field.view(elements.slice(from, from + count)), target);
  }

  @Override
  public WordArray store(MatrixPlanes sums, int count) {
    return field.unpack(read(sums, count), width);
  }

  @Override
  public void multiply(MatrixPlanes c, MatrixPlanes a, MatrixPlanes b, Shape shape, boolean add) {
    long[] left = read(a, shape.rows() * shape.depth());
    long[] right = read(b, shape.depth() * shape.columns());
    long[] product = new TabledProduct(field, right, shape.depth()).times(left);
    long[] before = read(c, add ? field.count(product) : 0);
    for (int i = 0; i < before.length; i++) {
      product[i] ^= before[i];
    }
    write(product, c);
  }

  @Override
  public void scale(MatrixPlanes c, MatrixPlanes factor, MatrixPlanes b, int count) {
    multiply(c, factor, b, new Shape(1, 1, count), false);
  }

  @Override
  public void multiplySparse(MatrixPlanes c, Sparse a, MatrixPlanes b, int columns, boolean add) {
    int count = a.rows() * columns;
    long[] sums = add ? read(c, count) : field.zeros(count);
    long[] entries = read(a.entries(), a.columns().length);
    long[] right = read(b, count);
    for (int row = 0; row < a.rows(); row++) {
      Stride sum = new Stride(sums, row * columns, 1);
      for (int at = a.starts()[row]; at < a.starts()[row + 1]; at++) {
        Stride terms = new Stride(right, a.columns()[at] * columns, 1);
        field.scaleAdd(sum, entries, at, terms, sum, columns);
      }
    }
    write(sums, c);
  }
}
