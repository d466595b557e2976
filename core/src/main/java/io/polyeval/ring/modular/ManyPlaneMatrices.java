package io.polyeval.ring.modular;

import io.polyeval.ring.Elements;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.matrix.MatrixPlanes;
import io.polyeval.ring.matrix.MatrixRing;
import io.polyeval.ring.residues.SmallPrimeResidues;
import io.polyeval.simd.Modulus;
import io.polyeval.simd.matrix.MatrixProduct;
import io.polyeval.simd.matrix.MatrixProduct.Shape;

/** Z/M of any size: a plane, and a floating-point product, for each of several small primes. */
record ManyPlaneMatrices(SmallPrimeResidues residues) implements MatrixRing {
  @Override
  public int planes() {
    return residues.size();
  }

  @Override
  public Modulus modulus(int plane) {
    return residues.modulus(plane);
  }

  @Override
  public void load(Elements elements, int from, int count, MatrixPlanes target) {
    residues.load(((WordArray) elements).slice(from, from + count), target.byPlane());
  }

  @Override
  public Elements store(MatrixPlanes sums, int count) {
    return residues.store(sums.byPlane(), count);
  }

  @Override
  public void multiply(MatrixPlanes c, MatrixPlanes a, MatrixPlanes b, Shape shape, boolean add) {
    for (int i = 0; i < planes(); i++) {
      OnePlaneMatrices.multiply(
          c.plane(i, shape.columns()),
          a.plane(i, shape.depth()),
          b.operand(i, shape.columns()),
          shape,
          add,
          MatrixProduct.MAX_DEPTH,
          modulus(i));
    }
  }

  @Override
  public void normalise(MatrixPlanes sums, int count) {
    residues.reduce(sums.byPlane(), count);
  }
}
