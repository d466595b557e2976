package io.polyeval.simd.crt;

import static io.polyeval.simd.Lanes.LANES;
import static io.polyeval.simd.Lanes.SPECIES;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import io.polyeval.simd.Grid;
import io.polyeval.simd.Modulus;
import io.polyeval.simd.elementwise.WordKernels;
import java.math.BigInteger;
import java.util.List;
import jdk.incubator.vector.DoubleVector;

/**
 * {@link Crt} for an M of up to 64 bits. It subtracts tM, for the rounded quotient t, and forms the
 * sum exactly as two halves (see {@link WordKernels}). Each pass is short, since a long chain of
 * operations would keep the next vectors from starting.
 */
final class VectorThreePrimes implements Crt {
  private static final double UNIT = 0x1p32;
  private static final int TERMS = 5;

  private final Modulus[] primes;
  private final long modulus;

  /** For the three c_i, -M and c_v: the centred low limb, the high limb, and the share of M. */
  private final double[] lows = new double[TERMS];

  private final double[] highs = new double[TERMS];
  private final double[] shares = new double[TERMS];

  VectorThreePrimes(BigInteger modulus, Modulus[] primes, List<BigInteger> weights) {
    this.primes = primes;
    this.modulus = modulus.longValue();
    for (int i = 0; i < TERMS; i++) {
      BigInteger weight = i == 3 ? modulus.negate() : weights.get(Math.min(i, 3));
      lows[i] = weight.intValue();
      highs[i] = weight.subtract(BigInteger.valueOf(weight.intValue())).doubleValue() / UNIT;
      shares[i] = weight.doubleValue() / modulus.doubleValue();
    }
  }

  @Override
  public int lanes() {
    return LANES;
  }

  @Override
  public int scratchRows() {
    return TERMS;
  }

  @Override
  public void normalize(Grid residues, double[] factors, Grid scratch, int run) {
    findTerms(scratch, residues, factors, run);
    sum(scratch, run);
    reduce(residues, scratch, run);
  }

  @Override
  public void store(
      long[] words, int from, Grid residues, double[] factors, Grid scratch, int run) {
    findTerms(scratch, residues, factors, run);
    sum(scratch, run);
    WordKernels.get().join(words, from, scratch, run, modulus);
  }

  /**
   * Sets five rows to the y_i, t and v. The quotient is below 2^49, so its six roundings and those
   * of the shares miss by less than 0.4.
   */
  private void findTerms(Grid terms, Grid residues, double[] factors, int run) {
    DoubleVector rounder = broadcast(SPECIES, Modulus.ROUNDER);
    DoubleVector p0 = broadcast(SPECIES, primes[0].value);
    DoubleVector overP0 = broadcast(SPECIES, primes[0].inverse);
    DoubleVector f0 = broadcast(SPECIES, factors[0]);
    DoubleVector minusF0 = broadcast(SPECIES, -factors[0]);
    DoubleVector share0 = broadcast(SPECIES, factors[0] * primes[0].inverse);
    DoubleVector p1 = broadcast(SPECIES, primes[1].value);
    DoubleVector overP1 = broadcast(SPECIES, primes[1].inverse);
    DoubleVector f1 = broadcast(SPECIES, factors[1]);
    DoubleVector minusF1 = broadcast(SPECIES, -factors[1]);
    DoubleVector share1 = broadcast(SPECIES, factors[1] * primes[1].inverse);
    DoubleVector p2 = broadcast(SPECIES, primes[2].value);
    DoubleVector overP2 = broadcast(SPECIES, primes[2].inverse);
    DoubleVector f2 = broadcast(SPECIES, factors[2]);
    DoubleVector minusF2 = broadcast(SPECIES, -factors[2]);
    DoubleVector share2 = broadcast(SPECIES, factors[2] * primes[2].inverse);
    DoubleVector c0 = broadcast(SPECIES, shares[0]);
    DoubleVector c1 = broadcast(SPECIES, shares[1]);
    DoubleVector c2 = broadcast(SPECIES, shares[2]);
    DoubleVector cv = broadcast(SPECIES, shares[4]);
    for (int i = 0; i != run; i += LANES) {
      DoubleVector y0 = fromArray(SPECIES, residues.data, residues.offset + i);
      DoubleVector high = y0.mul(minusF0);
      y0 = y0.fma(f0, high).sub(y0.fma(share0, rounder).sub(rounder).fma(p0, high));
      DoubleVector y1 = fromArray(SPECIES, residues.data, residues.offset + residues.stride + i);
      high = y1.mul(minusF1);
      y1 = y1.fma(f1, high).sub(y1.fma(share1, rounder).sub(rounder).fma(p1, high));
      DoubleVector y2 =
          fromArray(SPECIES, residues.data, residues.offset + 2 * residues.stride + i);
      high = y2.mul(minusF2);
      y2 = y2.fma(f2, high).sub(y2.fma(share2, rounder).sub(rounder).fma(p2, high));
      y0.intoArray(terms.data, terms.offset + i);
      y1.intoArray(terms.data, terms.offset + terms.stride + i);
      y2.intoArray(terms.data, terms.offset + 2 * terms.stride + i);
      DoubleVector v = y2.fma(overP2, y1.fma(overP1, y0.mul(overP0))).add(rounder).sub(rounder);
      DoubleVector t = y2.fma(c2, y1.fma(c1, y0.mul(c0)));
      v.fma(cv, t)
          .add(rounder)
          .sub(rounder)
          .intoArray(terms.data, terms.offset + 3 * terms.stride + i);
      v.intoArray(terms.data, terms.offset + 4 * terms.stride + i);
    }
  }

