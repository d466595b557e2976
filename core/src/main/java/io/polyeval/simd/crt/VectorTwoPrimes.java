package io.polyeval.simd.crt;

import static io.polyeval.simd.Lanes.LANES;
import static io.polyeval.simd.Lanes.SPECIES;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import io.polyeval.simd.Grid;
import io.polyeval.simd.Modulus;
import io.polyeval.simd.elementwise.Kernels;
import java.math.BigInteger;
import java.util.List;
import jdk.incubator.vector.DoubleVector;

/** {@link Crt} for an M below both primes, so that one tight residue of M serves under both. */
final class VectorTwoPrimes implements Crt {
  private final Modulus modulus;
  private final Modulus[] primes;
  private final double[] weights;

  VectorTwoPrimes(Modulus modulus, Modulus[] primes, List<BigInteger> weights) {
    this.modulus = modulus;
    this.primes = primes;
    this.weights = weights.stream().mapToDouble(BigInteger::doubleValue).toArray();
  }

  @Override
  public int lanes() {
    return LANES;
  }

  @Override
  public int scratchRows() {
    return 2;
  }

  @Override
  public void normalize(Grid residues, double[] factors, Grid scratch, int run) {
    findTerms(scratch, residues, factors, run);
    sum(residues, scratch, run);
  }

  @Override
  public void store(
      long[] words, int from, Grid residues, double[] factors, Grid scratch, int run) {
    findTerms(scratch, residues, factors, run);
    sum(scratch, scratch, run);
    Kernels.get().toWords(words, from, scratch, run, modulus);
  }

  /** Sets two rows to the y_i. */
  private void findTerms(Grid terms, Grid residues, double[] factors, int run) {
    DoubleVector rounder = broadcast(SPECIES, Modulus.ROUNDER);
    DoubleVector p0 = broadcast(SPECIES, primes[0].value);
    DoubleVector f0 = broadcast(SPECIES, factors[0]);
    DoubleVector minusF0 = broadcast(SPECIES, -factors[0]);
    DoubleVector share0 = broadcast(SPECIES, factors[0] * primes[0].inverse);
    DoubleVector p1 = broadcast(SPECIES, primes[1].value);
    DoubleVector f1 = broadcast(SPECIES, factors[1]);
    DoubleVector minusF1 = broadcast(SPECIES, -factors[1]);
    DoubleVector share1 = broadcast(SPECIES, factors[1] * primes[1].inverse);
    for (int i = 0; i != run; i += LANES) {
      DoubleVector y0 = fromArray(SPECIES, residues.data, residues.offset + i);
      DoubleVector high = y0.mul(minusF0);
      y0 = y0.fma(f0, high).sub(y0.fma(share0, rounder).sub(rounder).fma(p0, high));
      DoubleVector y1 = fromArray(SPECIES, residues.data, residues.offset + residues.stride + i);
      high = y1.mul(minusF1);
      y1 = y1.fma(f1, high).sub(y1.fma(share1, rounder).sub(rounder).fma(p1, high));
      y0.intoArray(terms.data, terms.offset + i);
      y1.intoArray(terms.data, terms.offset + terms.stride + i);
    }
  }

  /** Sets two rows to the same sum. The quotient of a y_i c_i by M is at most 0.31 p_i. */
  private void sum(Grid target, Grid terms, int run) {
    DoubleVector rounder = broadcast(SPECIES, Modulus.ROUNDER);
    DoubleVector m = broadcast(SPECIES, modulus.value);
    DoubleVector overM = broadcast(SPECIES, -modulus.inverse);
    DoubleVector overP0 = broadcast(SPECIES, primes[0].inverse);
    DoubleVector c0 = broadcast(SPECIES, weights[0]);
    DoubleVector minusC0 = broadcast(SPECIES, -weights[0]);
    DoubleVector share0 = broadcast(SPECIES, weights[0] * modulus.inverse);
    DoubleVector overP1 = broadcast(SPECIES, primes[1].inverse);
    DoubleVector c1 = broadcast(SPECIES, weights[1]);
    DoubleVector minusC1 = broadcast(SPECIES, -weights[1]);
    DoubleVector share1 = broadcast(SPECIES, weights[1] * modulus.inverse);
    DoubleVector cv = broadcast(SPECIES, weights[2]);
    for (int i = 0; i != run; i += LANES) {
      DoubleVector y0 = fromArray(SPECIES, terms.data, terms.offset + i);
      DoubleVector y1 = fromArray(SPECIES, terms.data, terms.offset + terms.stride + i);
      DoubleVector v = y0.fma(overP0, y1.mul(overP1)).add(rounder).sub(rounder);
      DoubleVector high = y0.mul(minusC0);
      y0 = y0.fma(c0, high).sub(y0.fma(share0, rounder).sub(rounder).fma(m, high));
      high = y1.mul(minusC1);
      y1 = y1.fma(c1, high).sub(y1.fma(share1, rounder).sub(rounder).fma(m, high));
      DoubleVector x = v.fma(cv, y0.add(y1));
      x = x.fma(overM, rounder).sub(rounder).fma(m, x);
      x.intoArray(target.data, target.offset + i);
      x.intoArray(target.data, target.offset + target.stride + i);
    }
  }
}
