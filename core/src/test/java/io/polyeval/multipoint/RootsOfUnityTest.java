package io.polyeval.multipoint;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polyeval.multipoint.roots.RootsCheck;
import io.polyeval.ring.CheckFailedException;
import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.Naive;
import io.polyeval.ring.WordArray;
import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class RootsOfUnityTest {
  private static final IntegersMod SMALL = IntegersMod.of(17);
  private static final IntegersMod GOLDILOCKS =
      new IntegersMod(new BigInteger("ffffffff00000001", 16));
  private static final IntegersMod BN254 =
      new IntegersMod(
          new BigInteger("30644e72e131a029b85045b68181585d2833e84879b9709143e1f593f0000001", 16));

  private final Random random = new Random(14);

  static Stream<RootsOfUnity> sets() {
    Domain quadratic = Naive.extension(GOLDILOCKS, -7, 0, 1);
    return Stream.of(
        RootsOfUnity.of(IntegersMod.of(2), 1),
        RootsOfUnity.of(IntegersMod.of(3), 2),
        RootsOfUnity.of(SMALL, 16).bitReversed(),
        RootsOfUnity.of(IntegersMod.of(97), 96).withCoset(IntegersMod.of(97).elements(5)),
        RootsOfUnity.of(IntegersMod.of(998_244_353), 64),
        RootsOfUnity.of(GOLDILOCKS, 1).withCoset(GOLDILOCKS.elements(7)).bitReversed(),
        RootsOfUnity.of(GOLDILOCKS, 85),
        RootsOfUnity.of(GOLDILOCKS, 32).withCoset(GOLDILOCKS.elements(7)).bitReversed(),
        RootsOfUnity.of(BN254, 9).withCoset(BN254.elements(5)),
        RootsOfUnity.of(BN254, 32).withCoset(BN254.elements(-5)),
        RootsOfUnity.of(quadratic, 8).bitReversed(),
        RootsOfUnity.of(quadratic, 16).withCoset(new WordArray(new long[] {3, 4}, 2)),
        RootsOfUnity.of(Naive.extension(IntegersMod.of(3), 1, 0, 1), 8).bitReversed(),
        RootsOfUnity.of(Naive.binary(8, 4, 3, 2, 0), 15));
  }

  @ParameterizedTest
  @MethodSource("sets")
  void rowsOfAnyLengthAgreeWithHornersRuleAndPassTheCheck(RootsOfUnity set) {
    Naive naive = new Naive(set.domain());
    int size = (int) set.size();
    Elements points = set.points(0, size);
    RootsCheck check = new RootsCheck(set.set());
    for (int length : new int[] {1, size / 2 + 1, size, 2 * size + 1, 3}) {
      Elements rows = naive.random(random, 2 * length);
      Elements values = set.evaluateRows(rows, length);
      Elements second = naive.evaluate(rows.slice(length, 2 * length), points);
      assertThat(values)
          .isEqualTo(naive.evaluate(rows.slice(0, length), points).concat(List.of(second)));
      check.verify(rows, length, values);
      if (length <= size) {
        assertThat(set.interpolateRows(values))
            .isEqualTo(
                rows.gather(2 * size, i -> i % size < length ? i / size * length + i % size : -1));
      }
      assertThatThrownBy(() -> check.verify(rows, length, spoiled(values)))
          .isInstanceOf(CheckFailedException.class);
      assertThatThrownBy(() -> check.verify(spoiled(rows), length, values))
          .isInstanceOf(CheckFailedException.class);
    }
    Elements none = set.domain().elements();
    assertThat(set.evaluate(none)).isEqualTo(none.slice(0, size));
    assertThat(set.evaluateRows(none, 5)).isEqualTo(none);
    assertThat(set.interpolateRows(none)).isEqualTo(none);
  }

  private Elements spoiled(Elements numbers) {
    WordArray given = (WordArray) numbers;
    long[] words = given.words().clone();
    int at = random.nextInt(numbers.size()) * given.width();
    words[at] += words[at] == 0 ? 1 : -1;
    return new WordArray(words, given.width());
  }

  @Test
  void theCheckTakesLongRowsAndFindsANumberThatIsNotReduced() {
    IntegersMod ring = IntegersMod.of(65537);
    RootsOfUnity set = RootsOfUnity.of(ring, 1 << 14).withCoset(ring.elements(3)).bitReversed();
    RootsCheck check = new RootsCheck(set.set());
    for (int length : new int[] {5000, 13_000, 1 << 19 | 77}) {
      Elements g = new Naive(ring).random(random, length);
      WordArray values = (WordArray) set.evaluate(g);
      check.verify(g, length, values);
      assertThatThrownBy(() -> check.verify(g, length, spoiled(values)))
          .isInstanceOf(CheckFailedException.class);
      values.words()[9] += 65537;
      assertThatThrownBy(() -> check.verify(g, length, values))
          .isInstanceOf(CheckFailedException.class);
    }
  }

  @Test
  void anyStretchOfThePointsCanBeMade() {
    RootsOfUnity set = RootsOfUnity.of(SMALL, 8).withCoset(SMALL.elements(3));
    assertThat(set.points(0, 8)).isEqualTo(SMALL.elements(3, 10, 5, 11, 14, 7, 12, 6));
    Elements reversed = SMALL.elements(3, 14, 5, 12, 10, 7, 11, 6);
    for (int from = 0; from <= 8; from++) {
      for (int to = from; to <= 8; to++) {
        assertThat(set.bitReversed().points(from, to - from)).isEqualTo(reversed.slice(from, to));
      }
    }
    RootsOfUnity many = RootsOfUnity.of(GOLDILOCKS, 1L << 32);
    assertThat(many.bitReversed().points(1L << 31, 1)).isEqualTo(many.root());
    assertThatThrownBy(() -> many.evaluate(many.root())).hasMessageContaining("fit");
  }

  @ParameterizedTest
  @CsvSource({
    "3b800001, 3",
    "78000001, 31",
    "7f000001, 3",
    "ffffffff00000001, 7",
    "30644e72e131a029b85045b68181585d2833e84879b9709143e1f593f0000001, 5",
    "73eda753299d7d483339d80809a1d80553bda402fffe5bfeffffffff00000001, 7",
    "12ab655e9a2ca55660b44d1e5c37b00159aa76fed00000010a11800000000001, 22",
    "40000000000000000000000000000000224698fc094cf91b992d30ed00000001, 5",
    "40000000000000000000000000000000224698fc0994a8dd8c46eb2100000001, 5",
    "800000000000011000000000000000000000000000000000000000000000001, 3"
  })
  void theGeneratorIsTheLeastPrimitiveRoot(String hex, long generator) {
    BigInteger p = new BigInteger(hex, 16);
    BigInteger root = BigInteger.valueOf(generator).modPow(p.shiftRight(20), p);
    assertThat(((WordArray) RootsOfUnity.of(new IntegersMod(p), 1 << 20).root()).get(0))
        .isEqualTo(root);
  }

  @Test
  void whatHasNoSuchPointsIsRefusedWithTheReason() {
    RootsOfUnity set = RootsOfUnity.of(SMALL, 16);
    assertThatThrownBy(() -> RootsOfUnity.of(SMALL, 0)).hasMessageContaining("at least 1");
    assertThatThrownBy(() -> RootsOfUnity.of(SMALL, 32)).hasMessageContaining("is 2^4");
    assertThatThrownBy(() -> RootsOfUnity.of(IntegersMod.of(9), 2)).hasMessageContaining("prime");
    assertThatThrownBy(() -> RootsOfUnity.of(BN254, 3).bitReversed())
        .hasMessageContaining("power of two");
    assertThatThrownBy(() -> set.withGenerator(SMALL.elements(2)))
        .hasMessageContaining("order 8, not 16");
    assertThatThrownBy(() -> set.withGenerator(SMALL.elements(0))).hasMessageContaining("order");
    assertThatThrownBy(() -> set.withCoset(SMALL.elements(0))).hasMessageContaining("inverse");
    assertThatThrownBy(() -> set.interpolate(SMALL.elements(1))).hasMessageContaining("1 values");
    assertThat(set.withGenerator(SMALL.elements(3))).isEqualTo(set);
  }
}
