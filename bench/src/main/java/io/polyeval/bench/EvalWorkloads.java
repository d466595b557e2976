package io.polyeval.bench;

import static io.polyeval.bench.Setting.BN254;
import static io.polyeval.bench.Setting.GOLDILOCKS;
import static io.polyeval.bench.Setting.P120;
import static io.polyeval.bench.Setting.P30;
import static io.polyeval.bench.Setting.P61;

import io.polyeval.multipoint.Algorithm;
import io.polyeval.multipoint.Evaluator;
import io.polyeval.multipoint.Interpolation;
import io.polyeval.multipoint.Plan;
import io.polyeval.poly.Polynomials;
import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import io.polyeval.ring.Extension;
import io.polyeval.ring.Fraction;
import io.polyeval.ring.FractionArray;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.Rationals;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.plain.PlainRing;
import java.math.BigInteger;
import java.util.List;

/** The rows eval, mul and interpolate of bench/compare. */
final class EvalWorkloads {
  /** The heap of a benchmark, less what its inputs and results take. */
  static final long MEMORY = Runtime.getRuntime().maxMemory() / 4 * 3;

  /** Points that are checked by Horner's rule, beside the first and the last. */
  private static final int CHECKED_POINTS = 14;

  private EvalWorkloads() {}

  static List<Workload> all() {
    return List.of(
        eval("eval-p30", P30, 20, 20),
        eval("eval-p30-many", P30, 12, 20),
        eval("eval-p61", P61, 18, 18),
        eval("eval-p64-many", GOLDILOCKS, 12, 20),
        eval("eval-p61-long", P61, 22, 12),
        eval("eval-p120", P120, 16, 16),
        eval("eval-bn254", BN254, 16, 16),
        new Workload("eval-ext", setting -> eval(setting, field(setting), 1 << 12, 1 << 12)),
        eval("eval-z", Rationals.INSTANCE, 10, 12),
        new Workload("mul-p30", setting -> multiply(setting, P30, 1 << 20)),
        new Workload("mul-p61", setting -> multiply(setting, P61, 1 << 20)),
        new Workload("interpolate-p61", setting -> interpolate(setting, P61, 1 << 17)));
  }

  /**
   * Returns GF(998244353^16). Since 3 generates the units, t^16 - 3 is irreducible; a random shift
   * of t makes it dense, like the peer's polynomial.
   */
  static Extension field(Setting setting) {
    Elements power = P30.elements(setting.random().nextLong(), 1);
    for (int degree = 1; degree < 16; degree *= 2) {
      power = Polynomials.multiply(P30, power, power);
    }
    return new Extension(P30, (WordArray) Polynomials.subtract(P30, power, P30.elements(3)));
  }

  /** Returns random elements; exact ones are 64-bit integers. */
  static Elements random(Setting setting, Domain domain, int count) {
    if (domain instanceof Extension field) {
      return setting.residues(field.base(), count * field.degree()).withWidth(field.width());
    }
    return domain instanceof IntegersMod ring
        ? setting.residues(ring, count)
        : domain.elements(setting.random().longs(count).toArray());
  }

  private static Workload eval(String name, Domain domain, int lengthBits, int pointBits) {
    return new Workload(name, setting -> eval(setting, domain, 1 << lengthBits, 1 << pointBits));
  }

  private static Trial<Elements> eval(Setting setting, Domain domain, int length, int count) {
    Elements g = random(setting, domain, length);
    return eval(domain, g, random(setting, domain, count), setting.choice(Algorithm.class), 0);
  }

  /** Times the choice of a plan, the precomputation and the evaluation. */
  static Trial<Elements> eval(
      Domain domain, Elements g, Elements points, Algorithm algorithm, int blockSize) {
    return new Trial<>(
        () -> {
          Plan plan = Plan.choose(domain, List.of(g), points.size(), algorithm, blockSize, MEMORY);
          return Evaluator.of(domain, List.of(g), plan).evaluate(points).get(0);
        },
        values -> check(domain, g, points, values));
  }

  static void check(Domain domain, Elements g, Elements points, Elements values) {
    Trial.require(values.size() == points.size(), "there is not one value for each point");
    for (long i = 0; i <= CHECKED_POINTS + 1; i++) {
      int at = (int) (i * (points.size() - 1) / (CHECKED_POINTS + 1));
      Trial.require(
          valueAt(domain, g, points, at).equals(values.slice(at, at + 1)),
          "the value at point " + at + " is wrong");
    }
  }

  private static Trial<Elements> multiply(Setting setting, IntegersMod domain, int length) {
    Elements a = setting.residues(domain, length);
    Elements b = setting.residues(domain, length);
    Elements point = setting.residues(domain, 1);
    BigInteger expected = valueAt(domain, a, point).multiply(valueAt(domain, b, point));
    return new Trial<>(
        () -> Polynomials.multiply(domain, a, b),
        product ->
            Trial.require(
                valueAt(domain, product, point).equals(expected.mod(domain.modulus())),
                "the product is wrong at a random point"));
  }

  private static BigInteger valueAt(IntegersMod domain, Elements g, Elements point) {
    return ((WordArray) valueAt(domain, g, point, 0)).get(0);
  }

  private static Trial<Elements> interpolate(Setting setting, IntegersMod domain, int count) {
    long modulus = domain.modulus().longValueExact();
    Elements x =
        domain.elements(setting.random().longs(0, modulus).distinct().limit(count).toArray());
    Elements y = setting.residues(domain, count);
    return new Trial<>(
        () -> Interpolation.interpolate(domain, x, y),
        g -> {
          Trial.require(g.size() <= count, "the degree is too high");
          check(domain, g, x, y);
        });
  }

  private static Elements valueAt(Domain domain, Elements g, Elements points, int at) {
    if (points instanceof WordArray words) {
      PlainRing ring = PlainRing.of(domain);
      return new WordArray(
          ring.valueAt(((WordArray) g).words(), ring.get(words.words(), at)), ring.width);
    }
    Fraction sum = Fraction.ZERO;
    for (int i = g.size() - 1; i >= 0; i--) {
      sum = sum.multiply(((FractionArray) points).get(at)).add(((FractionArray) g).get(i));
    }
    return domain.builder().add(sum).build();
  }
}
