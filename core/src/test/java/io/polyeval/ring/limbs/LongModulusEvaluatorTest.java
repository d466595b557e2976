package io.polyeval.ring.limbs;

import static org.assertj.core.api.Assertions.assertThat;

import io.polyeval.multipoint.Evaluator;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.WordArray;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LongModulusEvaluatorTest {
  private final Random random = new Random(13);

  private static WordArray residues(IntegersMod domain, BigInteger... values) {
    IntegersMod.ResidueBuilder builder = domain.builder();
    Arrays.stream(values).forEach(builder::add);
    return builder.build();
  }

  private static WordArray horner(IntegersMod domain, WordArray g, WordArray points) {
    BigInteger[] values = LongNumbers.repeated(BigInteger.ZERO, points.size());
    for (int i = g.size() - 1; i >= 0; i--) {
      BigInteger term = g.get(i);
      Arrays.setAll(values, j -> values[j].multiply(points.get(j)).add(term).mod(domain.modulus()));
    }
    return residues(domain, values);
  }

  private WordArray mixed(IntegersMod domain, int count, int limbBits) {
    BigInteger[] values =
        LongNumbers.mixed(random, count, domain.modulus().bitLength() - 1, limbBits);
    values[count / 2] = BigInteger.ONE.negate();
    return residues(domain, values);
  }

  private List<IntegersMod> moduli(int bits) {
    BigInteger top = BigInteger.ONE.shiftLeft(bits - 1);
    return List.of(
        new IntegersMod(top),
        new IntegersMod(top.shiftLeft(1).subtract(BigInteger.ONE)),
        new IntegersMod(new BigInteger(bits, random).or(top)));
  }

  @ParameterizedTest
  @ValueSource(ints = {65, 70, 71, 72, 128, 254, 262, 263, 521})
  void everyMethodAgreesWithHorner(int bits) {
    for (IntegersMod domain : moduli(bits)) {
      for (ResiduePlan.Method method : ResiduePlan.Method.values()) {
        for (boolean spread : new boolean[] {false, true}) {
          ResiduePlan plan =
              ResiduePlan.widest(
                  ResiduePlan.ModulusBits.of(domain.modulus()),
                  1 + random.nextInt(20),
                  method,
                  spread);
          assertThat(plan).isNotNull();
          if (plan.wraps() && WrappedModulus.of(domain.modulus(), plan).isEmpty()) {
            continue;
          }
          int limbBits = plan.layout().bits();
          int width = plan.layout().width();
          int length = 1 + random.nextInt(2 * plan.order() * (spread ? width : 1) + 2);
          WordArray points = mixed(domain, spread ? 3 : width + 1, limbBits);
          BigInteger halves = LongNumbers.halves(bits - 1, limbBits);
          for (WordArray g :
              List.of(
                  mixed(domain, length, limbBits),
                  residues(domain, LongNumbers.repeated(halves, length)))) {
            assertThat(ResidueHorner.evaluate(domain, g, points, plan))
                .as("%s", plan)
                .isEqualTo(horner(domain, g, points));
          }
        }
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "127, 0, 3",
    "127, 1, 3",
    "127, 2, 1",
    "127, 300, 5",
    "127, 3000, 2",
    "254, 8, 300",
    "2048, 30, 9",
    "2049, 30, 1",
    "8192, 9, 5",
    "20000, 3, 2",
    "32769, 4, 2"
  })
  void theCheapestPlanAgreesWithHorner(int bits, int length, int count) {
    IntegersMod domain = moduli(bits).get(2);
    WordArray g = length == 0 ? domain.elements() : mixed(domain, length, 16);
    WordArray points = mixed(domain, count, 16);
    WordArray expected = horner(domain, g, points);
    assertThat(new LongModulusEvaluator(domain).values(g, points)).isEqualTo(expected);
    assertThat(Evaluator.evaluate(domain, g, points)).isEqualTo(expected);
  }

  private static ResiduePlan wrapped(int bits, int order, boolean spread) {
    return Objects.requireNonNull(
        ResiduePlan.widest(
            new ResiduePlan.ModulusBits(bits, bits), order, ResiduePlan.Method.WRAPPED, spread));
  }

  /** The modulus is the longest that its plan takes, and the limbs are as large as they can be. */
  @ParameterizedTest
  @CsvSource({"250, 1", "250, 7", "500, 3", "1000, 31", "2000, 2", "4000, 15", "6000, 3"})
  void wrappedStepsHoldAtTheirLongestModulus(int least, int order) {
    for (boolean spread : new boolean[] {false, true}) {
      int bits = least;
      while (wrapped(bits + 1, order, spread).size() == wrapped(least, order, spread).size()) {
        bits++;
      }
      ResiduePlan plan = wrapped(bits, order, spread);
      int limbBits = plan.layout().bits();
      BigInteger halves = LongNumbers.halves(bits - 1, limbBits);
      BigInteger modulus = halves.or(BigInteger.valueOf(7).shiftLeft(bits - 3));
      while (WrappedModulus.of(modulus, plan).isEmpty()) {
        modulus = modulus.add(BigInteger.ONE);
      }
      IntegersMod domain = new IntegersMod(modulus);
      BigInteger unit = WrappedModulus.of(modulus, plan).orElseThrow().unit;
      BigInteger scalesToHalves = halves.multiply(unit.modInverse(modulus));
      WordArray points =
          residues(domain, halves, scalesToHalves, BigInteger.ONE.negate(), BigInteger.ZERO);
      for (BigInteger term : List.of(halves, BigInteger.ONE.negate())) {
        WordArray g = residues(domain, LongNumbers.repeated(term, 2 * order + 1));
        assertThat(ResidueHorner.evaluate(domain, g, points, plan))
            .as("%s", plan)
            .isEqualTo(horner(domain, g, points));
      }
    }
  }

  @Test
  void aModulusThatSharesAFactorWithTheRadixIsNotWrapped() {
    int bits = 6000;
    ResiduePlan plan = ResiduePlan.cheapest(new ResiduePlan.ModulusBits(bits, bits), 12, 40, true);
    assertThat(plan.wraps()).isTrue();
    int exponent = plan.layout().bits() * plan.size() / 2;
    BigInteger factor = BigInteger.ONE.setBit(Integer.lowestOneBit(exponent));
    BigInteger modulus = BigInteger.valueOf(3).shiftLeft(bits - 2).divide(factor).multiply(factor);
    assertThat(WrappedModulus.of(modulus, plan)).isEmpty();
    IntegersMod domain = new IntegersMod(modulus);
    WordArray g = mixed(domain, 12, 16);
    WordArray points = mixed(domain, 40, 16);
    assertThat(new LongModulusEvaluator(domain).values(g, points))
        .isEqualTo(horner(domain, g, points));
  }
}