  /**
   * Replaces the terms by the halves of their sum. Under either limb, a product leaves its whole
   * units in one sum and its rest in another; the products add up to less than 2^83. That of v,
   * which is at most 2, is exact as it is.
   */
  private void sum(Grid terms, int run) {
    DoubleVector rounder = broadcast(SPECIES, Modulus.ROUNDER * UNIT);
    DoubleVector unit = broadcast(SPECIES, UNIT);
    DoubleVector low0 = broadcast(SPECIES, lows[0]);
    DoubleVector high0 = broadcast(SPECIES, highs[0]);
    DoubleVector low1 = broadcast(SPECIES, lows[1]);
    DoubleVector high1 = broadcast(SPECIES, highs[1]);
    DoubleVector low2 = broadcast(SPECIES, lows[2]);
    DoubleVector high2 = broadcast(SPECIES, highs[2]);
    DoubleVector low3 = broadcast(SPECIES, lows[3]);
    DoubleVector high3 = broadcast(SPECIES, highs[3]);
    DoubleVector low4 = broadcast(SPECIES, lows[4]);
    DoubleVector high4 = broadcast(SPECIES, highs[4]);
    double[] data = terms.data;
    for (int i = 0; i != run; i += LANES) {
      DoubleVector x = fromArray(SPECIES, data, terms.offset + 4 * terms.stride + i);
      DoubleVector lowRest = x.mul(low4);
      DoubleVector highRest = x.mul(high4);
      DoubleVector lowUnits = rounder;
      DoubleVector highUnits = rounder;
      x = fromArray(SPECIES, data, terms.offset + i);
      DoubleVector next = x.fma(low0, lowUnits);
      lowRest = lowRest.add(x.fma(low0, lowUnits.sub(next)));
      lowUnits = next;
      next = x.fma(high0, highUnits);
      highRest = highRest.add(x.fma(high0, highUnits.sub(next)));
      highUnits = next;
      x = fromArray(SPECIES, data, terms.offset + terms.stride + i);
      next = x.fma(low1, lowUnits);
      lowRest = lowRest.add(x.fma(low1, lowUnits.sub(next)));
      lowUnits = next;
      next = x.fma(high1, highUnits);
      highRest = highRest.add(x.fma(high1, highUnits.sub(next)));
      highUnits = next;
      x = fromArray(SPECIES, data, terms.offset + 2 * terms.stride + i);
      next = x.fma(low2, lowUnits);
      lowRest = lowRest.add(x.fma(low2, lowUnits.sub(next)));
      lowUnits = next;
      next = x.fma(high2, highUnits);
      highRest = highRest.add(x.fma(high2, highUnits.sub(next)));
      highUnits = next;
      x = fromArray(SPECIES, data, terms.offset + 3 * terms.stride + i);
      next = x.fma(low3, lowUnits);
      lowRest = lowRest.add(x.fma(low3, lowUnits.sub(next)));
      lowUnits = next;
      next = x.fma(high3, highUnits);
      highRest = highRest.add(x.fma(high3, highUnits.sub(next)));
      highUnits = next;
      lowRest.intoArray(data, terms.offset + i);
      highUnits
          .sub(rounder)
          .add(highRest)
          .fma(unit, lowUnits.sub(rounder))
          .intoArray(data, terms.offset + terms.stride + i);
    }
  }

  private void reduce(Grid residues, Grid halves, int run) {
    DoubleVector rounder = broadcast(SPECIES, Modulus.ROUNDER);
    DoubleVector p0 = broadcast(SPECIES, primes[0].value);
    DoubleVector overP0 = broadcast(SPECIES, -primes[0].inverse);
    DoubleVector p1 = broadcast(SPECIES, primes[1].value);
    DoubleVector overP1 = broadcast(SPECIES, -primes[1].inverse);
    DoubleVector p2 = broadcast(SPECIES, primes[2].value);
    DoubleVector overP2 = broadcast(SPECIES, -primes[2].inverse);
    for (int i = 0; i != run; i += LANES) {
      DoubleVector low = fromArray(SPECIES, halves.data, halves.offset + i);
      DoubleVector high = fromArray(SPECIES, halves.data, halves.offset + halves.stride + i);
      DoubleVector x = high.fma(overP0, rounder).sub(rounder).fma(p0, high);
      x.add(low).intoArray(residues.data, residues.offset + i);
      x = high.fma(overP1, rounder).sub(rounder).fma(p1, high);
      x.add(low).intoArray(residues.data, residues.offset + residues.stride + i);
      x = high.fma(overP2, rounder).sub(rounder).fma(p2, high);
      x.add(low).intoArray(residues.data, residues.offset + 2 * residues.stride + i);
    }
  }
}
