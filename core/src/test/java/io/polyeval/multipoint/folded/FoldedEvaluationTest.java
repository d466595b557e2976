package io.polyeval.multipoint.folded;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polyeval.poly.Polynomials;
import io.polyeval.ring.CheckFailedException;
import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.Naive;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.kind.ModularKind;
import io.polyeval.ring.plain.FaultSite;
import io.polyeval.ring.registry.Rings;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class FoldedEvaluationTest {
  private static final int BLOCK = 8;

  private final Random random = new Random(1);

  static List<Domain> domains() {
    return List.of(
        IntegersMod.of(2),
        IntegersMod.of(998_244_353),
        Naive.near(61, -1),
        Naive.near(64, 0),
        Naive.near(127, -1),
        Naive.extension(IntegersMod.of(65_537), 3, 0, 1));
  }

  private static FoldPlan plan(Domain domain, int block, boolean keep, int powers) {
    return new FoldPlan(List.of(FoldShape.of(Rings.modular(domain), 1, 1, block, keep, powers)));
  }

  private static List<Elements> values(
      Domain domain, List<Elements> g, FoldPlan plan, Elements points) {
    return new FoldedEvaluation(Rings.modular(domain), g, plan).checkedValues(points);
  }

  private static Elements horner(Domain domain, Elements g, Elements points) {
    ModularKind kind = Rings.modular(domain);
    return new WordArray(
        kind.plain().valuesAt(((WordArray) g).words(), ((WordArray) points).words()), kind.width());
  }

  @ParameterizedTest
  @MethodSource("domains")
  void agreesWithHornerAroundEveryNumberOfPieces(Domain domain) {
    Naive naive = new Naive(domain);
    List<Elements> g =
        IntStream.of(
                0,
                1,
                BLOCK,
                BLOCK + 1,
                2 * BLOCK,
                2 * BLOCK + 1,
                5 * BLOCK,
                5 * BLOCK + 1,
                19 * BLOCK - 1)
            .<Elements>mapToObj(length -> naive.random(random, length))
            .toList();
    for (int powers : new int[] {0, 1, 2, 3, FoldShape.MAX_POWERS}) {
      Elements points = naive.random(random, BLOCK + 1 + powers % BLOCK);
      assertThat(values(domain, g, plan(domain, BLOCK, true, powers), points))
          .isEqualTo(g.stream().map(each -> horner(domain, each, points)).toList());
    }
    assertThat(values(domain, g, plan(domain, 2, true, 1), domain.elements()))
        .containsOnly(domain.elements());
  }

  @Test
  void cutsPointsIntoBlocksOfSeveralSizesWithSubtreesBuiltTwice() {
    Domain domain = Naive.near(61, -1);
    Naive naive = new Naive(domain);
    Elements g = naive.random(random, 9000);
    Elements points = naive.random(random, 2048 + 5);
    FoldPlan plan =
        new FoldPlan(
            IntStream.of(1024, 2048, 4096)
                .mapToObj(
                    block -> FoldShape.of(Rings.modular(domain), g.size(), 1, block, false, 2))
                .toList());
    assertThat(IntStream.of(5, 2053, 4096, 9000).map(count -> plan.first(count).block()))
        .containsExactly(1024, 2048, 4096, 4096);
    assertThat(values(domain, List.of(g), plan, points)).containsExactly(horner(domain, g, points));
  }

  @Test
  void plansWithinTheMemory() {
    ModularKind kind = Rings.modular(Naive.near(61, -1));
    for (long memory = 1 << 22; memory < 1L << 33; memory *= 4) {
      assertThat(FoldPlan.choose(kind, 1 << 24, 1, 1 << 23, 1 << 22, memory).orElseThrow().bytes())
          .isBetween(memory / 4, memory);
    }
    assertThat(FoldPlan.choose(kind, 1 << 24, 1, 1 << 23, 1 << 22, 1000)).isEmpty();
  }

  @ParameterizedTest
  @MethodSource("domains")
  void findsOneWrongNumber(Domain domain) {
    Naive naive = new Naive(domain);
    List<Elements> g = List.of(naive.random(random, 7 * BLOCK));
    Elements points = naive.random(random, BLOCK);
    for (FaultSite site : List.of(FaultSite.REMAINDER, FaultSite.VALUES)) {
      site.inject(
          numbers ->
              Polynomials.add(domain, numbers, domain.elements(0, 1)).slice(0, numbers.size()),
          () ->
              assertThatThrownBy(() -> values(domain, g, plan(domain, BLOCK, true, 2), points))
                  .isInstanceOf(CheckFailedException.class));
    }
  }
}
