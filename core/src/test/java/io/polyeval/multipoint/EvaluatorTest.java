package io.polyeval.multipoint;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polyeval.multipoint.descent.BlockShape;
import io.polyeval.multipoint.descent.CyclicEntry;
import io.polyeval.multipoint.descent.EvalMethod;
import io.polyeval.multipoint.descent.HornerEvaluation;
import io.polyeval.multipoint.descent.TreeEvaluation;
import io.polyeval.multipoint.tree.ProductTree;
import io.polyeval.ring.Domain;
import io.polyeval.ring.DoubleArray;
import io.polyeval.ring.Doubles;
import io.polyeval.ring.Elements;
import io.polyeval.ring.Extension;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.Naive;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.registry.Rings;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class EvaluatorTest {
  private static final long MEMORY = 1L << 30;
  private static final IntegersMod P30 = IntegersMod.of(998_244_353);

  private final Random random = new Random(2);

  private static List<Elements> run(
      Domain domain, List<Elements> polynomials, Elements points, Algorithm algorithm, int block) {
    Plan plan = Plan.choose(domain, polynomials, points.size(), algorithm, block, MEMORY);
    return Evaluator.of(domain, polynomials, plan).evaluate(points);
  }

  @ParameterizedTest
  @MethodSource("io.polyeval.ring.Naive#domains")
  void everyAlgorithmAgreesWithTheOracle(Domain domain) {
    Naive naive = new Naive(domain);
    int[][] shapes = {
      {0, 5, 0},
      {5, 0, 0},
      {1, 1, 0},
      {2, 3, 1},
      {9, 7, 2},
      {16, 16, 16},
      {17, 33, 16},
      {15, 130, 16},
      {150, 13, 4},
      {40, 21, 0}
    };
    for (int[] shape : shapes) {
      List<Elements> polynomials =
          List.of(naive.random(random, shape[0]), naive.largest(shape[0] / 2), domain.elements());
      Elements points = naive.random(random, shape[1]);
      List<Elements> expected = polynomials.stream().map(g -> naive.evaluate(g, points)).toList();
      for (Algorithm algorithm : Algorithm.values()) {
        assertThat(run(domain, polynomials, points, algorithm, shape[2]))
            .as("%s at %d by %d", algorithm, shape[0], shape[1])
            .isEqualTo(expected);
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"SCR", "TRANSPOSED", "MONTGOMERY", "MOENCK"})
  void subtreesOfEveryTierAgreeKeptOrRebuilt(Algorithm algorithm) {
    for (IntegersMod domain : List.of(P30, Naive.near(64, -59))) {
      Naive naive = new Naive(domain);
      int planes = domain == P30 ? 1 : 4;
      int[][] shapes = {
        {ProductTree.SMALL_SUBTREE / planes, 256},
        {2 * ProductTree.SMALL_SUBTREE / planes, 2 * ProductTree.SMALL_SUBTREE / planes},
        {
          4 * ProductTree.LARGE_SUBTREE / planes,
          2 * ProductTree.LARGE_SUBTREE / planes / ProductTree.MIN_ROOTS
        }
      };
      for (int[] shape : shapes) {
        Elements g = naive.random(random, shape[1] + shape[1] / 256 % 2);
        Elements points = naive.random(random, shape[0]);
        BlockShape layout =
            new BlockShape(
                EvalMethod.valueOf(algorithm.name()),
                shape[1],
                shape[0],
                shape[0] <= ProductTree.SMALL_SUBTREE);
        Elements values =
            TreeEvaluation.evaluate(Rings.modular(domain), List.of(g), points, layout, null).get(0);
        for (int i = 0; i < points.size(); i += 1 + random.nextInt(points.size() / 32)) {
          assertThat(values.slice(i, i + 1)).isEqualTo(Horner.valueAt(domain, g, points, i));
        }
      }
    }
  }

  @ParameterizedTest
  @EnumSource(Algorithm.class)
  void rootsAndRepeatedPointsGiveZero(Algorithm algorithm) {
    Elements roots = P30.elements(0, 1, 1, 1, -1, 5, 5, 7, 0);
    Elements g = Interpolation.vanishing(P30, roots);
    assertThat(g.size()).isEqualTo(roots.size() + 1);
    assertThat(run(P30, List.of(g), roots, algorithm, 0).get(0).trimmed().size()).isZero();
  }

  /** Modulo 12289 every third point is a 4096th root of unity, and leaves the tree. */
  @Test
  void rootsOfUnityAmongThePointsTakeTheirValuesFromTheTransform() {
    for (IntegersMod domain : List.of(IntegersMod.of(12289), P30)) {
      Naive naive = new Naive(domain);
      for (int block = CyclicEntry.MIN_BLOCK / 2; block <= 4096; block *= 2) {
        List<Elements> polynomials = List.of(naive.random(random, block), naive.largest(1));
        Elements points = naive.random(random, 9 * block - 1);
        assertThat(run(domain, polynomials, points, Algorithm.TRANSPOSED, block))
            .isEqualTo(run(domain, polynomials, points, Algorithm.HORNER, 0));
      }
    }
  }

  @Test
  void hornerCrossesItsPiecesAndStrips() {
    IntegersMod domain = Naive.near(61, -1);
    Naive naive = new Naive(domain);
    for (int offset = -1; offset <= 1; offset++) {
      Elements g = naive.random(random, HornerEvaluation.PIECE + offset);
      Elements points = naive.random(random, HornerEvaluation.STRIP + offset);
      assertThat(run(domain, List.of(g), points, Algorithm.HORNER, 0).get(0))
          .isEqualTo(naive.evaluate(g, points));
    }
  }

  @ParameterizedTest
  @EnumSource(Algorithm.class)
  void evaluatesModuloALongReduciblePolynomial(Algorithm algorithm) {
    Elements roots = new Naive(P30).random(random, 1100);
    Extension domain = new Extension(P30, (WordArray) Interpolation.vanishing(P30, roots));
    Naive naive = new Naive(domain);
    Elements g = naive.random(random, 6);
    Elements points = naive.random(random, 5);
    Elements values = run(domain, List.of(g), points, algorithm, 0).get(0);
    // Putting a root for t maps the extension onto the base.
    Elements root = roots.slice(3, 4);
    Naive base = new Naive(P30);
    assertThat(image(domain, values, root))
        .isEqualTo(base.evaluate(image(domain, g, root), image(domain, points, root)));
  }

  private static Elements image(Extension domain, Elements elements, Elements root) {
    Elements result = P30.elements();
    for (int i = 0; i < elements.size(); i++) {
      Elements polynomial = domain.coefficients((WordArray) elements, i);
      result = result.concat(List.of(new Naive(P30).evaluate(polynomial, root)));
    }
    return result;
  }

  @Test
  void doublesTakeHornerOnly() {
    Domain domain = Doubles.INSTANCE;
    Elements g = new DoubleArray(random.doubles(20, -1, 1).toArray());
    Elements points = new DoubleArray(random.doubles(75, -2, 2).toArray());
    Elements values = Evaluator.evaluate(domain, g, points);
    for (int i = 0; i < points.size(); i++) {
      assertThat(values.slice(i, i + 1)).isEqualTo(Horner.valueAt(domain, g, points, i));
    }
    assertThat(Evaluator.evaluate(domain, domain.elements(1, 2, 3), new DoubleArray(0.5)))
        .isEqualTo(new DoubleArray(2.75));
    assertThatThrownBy(() -> run(domain, List.of(g), points, Algorithm.SCR, 0))
        .hasMessageContaining("unstable");
  }

  @Test
  void plansFollowTheSizesAndTheMemory() {
    assertThat(Plan.choose(P30, 8, 1, 1 << 20, Algorithm.AUTO, 0, MEMORY).algorithm())
        .isEqualTo(Algorithm.HORNER);
    Plan roomy = Plan.choose(P30, 1 << 20, 1, 1L << 62, Algorithm.AUTO, 0, MEMORY);
    Plan tight = Plan.choose(P30, 1 << 20, 1, 1L << 62, Algorithm.AUTO, 0, MEMORY / 8);
    assertThat(roomy.algorithm()).isEqualTo(Algorithm.TRANSPOSED);
    assertThat(tight.blockSize()).isLessThan(roomy.blockSize());
    assertThat(tight.bytesPerTask()).isLessThanOrEqualTo(MEMORY / 8);
    assertThatThrownBy(() -> Plan.choose(P30, 8, 1, 8, Algorithm.AUTO, 3, MEMORY))
        .hasMessageContaining("power of two");
  }
}
