package io.polyeval.ring.binary;

import static org.assertj.core.api.Assertions.assertThat;

import io.polyeval.multipoint.Evaluator;
import io.polyeval.poly.Polynomials;
import io.polyeval.ring.Elements;
import io.polyeval.ring.binary.PackedEvaluator.Way;
import io.polyeval.ring.binary.field.ManyWordField;
import io.polyeval.ring.binary.field.OneWordField;
import io.polyeval.ring.binary.field.TwoWordField;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class PackedEvaluatorTest {
  private static final String RINGS = "io.polyeval.ring.binary.BitOracle#rings";

  private final Random random = new Random(3);

  private static PackedEvaluator evaluator(BitOracle ring) {
    return new PackedEvaluator(ring.domain().polynomial());
  }

  @ParameterizedTest
  @MethodSource(RINGS)
  void hornersRuleHoldsWithAndWithoutTables(BitOracle ring) {
    Elements points = ring.random(random, 5);
    int narrow = OneWordField.MIN_TABLED_USES;
    int all = TwoWordField.WHOLE_TABLE_USES;
    int wide = ManyWordField.TABLED_USES;
    for (int length :
        new int[] {0, 1, 2, wide, wide + 1, narrow, narrow + 1, all, all + 1, 64, 65}) {
      Elements g = ring.random(random, length);
      assertThat(Evaluator.evaluate(ring.domain(), g, points)).isEqualTo(ring.evaluate(g, points));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void theLongestElementsHaveNoTables(int excess) {
    BitOracle ring = BitOracle.random(ManyWordField.MAX_TABLED_WORDS * Long.SIZE + excess);
    Elements g = ring.random(random, ManyWordField.CALL_USES + 1);
    Elements points = ring.random(random, 3);
    assertThat(evaluator(ring).values(g, points)).isEqualTo(ring.evaluate(g, points));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 5, 8, 9, 17})
  void theTableHasEveryValue(int degree) {
    BitOracle ring = BitOracle.random(degree);
    Elements points = ring.random(random, 40);
    for (int length : new int[] {1, 2, 3, 4, 5, 33, 256, 257, 600}) {
      Elements g = ring.random(random, length);
      assertThat(evaluator(ring).values(Way.TABLE, g, points)).isEqualTo(ring.evaluate(g, points));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 24, 64, 65, 128, 129})
  void theTreeAgreesWithHornersRule(int degree) {
    BitOracle ring = BitOracle.random(degree);
    int leaf = PackedTree.LEAF;
    int[][] shapes = {{1, 3}, {9, 1}, {leaf, leaf}, {leaf + 1, 2 * leaf + 1}, {1100, 2 * leaf + 3}};
    for (int[] shape : shapes) {
      Elements g = ring.random(random, shape[0]);
      Elements points = ring.random(random, shape[1]);
      assertThat(evaluator(ring).values(Way.TREE, g, points))
          .isEqualTo(evaluator(ring).values(Way.HORNER, g, points));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {100, 300})
  void pointsShareTheRoomForTheirTables(int degree) {
    BitOracle ring = BitOracle.random(degree);
    Elements g = ring.random(random, ManyWordField.TABLED_USES + 1);
    Elements points = ring.random(random, 65);
    assertThat(evaluator(ring).values(g, points)).isEqualTo(ring.evaluate(g, points));
  }

  @Test
  void eachWayHasItsShapes() {
    assertThat(evaluator(BitOracle.random(8)).cheapest(32, 1 << 15)).isEqualTo(Way.TABLE);
    assertThat(evaluator(BitOracle.random(16)).cheapest(32, 100)).isEqualTo(Way.HORNER);
    assertThat(evaluator(BitOracle.random(128)).cheapest(1 << 16, 1 << 16)).isEqualTo(Way.TREE);
  }

  @ParameterizedTest
  @MethodSource(RINGS)
  void productsAgreeWithTheSchoolbookRule(BitOracle ring) {
    Elements a = ring.random(random, 13);
    for (Elements b : List.of(ring.random(random, 1), ring.random(random, 6), a)) {
      List<BigInteger> left = ring.numbers(a);
      List<BigInteger> right = ring.numbers(b);
      int length = a.size() + b.size() - 1;
      List<BigInteger> expected = new ArrayList<>(Collections.nCopies(length, BigInteger.ZERO));
      for (int i = 0; i < a.size(); i++) {
        for (int j = 0; j < b.size(); j++) {
          expected.set(i + j, expected.get(i + j).xor(ring.multiply(left.get(i), right.get(j))));
        }
      }
      assertThat(ring.numbers(Polynomials.multiply(ring.domain(), a, b).slice(0, length)))
          .isEqualTo(expected);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {5, 64, 100, 129})
  void powerSumsAreTheSameByATree(int degree) {
    BitOracle ring = BitOracle.random(degree);
    int least = PackedPowerSums.MIN_TREE;
    PackedEvaluator evaluator = evaluator(ring);
    for (int count : new int[] {least, least + 77}) {
      Elements points = ring.random(random, count);
      Elements byPowers = evaluator.powerSums(points, least - 1).orElseThrow();
      assertThat(evaluator.powerSums(points, least + 2).orElseThrow().slice(0, least - 1))
          .isEqualTo(byPowers);
      BigInteger cubes =
          ring.numbers(points).stream()
              .map(x -> ring.multiply(x, ring.multiply(x, x)))
              .reduce(BigInteger.ZERO, BigInteger::xor);
      assertThat(ring.numbers(byPowers.slice(3, 4))).containsExactly(cubes);
    }
  }
}
