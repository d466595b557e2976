package io.polyeval.simd;

import static org.assertj.core.api.Assertions.assertThat;

import io.polyeval.simd.elementwise.Kernels;
import io.polyeval.simd.elementwise.ScalarKernels;
import io.polyeval.simd.elementwise.ScalarWordKernels;
import io.polyeval.simd.elementwise.VectorKernels;
import io.polyeval.simd.elementwise.VectorWordKernels;
import io.polyeval.simd.elementwise.WordKernels;
import io.polyeval.simd.transform.Butterflies;
import io.polyeval.simd.transform.ScalarButterflies;
import io.polyeval.simd.transform.VectorButterflies;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Both twins against BigInteger, at awkward lengths and at the edges of their stated bounds. */
class KernelsTest {
  private static final long LARGEST = (1L << Modulus.MAX_BITS) - 1;
  private static final double LOOSE = 1.9;
  private static final int ROWS = 3;
  private static final int[] RUNS = {0, 1, 7, 8, 9, 31, 32, 33, 72};
  private static final List<Kernels> TWINS = List.of(new ScalarKernels(), new VectorKernels());

  private final Random random = new Random(7);

  /** Half of the entries lie at the bound. */
  private Grid grid(int rows, int run, double bound) {
    long limit = (long) bound;
    double[] data = new double[5 + rows * (run + 3)];
    Arrays.setAll(
        data,
        i ->
            (double) (random.nextBoolean() ? limit : random.nextLong(limit + 1))
                * (random.nextInt(4) == 0 ? -1 : 1));
    return new Grid(data, 5, run + 3);
  }

  private static BigInteger at(Grid grid, int row, int column) {
    return BigInteger.valueOf((long) grid.data[grid.from(row, column).offset]);
  }

