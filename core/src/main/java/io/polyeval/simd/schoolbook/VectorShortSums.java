package io.polyeval.simd.schoolbook;

import static io.polyeval.simd.Lanes.LANES;
import static io.polyeval.simd.Lanes.SPECIES;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import io.polyeval.simd.Grid;
import io.polyeval.simd.Modulus;
import io.polyeval.simd.elementwise.Kernels;
import jdk.incubator.vector.DoubleVector;

/** {@link TileSums} for an M that fits a double. A row is four vectors of tight residues. */
final class VectorShortSums implements TileSums {
  private static final int ROW = 4 * LANES;

  /** With a known range, C2 folds an index and its constant offsets into one address. */
  private static final int INDEX = (1 << 28) - 1;

  private final Modulus modulus;
  private final Modulus[] primes;

  /** The next power of two above M. */
  private final double unit;

  VectorShortSums(Modulus modulus, Modulus[] primes) {
    this.modulus = modulus;
    this.primes = primes;
    unit = (double) (2 * Long.highestOneBit(modulus.value()));
  }

  @Override
  public int columns() {
    return ROW;
  }

  @Override
  public int rowLength() {
    return ROW;
  }

  /** Their rests, of half a unit each, add up to at most 2^51, and their sum is below 2^51 M. */
  @Override
  public int maxTerms() {
    return (int) Math.min(1 << 30, 0x1p52 / unit);
  }

  @Override
  public void load(Grid tile, Grid elements, int planeStride, int rows, double sign) {
    DoubleVector p = broadcast(SPECIES, primes[0].value);
    DoubleVector overP = broadcast(SPECIES, -primes[0].inverse);
    DoubleVector m = broadcast(SPECIES, modulus.value);
    DoubleVector overM = broadcast(SPECIES, -modulus.inverse);
    DoubleVector rounder = broadcast(SPECIES, Modulus.ROUNDER);
    DoubleVector signs = broadcast(SPECIES, sign);
    for (int i = 0; i != rows * ROW; i += LANES) {
      int from = elements.offset + i / ROW * elements.stride + (i & ROW - 1);
      DoubleVector x = fromArray(SPECIES, elements.data, from).mul(signs);
      x = x.fma(overP, rounder).sub(rounder).fma(p, x);
      x.fma(overM, rounder).sub(rounder).fma(m, x).intoArray(tile.data, tile.offset + i);
    }
  }

  @Override
  public void store(Grid elements, int planeStride, Grid tile, int rows) {
    for (int plane = 0; plane < primes.length; plane++) {
      Kernels.get().copy(elements.from(0, plane * planeStride), tile, rows, ROW);
    }
  }

  /** Added to a rounder, a product leaves its whole units in one sum and its rest in another. */
  @Override
  public void run(Grid tile, Program program) {
    DoubleVector m = broadcast(SPECIES, modulus.value);
    DoubleVector overM = broadcast(SPECIES, -modulus.inverse);
    DoubleVector rounder = broadcast(SPECIES, Modulus.ROUNDER);
    DoubleVector units = broadcast(SPECIES, Modulus.ROUNDER * unit);
    double[] data = tile.data;
    int[] sums = program.sums();
    int up = program.up();
    int down = program.down();
    int to = tile.offset + program.target();
    for (int entry = 0; entry != sums.length; entry += ENTRIES, to += ROW) {
      int a = tile.offset + sums[entry] & INDEX;
      int b = tile.offset + sums[entry + 1] & INDEX;
      DoubleVector low0 = fromArray(SPECIES, data, a).add(fromArray(SPECIES, data, b));
      DoubleVector low1 =
          fromArray(SPECIES, data, a + LANES).add(fromArray(SPECIES, data, b + LANES));
      DoubleVector low2 =
          fromArray(SPECIES, data, a + 2 * LANES).add(fromArray(SPECIES, data, b + 2 * LANES));
      DoubleVector low3 =
          fromArray(SPECIES, data, a + 3 * LANES).add(fromArray(SPECIES, data, b + 3 * LANES));
      DoubleVector high0 = units;
      DoubleVector high1 = units;
      DoubleVector high2 = units;
      DoubleVector high3 = units;
      a = tile.offset + sums[entry + 2];
      b = tile.offset + sums[entry + 3];
      for (int end = a + sums[entry + 4] * up; a != end; a += up, b -= down) {
        a &= INDEX;
        b &= INDEX;
        DoubleVector x = fromArray(SPECIES, data, a);
        DoubleVector y = fromArray(SPECIES, data, b);
        DoubleVector next = x.fma(y, high0);
        low0 = low0.add(x.fma(y, high0.sub(next)));
        high0 = next;
        x = fromArray(SPECIES, data, a + LANES);
        y = fromArray(SPECIES, data, b + LANES);
        next = x.fma(y, high1);
        low1 = low1.add(x.fma(y, high1.sub(next)));
        high1 = next;
        x = fromArray(SPECIES, data, a + 2 * LANES);
        y = fromArray(SPECIES, data, b + 2 * LANES);
        next = x.fma(y, high2);
        low2 = low2.add(x.fma(y, high2.sub(next)));
        high2 = next;
        x = fromArray(SPECIES, data, a + 3 * LANES);
        y = fromArray(SPECIES, data, b + 3 * LANES);
        next = x.fma(y, high3);
        low3 = low3.add(x.fma(y, high3.sub(next)));
        high3 = next;
      }
      to &= INDEX;
      DoubleVector x = high0.sub(units);
      x = x.fma(overM, rounder).sub(rounder).fma(m, x).add(low0);
      x.fma(overM, rounder).sub(rounder).fma(m, x).intoArray(data, to);
      x = high1.sub(units);
      x = x.fma(overM, rounder).sub(rounder).fma(m, x).add(low1);
      x.fma(overM, rounder).sub(rounder).fma(m, x).intoArray(data, to + LANES);
      x = high2.sub(units);
      x = x.fma(overM, rounder).sub(rounder).fma(m, x).add(low2);
      x.fma(overM, rounder).sub(rounder).fma(m, x).intoArray(data, to + 2 * LANES);
      x = high3.sub(units);
      x = x.fma(overM, rounder).sub(rounder).fma(m, x).add(low3);
      x.fma(overM, rounder).sub(rounder).fma(m, x).intoArray(data, to + 3 * LANES);
    }
  }
}
