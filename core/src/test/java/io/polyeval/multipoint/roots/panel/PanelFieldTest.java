package io.polyeval.multipoint.roots.panel;

import static io.polyeval.multipoint.roots.RootTransformTest.prime;
import static io.polyeval.multipoint.roots.panel.PanelField.GROUP;
import static org.assertj.core.api.Assertions.assertThat;

import io.polyeval.multipoint.roots.panel.WordTile.Rows;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.Naive;
import io.polyeval.ring.WordArray;
import io.polyeval.simd.Grid;
import io.polyeval.simd.panel.ScalarLimbButterflies;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each arithmetic against BigInteger, on the largest limbs that its bounds allow. */
class PanelFieldTest {
  private static final int ROWS = 64;

  private final Random random = new Random(14);

  static Stream<PanelField> fields() {
    Stream<IntegersMod> both = Stream.of(prime(49, 1), prime(64, -1), prime(282, -1));
    Stream<IntegersMod> best = Stream.of(prime(49, -1), prime(63, 1), prime(1024, -1));
    return Stream.concat(
        both.flatMap(
            p -> Stream.of(PanelField.of(p), new LimbField(p, new ScalarLimbButterflies(GROUP)))),
        best.map(PanelField::of));
  }

  /** Returns the weight of a limb as a power of two; the second of a pair carries its own. */
  private static int position(PanelField field, int limb) {
    return field.limbs < 3 ? 0 : limb * (field.field.modulus().bitLength() <= 282 ? 24 : 23);
  }

  private double largest(PanelField field, int limb) {
    BigInteger p = field.field.modulus();
    long less = random.nextInt(1 << 10);
    if (field.limbs == 1) {
      return Math.floor(1.9 * p.doubleValue()) - (double) less;
    }
    if (field.limbs == 2) {
      long most = limb == 0 ? 1L << 36 : Math.min(1L << 36, p.shiftRight(28).longValue());
      return Math.scalb((double) (most - less), 32 * limb);
    }
    return limb + 1 < field.limbs
        ? (double) ((7L << (position(field, 1) - 1)) - less)
        : p.shiftLeft(3).shiftRight(position(field, limb)).doubleValue();
  }

  private Grid extreme(PanelField field) {
    double[] data = new double[ROWS * field.limbs * GROUP];
    for (int i = 0; i < data.length; i++) {
      boolean negative = i % GROUP == 0 || (i % GROUP > 1 && random.nextBoolean());
      data[i] = (negative ? -1 : 1) * largest(field, i / GROUP % field.limbs);
    }
    return new Grid(data, 0, field.limbs * GROUP);
  }

  private static BigInteger[] integers(PanelField field, Grid panel) {
    return IntStream.range(0, ROWS * GROUP)
        .mapToObj(
            i ->
                IntStream.range(0, field.limbs)
                    .mapToObj(
                        limb ->
                            new BigDecimal(
                                    panel
                                        .data[(i / GROUP * field.limbs + limb) * GROUP + i % GROUP])
                                .toBigIntegerExact()
                                .shiftLeft(position(field, limb)))
                    .reduce(BigInteger.ZERO, BigInteger::add))
        .toArray(BigInteger[]::new);
  }

  private static void assertHolds(PanelField field, Grid panel, IntFunction<BigInteger> expected) {
    long[] words = new long[ROWS * GROUP * field.width];
    new WordTile(field, GROUP).storeRows(words, 0, GROUP, new Rows(panel, ROWS, 0));
    IntegersMod.ResidueBuilder residues = field.field.builder();
    IntStream.range(0, ROWS * GROUP).mapToObj(expected).forEach(residues::add);
    assertThat(words).isEqualTo(residues.build().words());
  }

  /** Factors next to p/2, and those that 2^32 takes there, are the largest once prepared. */
  private WordArray factors(IntegersMod field) {
    BigInteger p = field.modulus();
    IntegersMod.ResidueBuilder factors = field.builder();
    WordArray others = (WordArray) new Naive(field).random(random, ROWS);
    factors.add(1); // as in every table of twiddles
    for (int i = 1; i < ROWS; i++) {
      BigInteger half = p.shiftRight(1).add(BigInteger.valueOf(i % 16 - 8));
      BigInteger unshifted = half.multiply(BigInteger.ONE.shiftLeft(32).modInverse(p));
      factors.add(i < 16 ? half : i < 32 ? unshifted : others.get(i));
    }
    return factors.build();
  }

  @ParameterizedTest
  @MethodSource("fields")
  void storesScalesAndMultiplies(PanelField field) {
    WordArray factors = factors(field.field);
    Grid scaled = extreme(field);
    BigInteger[] x = integers(field, scaled);
    assertHolds(field, scaled, i -> x[i]);
    field.scale(scaled, ROWS, field.prepare(factors));
    assertHolds(field, scaled, i -> x[i].multiply(factors.get(i / GROUP)));
    Grid product = extreme(field);
    BigInteger[] y = integers(field, product);
    field.multiply(product, scaled, ROWS);
    assertHolds(field, product, i -> y[i].multiply(x[i]).multiply(factors.get(i / GROUP)));
  }

  @ParameterizedTest
  @MethodSource("fields")
  void splitsBlocks(PanelField field) {
    WordArray factors = factors(field.field);
    Grid panel = extreme(field);
    BigInteger[] x = integers(field, panel);
    assertThat(field.split(panel, 2, ROWS / 2, 0, field.prepare(factors), 5)).isEqualTo(2);
    assertHolds(
        field,
        panel,
        i -> {
          BigInteger product = x[i | GROUP].multiply(factors.get(i / GROUP / 2));
          return x[i & ~GROUP].add((i & GROUP) == 0 ? product : product.negate());
        });
  }

  /** Only rows past {@link WholeRowPass#MAX_SIZE} take two passes under a small prime. */
  @Test
  void bothWaysThroughARowAgree() {
    IntegersMod ring = IntegersMod.of(998_244_353);
    PanelField field = PanelField.of(ring);
    int size = 1 << 17;
    BigInteger root = BigInteger.valueOf(3).modPow(ring.modulus().shiftRight(17), ring.modulus());
    long[] row = ((WordArray) new Naive(ring).random(random, size)).words();
    for (boolean reversed : new boolean[] {false, true}) {
      FourierSum forward = FourierSum.evaluation(ring, size, root, BigInteger.TEN, reversed);
      for (FourierSum sum : new FourierSum[] {forward, forward.inverse()}) {
        long[] whole = new long[size];
        long[] twice = new long[size];
        field.rowPass(sum).apply(whole, 0, row, 0, size);
        new TwoPasses(field, sum).apply(twice, 0, row, 0, size);
        assertThat(twice).isEqualTo(whole);
      }
    }
  }
}
