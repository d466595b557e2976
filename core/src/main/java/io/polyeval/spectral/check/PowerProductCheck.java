package io.polyeval.spectral.check;

import io.polyeval.matrix.check.FreivaldsCheck;
import io.polyeval.ring.CheckFailedException;
import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import io.polyeval.ring.plain.PlainRing;
import io.polyeval.ring.plain.Probe;
import io.polyeval.ring.registry.Rings;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;

/** Confirms at probes that polynomials are products of powers of some others. */
public final class PowerProductCheck {
  private PowerProductCheck() {}

  /** The exponent is asked for the number of a product and that of a factor. */
  public static void verify(
      Domain domain,
      List<? extends Elements> products,
      List<? extends Elements> factors,
      IntBinaryOperator exponent) {
    int degree = products.stream().mapToInt(Elements::size).max().orElse(1) - 1;
    for (int j = 0; j < products.size(); j++) {
      int row = j;
      long sum =
          IntStream.range(0, factors.size())
              .mapToLong(i -> (factors.get(i).size() - 1L) * exponent.applyAsInt(row, i))
              .sum();
      require(sum == products.get(j).size() - 1);
    }
    double bits = CheckFields.bits(products) + degree * (CheckFields.bits(factors) + 1);
    Random random = CheckFields.random();
    CheckFields.underEach(
        domain,
        bits,
        field -> {
          for (Probe probe : Rings.modular(field).probes(Math.max(1, degree), random)) {
            PlainRing ring = probe.ring();
            List<long[]> values =
                factors.stream().map(f -> probe.valueOf(FreivaldsCheck.reduce(f, field))).toList();
            for (int j = 0; j < products.size(); j++) {
              long[] product = ring.one();
              for (int i = 0; i < values.size(); i++) {
                BigInteger power = BigInteger.valueOf(exponent.applyAsInt(j, i));
                product = ring.multiply(product, ring.power(values.get(i), power));
              }
              require(
                  Arrays.equals(
                      product, probe.valueOf(FreivaldsCheck.reduce(products.get(j), field))));
            }
          }
        });
  }

  private static void require(boolean holds) {
    if (!holds) {
      throw new CheckFailedException("the factors of a matrix do not multiply to its polynomial");
    }
  }
}
