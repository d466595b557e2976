package io.polyeval.ring.plain;

import static org.assertj.core.api.Assertions.assertThat;

import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.Naive;
import io.polyeval.ring.registry.Rings;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ComponentTest {
  @ParameterizedTest
  @CsvSource({
    "2, 2^1",
    "1000000000, 2^9 5^9",
    "16850989, 4099^1 4111^1",
    "68870582299, 4099^3",
    "18446743979220271189, 4294967279^1 4294967291^1",
    "18446744073709551615, 3^1 5^1 17^1 257^1 641^1 65537^1 6700417^1",
    "5316911983139663487003542222693990401, 2305843009213693951^2"
  })
  void aModulusSplitsIntoPrimePowers(BigInteger modulus, String expected) {
    List<PrimePower> parts = PrimePower.split(modulus);
    assertThat(parts).allMatch(PrimePower::isPrime);
    assertThat(parts.stream().map(part -> part.base() + "^" + part.exponent()))
        .containsExactlyInAnyOrder(expected.split(" "));
  }

  @Test
  void aProductOfLargePrimesStaysWhole() {
    BigInteger hard = Naive.near(127, -1).modulus().multiply(Naive.near(521, -1).modulus());
    assertThat(PrimePower.split(hard.shiftLeft(1)))
        .containsExactly(new PrimePower(BigInteger.TWO, 1, true), new PrimePower(hard, 1, false));
  }

  @Test
  void theLeastFactorIsFound() {
    IntegersMod two = IntegersMod.of(2);
    assertThat(Irreducibles.leastFactorDegree(two, two.elements(1, 1, 0, 1, 1, 0, 0, 0, 1), 99))
        .isEqualTo(8);
    assertThat(Irreducibles.leastFactorDegree(two, two.elements(1, 0, 1, 0, 1), 99)).isEqualTo(2);
    assertThat(Irreducibles.leastFactorDegree(two, two.elements(1, 0, 0, 1), 99)).isEqualTo(1);
  }

  @ParameterizedTest
  @MethodSource("io.polyeval.ring.Naive#domains")
  void probesRespectProducts(Domain domain) {
    Naive naive = new Naive(domain);
    Random random = new Random(8);
    Elements a = naive.random(random, 9);
    Elements b = naive.random(random, 7);
    Elements c = naive.random(random, 3);
    for (Probe probe : Rings.modular(domain).probes(1 << 20, random)) {
      assertThat(probe.ring().multiplyAdd(probe.valueOf(a), probe.valueOf(b), probe.valueOf(c)))
          .isEqualTo(probe.valueOf(naive.multiplyAdd(a, b, c)));
    }
  }

  /** Half the modulus times x^2 + x is zero at every point of the ring itself. */
  @ParameterizedTest
  @CsvSource({"2", "6", "4294967296", "18446744073709551616", "2000000014"})
  void probesSeeAPolynomialThatVanishesEverywhere(BigInteger modulus) {
    IntegersMod domain = new IntegersMod(modulus);
    BigInteger half = modulus.shiftRight(1);
    Elements hidden = domain.builder().add(0).add(half).add(half).build();
    for (int seed = 0; seed < 100; seed++) {
      assertThat(Rings.modular(domain).probes(2, new Random(seed)))
          .anyMatch(probe -> !Arrays.equals(probe.valueOf(hidden), probe.ring().zero()));
    }
  }

  @Test
  void aLongPolynomialIsLoadedInPieces() {
    IntegersMod domain = Naive.near(61, -1);
    Probe probe = Rings.modular(domain).probes(1, new Random(9)).get(0);
    for (int length : new int[] {probe.piece(), probe.piece() + 1, 2 * probe.piece() + 5}) {
      Elements g = new Naive(domain).random(new Random(length), length);
      assertThat(domain.elements(probe.valueOf(g)))
          .isEqualTo(new Naive(domain).evaluate(g, domain.elements(probe.point())));
    }
  }
}
