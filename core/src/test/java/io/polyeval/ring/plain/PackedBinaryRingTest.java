package io.polyeval.ring.plain;

import static org.assertj.core.api.Assertions.assertThat;

import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.Naive;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.binary.BitOracle;
import io.polyeval.ring.registry.Rings;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class PackedBinaryRingTest {
  static List<Domain> fields() {
    return List.of(
        IntegersMod.of(2),
        Naive.binary(1, 0),
        Naive.binary(2, 0, 1),
        Naive.binary(3, 0, 1),
        Naive.binary(8, 0, 1, 3, 4),
        Naive.binary(16, 0, 1, 3, 12),
        Naive.binary(31, 0, 3),
        Naive.binary(47, 0, 5),
        Naive.binary(49, 0, 9),
        Naive.binary(64, 0, 1, 3, 4),
        Naive.binary(129, 0, 5));
  }

  @ParameterizedTest
  @MethodSource("io.polyeval.ring.binary.BitOracle#rings")
  void valuesAgreeWithTheOracle(BitOracle oracle) {
    Random random = new Random(4);
    PlainRing ring = Rings.modular(oracle.domain()).plain();
    WordArray points = oracle.random(random, 4);
    int tabled = PackedBinaryRing.TABLED_LENGTH;
    for (int length : new int[] {0, 1, tabled - 1, tabled, 30}) {
      WordArray g = oracle.random(random, length);
      assertThat(ring.valuesAt(g.words(), points.words()))
          .isEqualTo(oracle.evaluate(g, points).words());
    }
  }

  @ParameterizedTest
  @MethodSource("fields")
  void probesOfAFieldArePackedAndRespectProducts(Domain domain) {
    Random random = new Random(5);
    Naive naive = new Naive(domain);
    Elements a = naive.random(random, 3);
    Elements b = naive.random(random, 2);
    Elements product = naive.multiplyAdd(a, b, a);
    List<Probe> probes = Rings.modular(domain).probes(1 << 20, random);
    assertThat(probes).hasSizeBetween(1, 2);
    for (Probe probe : probes) {
      PlainRing ring = probe.ring();
      assertThat(ring).isInstanceOf(PackedBinaryRing.class);
      assertThat(ring.multiplyAdd(probe.valueOf(a), probe.valueOf(b), probe.valueOf(a)))
          .isEqualTo(probe.valueOf(product));
      ProbeTable powers = new ProbeTable(probe, ring.geometric(ring.one(), probe.point(), 2));
      assertThat(powers.combine(((WordArray) a).words(), 1, null, 2))
          .isEqualTo(probe.valueOf(a.slice(1, 3)));
    }
  }

  /** In a field of q elements x^q + x is zero everywhere, so the point must lie outside it. */
  @ParameterizedTest
  @MethodSource("fields")
  void probesLieOutsideASmallField(Domain domain) {
    int degree = Rings.modular(domain).degree();
    for (Probe probe : Rings.modular(domain).probes(1 << 20, new Random(6))) {
      long[] x = probe.point();
      long[] image = probe.ring().power(x, BigInteger.ONE.shiftLeft(degree));
      assertThat(Arrays.equals(image, x)).isEqualTo(degree >= 48);
    }
  }
}
