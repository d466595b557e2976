package io.polyeval.ring.schoolbook;

import static org.assertj.core.api.Assertions.assertThat;

import io.polyeval.ring.Elements;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.batch.Batch;
import io.polyeval.ring.batch.BatchRing;
import io.polyeval.ring.batch.Scope;
import io.polyeval.ring.batch.TreeFoot;
import io.polyeval.ring.modular.ResidueRings;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every height of the foot against BigInteger, on both sides of each change of form. */
class SchoolbookFootTest {
  /** The widest tile, twice. */
  private static final int COLUMNS = 64;

  private static final int SIZE = 1 << 12;

  private final Random random = new Random(3);

  static Stream<BigInteger> moduli() {
    return Stream.concat(
        Stream.of(2L, 3L, 998_244_353L, (11L << 43) + 1, (1L << 49) - (7L << 12) + 1)
            .map(BigInteger::valueOf),
        Stream.of(16, 18, 30, 41, 42, 43, 44, 48, 49, 50, 61, 63, 64)
            .map(BigInteger.ONE::shiftLeft)
            .flatMap(power -> Stream.of(power.subtract(BigInteger.ONE), power.shiftRight(1))));
  }

  @ParameterizedTest
  @MethodSource("moduli")
  void agreesWithLinearFactorsOneByOne(BigInteger m) {
    IntegersMod domain = new IntegersMod(m);
    BatchRing ring = ResidueRings.of(domain, SIZE, SIZE);
    TreeFoot foot = ring.treeFoot().orElseThrow();
    assertThat(foot.height(1, true)).isZero();
    assertThat(foot.height(SIZE, false)).isPositive();
    for (int n = 2; n <= 1 << foot.height(SIZE, true); n *= 2) {
      BigInteger[] points = draw(m, n);
      BigInteger[] state = draw(m, n);
      try (Scope scope = Scope.open()) {
        Batch h = load(ring, domain, points);
        Batch u = load(ring, domain, state);
        WordArray vanishing = (WordArray) ring.store(foot.vanishing(h));
        WordArray values = (WordArray) ring.store(foot.values(h, u));
        WordArray sums = (WordArray) ring.store(foot.combine(h, u));
        for (int c : new int[] {0, 1, 2, 3, 4, COLUMNS / 2, COLUMNS - 1}) {
          BigInteger[] roots = column(points, c);
          BigInteger[] terms = column(state, c);
          BigInteger[] gamma = vanishing(roots, m);
          assertThat(column(vanishing, c)).isEqualTo(Arrays.copyOf(gamma, n));
          assertThat(column(values, c)).isEqualTo(values(gamma, roots, terms, m));
          assertThat(column(sums, c)).isEqualTo(combination(gamma, roots, terms, m));
        }
      }
    }
  }

  @Test
  void leavesSeveralWordsToTheTransforms() {
    IntegersMod domain = new IntegersMod(BigInteger.ONE.shiftLeft(65).add(BigInteger.ONE));
    assertThat(ResidueRings.of(domain, SIZE, SIZE).treeFoot()).isEmpty();
  }

  /** The first columns hold the largest words, the largest centred residues, and zeros. */
  private BigInteger[] draw(BigInteger m, int rows) {
    BigInteger[] edges = {
      m.subtract(BigInteger.ONE),
      m.shiftRight(1),
      m.shiftRight(1).add(BigInteger.ONE),
      BigInteger.ZERO
    };
    BigInteger[] table = new BigInteger[rows * COLUMNS];
    Arrays.setAll(
        table,
        i -> (i % COLUMNS < edges.length ? edges[i % COLUMNS] : new BigInteger(99, random)).mod(m));
    return table;
  }

  private static Batch load(BatchRing ring, IntegersMod domain, BigInteger[] table) {
    Elements.Builder builder = domain.builder();
    Stream.of(table).forEach(builder::add);
    return ring.load(builder.build(), 0, table.length / COLUMNS, COLUMNS);
  }

  private static BigInteger[] column(WordArray table, int column) {
    return column(
        Arrays.stream(table.words())
            .mapToObj(word -> new BigInteger(Long.toUnsignedString(word)))
            .toArray(BigInteger[]::new),
        column);
  }

  private static BigInteger[] column(BigInteger[] table, int column) {
    BigInteger[] entries = new BigInteger[table.length / COLUMNS];
    Arrays.setAll(entries, row -> table[row * COLUMNS + column]);
    return entries;
  }

  private static BigInteger[] vanishing(BigInteger[] roots, BigInteger m) {
    BigInteger[] gamma = new BigInteger[roots.length + 1];
    Arrays.fill(gamma, BigInteger.ZERO);
    gamma[0] = BigInteger.ONE;
    for (BigInteger root : roots) {
      for (int k = roots.length; k >= 0; k--) {
        gamma[k] =
            (k > 0 ? gamma[k - 1] : BigInteger.ZERO).subtract(root.multiply(gamma[k])).mod(m);
      }
    }
    return gamma;
  }

  /** If U = floor(z^n g/Γ), then g is the upper half of UΓ. */
  private static BigInteger[] values(
      BigInteger[] gamma, BigInteger[] roots, BigInteger[] fraction, BigInteger m) {
    int n = roots.length;
    BigInteger[] values = new BigInteger[n];
    Arrays.fill(values, BigInteger.ZERO);
    for (int k = n - 1; k >= 0; k--) {
      BigInteger coefficient = BigInteger.ZERO;
      for (int j = k; j < n; j++) {
        coefficient = coefficient.add(fraction[j].multiply(gamma[n + k - j]));
      }
      for (int i = 0; i < n; i++) {
        values[i] = values[i].multiply(roots[i]).add(coefficient).mod(m);
      }
    }
    return values;
  }

  private static BigInteger[] combination(
      BigInteger[] gamma, BigInteger[] roots, BigInteger[] weights, BigInteger m) {
    BigInteger[] sum = new BigInteger[roots.length];
    Arrays.fill(sum, BigInteger.ZERO);
    for (int i = 0; i < roots.length; i++) {
      BigInteger quotient = BigInteger.ZERO;
      for (int k = roots.length - 1; k >= 0; k--) {
        quotient = quotient.multiply(roots[i]).add(gamma[k + 1]).mod(m);
        sum[k] = sum[k].add(weights[i].multiply(quotient)).mod(m);
      }
    }
    return sum;
  }
}
