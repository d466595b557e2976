package io.polyeval.rows;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polyeval.multipoint.Evaluator;
import io.polyeval.multipoint.Progression;
import io.polyeval.multipoint.RootsOfUnity;
import io.polyeval.ring.CheckFailedException;
import io.polyeval.ring.Domain;
import io.polyeval.ring.DoubleArray;
import io.polyeval.ring.Doubles;
import io.polyeval.ring.Elements;
import io.polyeval.ring.Fraction;
import io.polyeval.ring.FractionArray;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.Naive;
import io.polyeval.ring.Rationals;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.plain.FaultSite;
import io.polyeval.ring.registry.Rings;
import io.polyeval.rows.problem.FlatRows;
import io.polyeval.rows.problem.ListedPoints;
import io.polyeval.rows.problem.RootPoints;
import io.polyeval.rows.problem.RowPoints;
import io.polyeval.rows.problem.RowProblem;
import io.polyeval.rows.route.RowPlan;
import io.polyeval.rows.route.RowRoute;
import io.polyeval.rows.route.RowRoutes;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RowMapTest {
  private static final IntegersMod P30 = IntegersMod.of(998_244_353);
  private static final IntegersMod P61 = Naive.near(61, -1);
  private static final long MEMORY = 1L << 30;

  private final Random random = new Random(14);

  private static Elements values(Domain domain, Elements rows, int length, Elements points) {
    Naive naive = new Naive(domain);
    return FlatRows.inSteps(rows, length, 1, g -> naive.evaluate(g, points));
  }

  private static List<RowRoute> routes(RowProblem problem) {
    return RowRoutes.all(problem, 100, MEMORY).stream().map(RowRoutes.Priced::route).toList();
  }

  /** Compares every route, whether or not the planner would choose it, and then the checked map. */
  private static void assertMaps(RowProblem problem, Elements rows, Elements expected) {
    for (RowRoute route : routes(problem)) {
      assertThat(route.prepare().apply(rows))
          .as(
              "%s of %d to %d in %s",
              route.name(), problem.length(), problem.resultLength(), problem.domain())
          .isEqualTo(expected);
    }
    assertThat(RowMap.planned(problem, 100, MEMORY, 1).apply(rows)).isEqualTo(expected);
  }

  /** Returns 0, 1, ... for as long as their differences have inverses. */
  private static RowPoints counting(Domain domain, int most) {
    BigInteger modulus = Rings.modular(domain).base().modulus();
    int count = 1;
    while (count < most && modulus.gcd(BigInteger.valueOf(count)).equals(BigInteger.ONE)) {
      count++;
    }
    return new ListedPoints(domain, domain.elements(LongStream.range(0, count).toArray()));
  }

  @Test
  void everyRouteAgreesWithTheOracleInEveryRing() {
    for (Domain domain : Naive.domains()) {
      Naive naive = new Naive(domain);
      RowPoints to = new ListedPoints(domain, naive.random(random, 5));
      Elements rows = naive.random(random, 7 * 8).concat(List.of(naive.largest(7)));
      assertMaps(RowProblem.evaluation(domain, 7, to), rows, values(domain, rows, 7, to.list()));

      RowPoints from = counting(domain, 3);
      int n = from.size();
      Elements g = rows.slice(0, 9 * n);
      Elements y = values(domain, g, n, from.list());
      assertMaps(RowProblem.interpolation(domain, from), y, g);
      assertMaps(RowProblem.extension(domain, from, to), y, values(domain, g, n, to.list()));
    }
  }

  @ParameterizedTest
  @CsvSource({"1,1", "1,9", "2,2", "9,1", "64,65", "65,64", "300,17", "530,530", "20,600"})
  void everyRouteTakesEveryShape(int length, int count) {
    for (Domain domain : length * count > 10_000 ? List.of(P30) : List.of(P30, P61)) {
      Naive naive = new Naive(domain);
      Elements rows = naive.random(random, 9 * length);
      RowPoints points = counting(domain, count);
      Elements expected =
          FlatRows.inSteps(rows, length, 1, g -> Evaluator.evaluate(domain, g, points.list()));
      assertThat(expected.slice(0, count))
          .isEqualTo(naive.evaluate(rows.slice(0, length), points.list()));
      assertMaps(RowProblem.evaluation(domain, length, points), rows, expected);
      if (length <= count) {
        Elements padded = FlatRows.inSteps(rows, length, 1, g -> g.slice(0, count));
        assertMaps(RowProblem.interpolation(domain, points), expected, padded);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"12,12", "13,29", "47,25"})
  void groupsServeAnyModulusWithoutSmallFactors(int given, int wanted) {
    for (Domain domain :
        List.of(
            IntegersMod.of(47 * 53),
            Naive.near(40, -87),
            Naive.near(64, -59),
            Naive.near(255, -19))) {
      Naive naive = new Naive(domain);
      RowPoints from = counting(domain, given);
      RowPoints to = new ListedPoints(domain, naive.random(random, wanted));
      Elements g =
          naive
              .random(random, (given == 12 ? 128 : 8) * given)
              .concat(List.of(naive.largest(given)));
      Elements y = values(domain, g, given, from.list());
      Elements extended = values(domain, g, given, to.list());
      assertGroupsMap(RowProblem.evaluation(domain, given, to), g, extended);
      assertGroupsMap(RowProblem.interpolation(domain, from), y, g);
      assertGroupsMap(RowProblem.extension(domain, from, to), y, extended);
    }
    RowProblem tooFewNodes =
        RowProblem.evaluation(
            IntegersMod.of(7),
            given,
            new ListedPoints(IntegersMod.of(7), IntegersMod.of(7).elements(new long[wanted])));
    assertThat(grouped(tooFewNodes)).isEmpty();
  }

  private static List<RowRoute> grouped(RowProblem problem) {
    return routes(problem).stream()
        .filter(route -> route.getClass().getSimpleName().equals("GroupedRoute"))
        .toList();
  }

  private static void assertGroupsMap(RowProblem problem, Elements rows, Elements expected) {
    assertThat(grouped(problem))
        .isNotEmpty()
        .allSatisfy(route -> assertThat(route.prepare().apply(rows)).isEqualTo(expected));
  }

  @ParameterizedTest
  @CsvSource({"1,1", "8,32", "7,14", "32,4"})
  void rootsOfUnityServeOnEitherSide(int given, int wanted) {
    for (Domain domain : List.of(P30, IntegersMod.of(449))) {
      RowPoints from = new RootPoints(RootsOfUnity.of(domain, given));
      RootsOfUnity coset = RootsOfUnity.of(domain, wanted).withCoset(domain.elements(3));
      RowPoints to = new RootPoints(Integer.bitCount(wanted) == 1 ? coset.bitReversed() : coset);
      RowPoints listed = counting(domain, given);
      Elements g = new Naive(domain).random(random, 9 * given);
      Elements y = values(domain, g, given, from.list());
      Elements extended = values(domain, g, given, to.list());
      assertMaps(RowProblem.evaluation(domain, given, to), g, extended);
      assertMaps(RowProblem.interpolation(domain, from), y, g);
      assertMaps(RowProblem.extension(domain, from, to), y, extended);
      assertMaps(
          RowProblem.extension(domain, listed, to),
          values(domain, g, given, listed.list()),
          extended);
    }
  }

  @Test
  void progressionsTakeConvolutions() {
    Elements rows =
        new Naive(P30).random(random, 1000).concat(List.of(P30.elements(new long[1000])));
    for (Progression rule :
        List.of(
            Progression.range(P30, BigInteger.TEN),
            Progression.geometric(P30, P30.elements(2), P30.elements(5)))) {
      RowPoints points = new ListedPoints(rule, 40_000);
      RowRoute route = routes(RowProblem.evaluation(P30, 1000, points)).get(0);
      assertThat(route.name()).contains("convolution");
      assertThat(route.prepare().apply(rows))
          .isEqualTo(
              FlatRows.inSteps(rows, 1000, 1, g -> Evaluator.evaluate(P30, g, points.list())));
    }
  }

  @Test
  void fractionsStayExact() {
    Domain domain = Rationals.INSTANCE;
    Elements.Builder numbers = domain.builder();
    for (int i = 0; i < 20; i++) {
      numbers.add(
          new Fraction(
              new BigInteger(70, random).negate().add(BigInteger.ONE.shiftLeft(69)),
              BigInteger.valueOf(1 + i % 3)));
    }
    Elements all = numbers.build();
    Elements rows = all.slice(0, 12).concat(List.of(domain.elements(0, 0, 0, 0)));
    RowPoints from = new ListedPoints(domain, all.slice(12, 16));
    RowPoints to = new ListedPoints(domain, all.slice(15, 20));
    Elements y = exactValues(rows, from.list());
    assertMaps(RowProblem.evaluation(domain, 4, from), rows, y);
    assertMaps(RowProblem.interpolation(domain, from), y, rows);
    assertMaps(RowProblem.extension(domain, from, to), y, exactValues(rows, to.list()));
  }

  private static Elements exactValues(Elements rows, Elements points) {
    Elements.Builder values = Rationals.INSTANCE.builder();
    for (Elements g : FlatRows.split(rows, 4)) {
      for (int i = 0; i < points.size(); i++) {
        Fraction sum = Fraction.ZERO;
        for (int k = g.size() - 1; k >= 0; k--) {
          sum = sum.multiply(((FractionArray) points).get(i)).add(((FractionArray) g).get(k));
        }
        values.add(sum);
      }
    }
    return values.build();
  }

  @Test
  void doublesAreOnlyEvaluated() {
    PointSet points = PointSet.of(Doubles.INSTANCE, new DoubleArray(new double[] {0.5, -2}));
    assertThat(RowMap.evaluation(points, 3).apply(Doubles.INSTANCE.elements(1, 2, 4, 0, 0, 0)))
        .isEqualTo(Doubles.INSTANCE.elements(3, 13, 0, 0));
    assertThatThrownBy(() -> RowMap.interpolation(points)).hasMessageContaining("unstable");
  }

  @Test
  void oneWrongNumberFailsTheCheckInEveryRing() {
    List<Domain> domains = new ArrayList<>(Naive.domains());
    domains.add(Rationals.INSTANCE);
    for (Domain domain : domains) {
      PointSet two = PointSet.of(domain, domain.elements(0, 1));
      PointSet many =
          PointSet.of(domain, Rings.kind(domain).integers(random.longs(41, -9, 9).toArray()));
      for (RowMap map :
          List.of(
              RowMap.evaluation(many, 2), RowMap.interpolation(two), RowMap.extension(two, many))) {
        for (int count : new int[] {1, 65}) {
          Elements rows = Rings.kind(domain).integers(random.longs(2L * count).toArray());
          assertThat(map.apply(rows).size()).isEqualTo(count * map.resultLength());
          FaultSite.ROWS.inject(
              results -> withOneWrong(domain, results),
              () ->
                  assertThatThrownBy(() -> map.apply(rows))
                      .isInstanceOf(CheckFailedException.class));
        }
      }
    }
  }

  @Test
  void aNumberThatIsTooLargeByTheModulusFailsToo() {
    RowMap map = RowMap.evaluation(PointSet.of(P30, P30.elements(1)), 1);
    FaultSite.ROWS.inject(
        results -> new WordArray(new long[] {1, 2, 3 + 998_244_353}, 1),
        () ->
            assertThatThrownBy(() -> map.apply(P30.elements(1, 2, 3)))
                .isInstanceOf(CheckFailedException.class));
  }

  private Elements withOneWrong(Domain domain, Elements results) {
    int at = random.nextInt(results.size());
    Elements wrong = domain.elements(results.isZero(at) ? 1 : 0);
    return results.slice(0, at).concat(List.of(wrong, results.slice(at + 1, results.size())));
  }

  @Test
  void rowsPassInBlocksAndMayBeNone() {
    RowPoints points = counting(P61, 3);
    RowMap map = RowMap.planned(RowProblem.evaluation(P61, 2, points), 100, 1 << 10, 1);
    Elements rows = new Naive(P61).random(random, 2 * 50);
    assertThat(map.plan().rowsPerBlock()).isLessThan(50);
    assertThat(map.apply(rows)).isEqualTo(values(P61, rows, 2, points.list()));
    assertThat(map.applyUnchecked(rows)).isEqualTo(map.apply(rows));
    assertThat(map.apply(P61.elements()).size()).isZero();
    assertThat(map.applyUnchecked(P61.elements()).size()).isZero();
    assertThatThrownBy(() -> map.apply(P61.elements(1))).hasMessageContaining("whole rows of 2");
  }

  @Test
  void thePlanFollowsSizeAndMemory() {
    RowProblem small = RowProblem.evaluation(P61, 100, counting(P61, 100));
    RowProblem large = RowProblem.interpolation(P61, counting(P61, 1 << 15));
    assertThat(RowPlan.choose(small, 1 << 20, MEMORY, 1).route().name()).contains("matri");
    RowPlan ample = RowPlan.choose(large, 1 << 20, MEMORY, 1);
    assertThat(ample.route().name()).contains("tree");
    assertThat(RowPlan.choose(large, 1 << 20, 1 << 24, 1).rowsPerBlock())
        .isLessThan(ample.rowsPerBlock());
  }

  @Test
  void pointsThatFixNoPolynomialAreRefused() {
    IntegersMod ten = IntegersMod.of(10);
    assertThatThrownBy(() -> RowMap.interpolation(PointSet.of(ten, ten.elements(1, 2, 11))))
        .hasMessageContainingAll("equal", "0 and 2");
    assertThatThrownBy(() -> RowMap.interpolation(PointSet.of(ten, ten.elements(1, 3))))
        .hasMessageContainingAll("no inverse", "0 and 1");
    Domain exact = Rationals.INSTANCE;
    assertThatThrownBy(() -> RowMap.interpolation(PointSet.of(exact, exact.elements(5, 5))))
        .hasMessageContaining("equal");
    assertThatThrownBy(() -> RowMap.evaluation(PointSet.of(ten, ten.elements()), 1))
        .hasMessageContaining("at least one");
  }
}
