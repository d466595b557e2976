package io.polyeval.simd.schoolbook;

import static io.polyeval.simd.Lanes.LANES;
import static io.polyeval.simd.Lanes.SPECIES;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import io.polyeval.simd.Grid;
import io.polyeval.simd.Modulus;
import java.math.BigInteger;
import jdk.incubator.vector.DoubleVector;

/**
 * {@link TileSums} for an M of 44 to 64 bits. A row is the three limbs, in the base B = 2^22, of a
 * vector of residues. A residue is at most 0.51M in size, and a limb at most B/2.
 */
final class VectorLongSums implements TileSums {
  private static final int BITS = 22;
  private static final double BASE = 1 << BITS;
  private static final int LIMBS = 3;
  private static final int ROW = LIMBS * LANES;

  /** A limb of a sum then stays below 2^49, and the digits that are folded below 2^27. */
  private static final int MAX_TERMS = 64;

  /** With a known range, C2 folds an index and its constant offsets into one address. */
  private static final int INDEX = (1 << 28) - 1;

  private final Modulus[] primes;
  private final double[] modulus;
  private final double inverse;

  /** The limbs of B^3, B^4 and B^5 modulo M. */
  private final double[] cube;

  private final double[] fourth;
  private final double[] fifth;

  /** The inverse of the first prime modulo the second. */
  private final double garner;

  VectorLongSums(BigInteger m, Modulus[] primes) {
    this.primes = primes;
    modulus = limbs(m);
    inverse = 1 / m.doubleValue();
    cube = power(3, m);
    fourth = power(4, m);
    fifth = power(5, m);
    garner = primes[1].power(primes[1].reduce(primes[0].value), primes[1].value() - 2);
  }

  private static double[] power(int exponent, BigInteger m) {
    BigInteger half = m.shiftRight(1);
    return limbs(BigInteger.ONE.shiftLeft(exponent * BITS).add(half).mod(m).subtract(half));
  }

  private static double[] limbs(BigInteger value) {
    double[] limbs = new double[LIMBS];
    for (int i = 0; i < LIMBS; i++) {
      long limb = value.longValue() << -BITS >> -BITS;
      limbs[i] = (double) limb;
      value = value.subtract(BigInteger.valueOf(limb)).shiftRight(BITS);
    }
    return limbs;
  }

  @Override
  public int columns() {
    return LANES;
  }

  @Override
  public int rowLength() {
    return ROW;
  }

  @Override
  public int maxTerms() {
    return MAX_TERMS;
  }

  /**
   * An element is r + k p, for its residue r under the first prime p. Since k is below 2^20, its
   * residue under the second prime is k itself.
   */
  @Override
  public void load(Grid tile, Grid elements, int planeStride, int rows, double sign) {
    DoubleVector p = broadcast(SPECIES, primes[1].value);
    DoubleVector overP = broadcast(SPECIES, -primes[1].inverse);
    DoubleVector rounder = broadcast(SPECIES, Modulus.ROUNDER);
    DoubleVector signs = broadcast(SPECIES, sign);
    DoubleVector w = broadcast(SPECIES, sign * garner);
    DoubleVector minusW = broadcast(SPECIES, -sign * garner);
    DoubleVector low = broadcast(SPECIES, (double) (primes[0].value() & (1 << BITS) - 1));
    DoubleVector middle = broadcast(SPECIES, (double) (primes[0].value() >> BITS));
    DoubleVector zero = broadcast(SPECIES, 0.0);
    for (int row = 0; row != rows; row++) {
      int from = elements.offset + row * elements.stride;
      int to = tile.offset + row * ROW & INDEX;
      DoubleVector r = fromArray(SPECIES, elements.data, from);
      DoubleVector x = fromArray(SPECIES, elements.data, from + planeStride).sub(r);
      DoubleVector high = x.mul(minusW);
      DoubleVector k = x.fma(w, high).sub(high.fma(overP, rounder).sub(rounder).fma(p, high));
      k.fma(low, r.mul(signs)).intoArray(tile.data, to);
      k.mul(middle).intoArray(tile.data, to + LANES);
      zero.intoArray(tile.data, to + 2 * LANES);
    }
    reduce(tile.data, tile.offset, rows);
  }

  @Override
  public void store(Grid elements, int planeStride, Grid tile, int rows) {
    DoubleVector rounder = broadcast(SPECIES, Modulus.ROUNDER);
    DoubleVector base = broadcast(SPECIES, BASE);
    for (int plane = 0; plane != primes.length; plane++) {
      DoubleVector p = broadcast(SPECIES, primes[plane].value);
      DoubleVector overP = broadcast(SPECIES, -primes[plane].inverse);
      int first = elements.offset + plane * planeStride;
      for (int row = 0; row != rows; row++) {
        int from = tile.offset + row * ROW & INDEX;
        DoubleVector high =
            fromArray(SPECIES, tile.data, from + 2 * LANES)
                .fma(base, fromArray(SPECIES, tile.data, from + LANES))
                .mul(base);
        high.fma(overP, rounder)
            .sub(rounder)
            .fma(p, high)
            .add(fromArray(SPECIES, tile.data, from))
            .intoArray(elements.data, first + row * elements.stride);
      }
    }
  }

  /** Two loops, since one would wait on its own long chain of operations. */
  @Override
  public void run(Grid tile, Program program) {
    foldedSums(tile, program);
    reduce(tile.data, tile.offset + program.target(), program.sums().length / ENTRIES);
  }