  private static void assertRow(
      Grid actual, int row, int run, long p, double bound, IntFunction<BigInteger> expected) {
    for (int i = 0; i < run; i++) {
      BigInteger found = at(actual, row, i);
      assertThat(found.subtract(expected.apply(i)).mod(BigInteger.valueOf(p))).isZero();
      assertThat(found.abs().doubleValue()).isLessThanOrEqualTo(bound * p + 1);
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {2, 3, 998_244_353, (11L << 43) + 1, (31L << 40) + 1, 1L << 48, LARGEST})
  void entrywiseKernelsKeepTheirBounds(long p) {
    Modulus modulus = new Modulus(p);
    BigInteger half = BigInteger.valueOf(p / 2);
    for (Kernels kernels : TWINS) {
      for (int run : RUNS) {
        Grid a = grid(ROWS, run, LOOSE * p);
        Grid b = grid(ROWS, run, LOOSE * p);
        Grid c = grid(ROWS, run, 0);
        int last = ROWS - 1;
        IntFunction<BigInteger> x = i -> at(a, last, i);
        IntFunction<BigInteger> y = i -> at(b, last, i);
        kernels.multiply(c, a, b, ROWS, run, modulus);
        assertRow(c, last, run, p, 0.96, i -> x.apply(i).multiply(y.apply(i)));
        Grid pairs = grid(ROWS, 2 * run, (double) p);
        Grid crossed = grid(ROWS, 2 * run, 0);
        kernels.multiplyCrosswise(crossed, a, pairs, ROWS, run, modulus);
        for (int side : new int[] {0, run}) {
          Grid other = pairs.from(0, run - side);
          assertRow(
              crossed.from(0, side),
              last,
              run,
              p,
              0.96,
              i -> x.apply(i).multiply(at(other, last, i)));
        }
        kernels.copy(c, b, ROWS, run);
        kernels.multiplyAdd(c, a, b, ROWS, run, modulus);
        assertRow(c, last, run, p, 1.47, i -> x.apply(i).multiply(y.apply(i)).add(y.apply(i)));
        kernels.add(c, a, b, -1, ROWS, run, modulus);
        assertRow(c, last, run, p, 0.5, i -> x.apply(i).subtract(y.apply(i)));
        kernels.scale(c, a, half.doubleValue(), ROWS, run, modulus);
        assertRow(c, last, run, p, 0.62, i -> x.apply(i).multiply(half));
        kernels.combine(c, a, half.doubleValue(), b, -half.doubleValue(), ROWS, run, modulus);
        assertRow(c, last, run, p, 1.24, i -> x.apply(i).subtract(y.apply(i)).multiply(half));
        Grid huge = grid(ROWS, run, 0x1p52 - 2);
        kernels.reduce(c, huge, ROWS, run, modulus);
        assertRow(c, last, run, p, 0.5, i -> at(huge, last, i));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {2, 998_244_353, (1L << 42) - 1, 1L << 48, LARGEST})
  void sumsOfRowsHoldAtTheLargestProducts(long p) {
    for (int count : new int[] {1, 7, 8, 9, 17, 1024, 1025}) {
      Grid terms = grid(count, 33, p - 1);
      Grid weights = grid(1, count, p - 1);
      for (int term = 0; term < count; term++) {
        terms.data[terms.from(term, 0).offset] =
            Math.copySign((double) (p - 1), weights.data[weights.offset + term]);
      }
      for (Kernels kernels : TWINS) {
        Grid sums = grid(1, 33, 0);
        kernels.dot(sums, terms, weights, count, 33, new Modulus(p));
        assertRow(sums, 0, 33, p, 0.5, i -> dot(terms, weights, count, i));
      }
    }
  }

  private static BigInteger dot(Grid terms, Grid weights, int count, int column) {
    BigInteger sum = BigInteger.ZERO;
    for (int term = 0; term < count; term++) {
      sum = sum.add(at(terms, term, column).multiply(at(weights, 0, term)));
    }
    return sum;
  }

  @Test
  void rotatesEveryNarrowShape() {
    for (Kernels kernels : TWINS) {
      for (int shape = 0; shape < 125; shape++) {
        int period = 1 << (shape % 5);
        int run = 1 << (shape / 5 % 5);
        int rows = new int[] {1, 8, 15, 16, 41}[shape / 25];
        Grid source = new Grid(random.doubles(rows * period).toArray(), 0, period);
        Grid target = new Grid(new double[rows * run], 0, run);
        kernels.rotate(target, source, rows, period, period / 2);
        for (int i = 0; i < rows * run; i++) {
          assertThat(target.data[i])
              .isEqualTo(source.data[i / run * period + (i % run + period / 2) % period]);
        }
      }
    }
  }

  @Test
  void multipliesWithoutFusedMultiplyAdd() {
    Modulus modulus = new Modulus(LARGEST);
    Grid a = grid(2, 200, LOOSE * LARGEST);
    Grid c = grid(1, 200, 0);
    for (int i = 0; i < 200; i++) {
      c.data[c.offset + i] =
          modulus.multiplyWithoutFma(at(a, 0, i).doubleValue(), at(a, 1, i).doubleValue());
    }
    assertRow(c, 0, 200, LARGEST, 0.5, i -> at(a, 0, i).multiply(at(a, 1, i)));
  }

  /** c 2^k + 1 at the edge of the short Proth form, on both sides, for a small and a large k. */
  @ParameterizedTest
  @ValueSource(
      longs = {
        3,
        998_244_353,
        47_453_131,
        47_453_135,
        (1L << 48) + 1,
        (3L << 47) + 1,
        (31L << 40) + 1,
        (33L << 40) + 1,
        LARGEST
      })
  void butterflyTwinsAgreeAndStayLoose(long modulus) {
    Modulus p = new Modulus(modulus);
    double[] w = grid(1, 256, modulus / 2.0).data;
    Butterflies vector = new VectorButterflies();
    for (int span : new int[] {1, 2, 4, 8, 16}) {
      for (int pass = 0; pass < (span < vector.lanes() ? 2 : 4); pass++) {
        Grid expected = grid(1, 16 * span, LOOSE * modulus);
        Grid actual = new Grid(expected.data.clone(), expected.offset, 0);
        run(new ScalarButterflies(), pass, expected, span, w, p);
        run(vector, pass, actual, span, w, p);
        assertRow(actual, 0, 16 * span, modulus, LOOSE, i -> at(expected, 0, i));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      longs = {
        3,
        998_244_353,
        1L << 43,
        (1L << 43) + 1,
        1L << 45,
        (1L << 45) + 1,
        1L << 46,
        (1L << 46) + 1,
        1L << 47,
        (1L << 47) + 1,
        1L << 48,
        LARGEST
      })
  void blocksMultiplyModuloTheirBinomials(long p) {
    double[] w = grid(1, 32, p / 2.0).data;
    for (Butterflies twin : List.of(new ScalarButterflies(), new VectorButterflies())) {
      int lanes = twin.lanes();
      for (int blocks : new int[] {1, 31, 32, 33}) {
        // At p/2 the reduced operands are largest.
        for (double bound : new double[] {LOOSE * p, p / 2.0}) {
          Grid a = grid(1, blocks * lanes, bound);
          Grid b = grid(1, blocks * lanes, bound);
          Grid c = new Grid(a.data.clone(), a.offset, 0);
          twin.multiplyBlocks(c, b, blocks, 3, w, new Modulus(p));
          assertRow(c, 0, blocks * lanes, p, LOOSE, i -> blockProduct(a, b, i, lanes, w));
        }
      }
    }
  }

  private static BigInteger blockProduct(Grid a, Grid b, int index, int lanes, double[] w) {
    int block = 3 + index / lanes;
    BigInteger wrap = BigInteger.valueOf((long) w[block / 2] * (1 - 2 * (block % 2)));
    BigInteger sum = BigInteger.ZERO;
    for (int j = 0; j < lanes; j++) {
      BigInteger factor =
          j > index % lanes ? at(b, 0, index - j + lanes).multiply(wrap) : at(b, 0, index - j);
      sum = sum.add(at(a, 0, index / lanes * lanes + j).multiply(factor));
    }
    return sum;
  }

  @Test
  void halvesHoldWordsAndSumsExactly() {
    for (WordKernels twin : List.of(new ScalarWordKernels(), new VectorWordKernels())) {
      for (int run : RUNS) {
        long[] words = random.longs(run + 1).map(word -> word % 3 == 0 ? -1 : word).toArray();
        Grid halves = grid(2, run, 0);
        Grid residues = grid(1, run, 0);
        twin.split(halves, words, 1, run);
        twin.reduce(residues, halves, run, new Modulus(LARGEST));
        assertRow(
            residues,
            0,
            run,
            LARGEST,
            0.51,
            i -> new BigInteger(Long.toUnsignedString(words[i + 1])));

        // The last term cancels the others but for a word, as a quotient does.
        Grid terms = grid(4, run, 0.62 * LARGEST);
        Grid limbs = grid(2, 4, 0x1p31);
        limbs.data[limbs.from(1, 3).offset] = 1 - 0x1p32;
        IntFunction<BigInteger> sum =
            i -> dot(terms, limbs.from(1, 0), 4, i).shiftLeft(32).add(dot(terms, limbs, 4, i));
        BigInteger last = at(limbs, 1, 3).shiftLeft(32).add(at(limbs, 0, 3));
        for (int i = 0; i < run; i++) {
          terms.data[terms.from(3, i).offset] -= sum.apply(i).divide(last).doubleValue();
        }
        twin.dot(halves, terms, limbs, 4, run);
        twin.reduce(residues, halves, run, new Modulus(LARGEST));
        assertRow(residues, 0, run, LARGEST, 0.51, sum);
        twin.join(words, 0, halves, run, -1);
        for (int i = 0; i < run; i++) {
          BigInteger modulus = BigInteger.ONE.shiftLeft(Long.SIZE).subtract(BigInteger.ONE);
          assertThat(words[i]).isEqualTo(sum.apply(i).mod(modulus).longValue());
        }
      }
    }
  }

  @Test
  void exactSumsComeInRestsAndUnits() {
    for (WordKernels twin : List.of(new ScalarWordKernels(), new VectorWordKernels())) {
      for (int run : RUNS) {
        for (int count : new int[] {1, 2, 16}) {
          Grid terms = grid(count, run, 0x1p50);
          Grid weights = grid(1, count, 0x1p48 / count / count);
          Grid sums = grid(2, run, 0);
          long unit = (1L << 47) / count;
          twin.exactDot(sums, terms, weights, count, run, (double) unit);
          for (int i = 0; i < run; i++) {
            assertThat(at(sums, 1, i).multiply(BigInteger.valueOf(unit)).add(at(sums, 0, i)))
                .isEqualTo(dot(terms, weights, count, i));
            assertThat(at(sums, 0, i).abs().longValue())
                .isLessThanOrEqualTo(unit / 2 * (count + 1));
          }
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {2, 3, 4, 998_244_353, 1L << 48, LARGEST})
  void wordsAreTheLeastRepresentatives(long p) {
    for (Kernels kernels : TWINS) {
      for (int run : new int[] {0, 1, 9, 255, 256, 257, 777}) {
        Grid source = grid(1, run, 0x1p51);
        for (int i = 0; i < run; i += 2) {
          source.data[source.offset + i] = (double) ((i / 2 % 7 - 3) * p / 2 + i / 14 % 3 - 1);
        }
        long[] words = new long[run + 1];
        kernels.toWords(words, 1, source, run, new Modulus(p));
        for (int i = 0; i < run; i++) {
          assertThat(words[i + 1]).isEqualTo(Math.floorMod(at(source, 0, i).longValue(), p));
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {998_244_353, (11L << 43) + 1, (7L << 44) + 1, (1L << 47) + 1, LARGEST})
  void aReducingPassFollowsTheMostLazyOnes(long modulus) {
    Modulus p = new Modulus(modulus);
    double[] w = grid(1, 512, modulus / 2.0).data;
    Butterflies vector = new VectorButterflies();
    int length = vector.lanes() << 2 * (Butterflies.MAX_LAZY + 1);
    Grid expected = grid(1, length, LOOSE * modulus);
    Grid actual = new Grid(expected.data.clone(), expected.offset, 0);
    for (int pass = 0, blocks = 1; pass <= Butterflies.MAX_LAZY; pass++, blocks *= 4) {
      int quarter = length / blocks / 4;
      new ScalarButterflies().forward4(expected.data, expected.offset, quarter, blocks, 0, w, p);
      if (pass < Butterflies.MAX_LAZY) {
        vector.lazyForward4(actual.data, actual.offset, quarter, blocks, 0, w, p);
      } else {
        vector.forward4(actual.data, actual.offset, quarter, blocks, 0, w, p);
      }
    }
    assertRow(actual, 0, length, modulus, LOOSE, i -> at(expected, 0, i));
  }

  private static void run(Butterflies twin, int pass, Grid row, int span, double[] w, Modulus p) {
    switch (pass) {
      case 0 -> twin.forward2(row.data, row.offset, span, 8, 8, w, p);
      case 1 -> twin.inverse2(row.data, row.offset, span, 8, 8, w, p);
      case 2 -> twin.forward4(row.data, row.offset, span, 4, 4, w, p);
      default -> twin.inverse4(row.data, row.offset, span, 4, 4, w, p);
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {2, 998_244_353, LARGEST})
  void hornerHoldsAtTheLargestOperands(long p) {
    double[] g = grid(1, 9, p / 2.0).data;
    for (Kernels kernels : TWINS) {
      for (int run : RUNS) {
        Grid points = grid(1, run, LOOSE * p);
        Grid values = new Grid(points.data.clone(), points.offset, 0);
        kernels.horner(values, run, g, 9, new Modulus(p));
        assertRow(
            values,
            0,
            run,
            p,
            1.5,
            i -> {
              BigInteger sum = BigInteger.ZERO;
              for (int k = 8; k >= 0; k--) {
                sum = sum.multiply(at(points, 0, i)).add(BigInteger.valueOf((long) g[k]));
              }
              return sum;
            });
      }
    }
  }
}