  /** Each of the nine products of limbs has its own sum, so that none waits for another. */
  private void foldedSums(Grid tile, Program program) {
    DoubleVector zero = broadcast(SPECIES, 0.0);
    double[] data = tile.data;
    int[] sums = program.sums();
    int up = program.up();
    int down = program.down();
    int to = tile.offset + program.target();
    for (int entry = 0; entry != sums.length; entry += ENTRIES, to += ROW) {
      int a = tile.offset + sums[entry] & INDEX;
      int b = tile.offset + sums[entry + 1] & INDEX;
      DoubleVector s00 = fromArray(SPECIES, data, a).add(fromArray(SPECIES, data, b));
      DoubleVector s01 = fromArray(SPECIES, data, a + LANES);
      DoubleVector s02 = fromArray(SPECIES, data, a + 2 * LANES);
      DoubleVector s10 = fromArray(SPECIES, data, b + LANES);
      DoubleVector s20 = fromArray(SPECIES, data, b + 2 * LANES);
      DoubleVector s11 = zero;
      DoubleVector s12 = zero;
      DoubleVector s21 = zero;
      DoubleVector s22 = zero;
      a = tile.offset + sums[entry + 2];
      b = tile.offset + sums[entry + 3];
      for (int end = a + sums[entry + 4] * up; a != end; a += up, b -= down) {
        a &= INDEX;
        b &= INDEX;
        DoubleVector y0 = fromArray(SPECIES, data, b);
        DoubleVector y1 = fromArray(SPECIES, data, b + LANES);
        DoubleVector y2 = fromArray(SPECIES, data, b + 2 * LANES);
        DoubleVector x = fromArray(SPECIES, data, a);
        s00 = x.fma(y0, s00);
        s01 = x.fma(y1, s01);
        s02 = x.fma(y2, s02);
        x = fromArray(SPECIES, data, a + LANES);
        s10 = x.fma(y0, s10);
        s11 = x.fma(y1, s11);
        s12 = x.fma(y2, s12);
        x = fromArray(SPECIES, data, a + 2 * LANES);
        s20 = x.fma(y0, s20);
        s21 = x.fma(y1, s21);
        s22 = x.fma(y2, s22);
      }
      DoubleVector rounder = broadcast(SPECIES, Modulus.ROUNDER * BASE);
      DoubleVector overBase = broadcast(SPECIES, 1 / BASE);
      DoubleVector high = s02.add(s20).add(s11);
      DoubleVector carry = high.add(rounder).sub(rounder);
      high = high.sub(carry);
      DoubleVector third = s12.add(s21);
      DoubleVector next = third.add(rounder).sub(rounder);
      third = carry.fma(overBase, third.sub(next));
      DoubleVector top = s22.add(rounder).sub(rounder);
      next = next.fma(overBase, s22.sub(top));
      top = top.mul(overBase);
      to &= INDEX;
      DoubleVector limb = third.fma(broadcast(SPECIES, cube[0]), s00);
      limb = next.fma(broadcast(SPECIES, fourth[0]), limb);
      top.fma(broadcast(SPECIES, fifth[0]), limb).intoArray(data, to);
      limb = third.fma(broadcast(SPECIES, cube[1]), s01.add(s10));
      limb = next.fma(broadcast(SPECIES, fourth[1]), limb);
      top.fma(broadcast(SPECIES, fifth[1]), limb).intoArray(data, to + LANES);
      limb = third.fma(broadcast(SPECIES, cube[2]), high);
      limb = next.fma(broadcast(SPECIES, fourth[2]), limb);
      top.fma(broadcast(SPECIES, fifth[2]), limb).intoArray(data, to + 2 * LANES);
    }
  }

  /** Takes limbs below 2^51 that stand for at most 2^30 M together. */
  private void reduce(double[] data, int offset, int rows) {
    DoubleVector minusM0 = broadcast(SPECIES, -modulus[0]);
    DoubleVector minusM1 = broadcast(SPECIES, -modulus[1]);
    DoubleVector minusM2 = broadcast(SPECIES, -modulus[2]);
    DoubleVector overM = broadcast(SPECIES, inverse);
    DoubleVector base = broadcast(SPECIES, BASE);
    DoubleVector overBase = broadcast(SPECIES, 1 / BASE);
    DoubleVector rounder = broadcast(SPECIES, Modulus.ROUNDER);
    DoubleVector baseRounder = broadcast(SPECIES, Modulus.ROUNDER * BASE);
    for (int at = offset; at != offset + rows * ROW; at += ROW) {
      at &= INDEX;
      DoubleVector low = fromArray(SPECIES, data, at);
      DoubleVector middle = fromArray(SPECIES, data, at + LANES);
      DoubleVector high = fromArray(SPECIES, data, at + 2 * LANES);
      DoubleVector q = high.fma(base, middle).fma(base, low).fma(overM, rounder).sub(rounder);
      low = q.fma(minusM0, low);
      DoubleVector carry = low.add(baseRounder).sub(baseRounder);
      low.sub(carry).intoArray(data, at);
      middle = carry.fma(overBase, q.fma(minusM1, middle));
      carry = middle.add(baseRounder).sub(baseRounder);
      middle.sub(carry).intoArray(data, at + LANES);
      carry.fma(overBase, q.fma(minusM2, high)).intoArray(data, at + 2 * LANES);
    }
  }
}
