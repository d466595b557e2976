package io.polyeval.ring;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.Random;
import org.junit.jupiter.api.Test;

class IntegerGcdTest {
  private static final int BITS = IntegerGcd.MIN_BITS;

  private static void agrees(BigInteger a, BigInteger b) {
    assertThat(IntegerGcd.of(a, b).equals(a.gcd(b))).isTrue();
  }

  @Test
  void agreesWithTheJdk() {
    Random random = new Random(1);
    for (int common : new int[] {1, 70, BITS / 2, BITS + 9}) {
      for (int other : new int[] {0, 5, BITS - 1, BITS + 1, 2 * BITS}) {
        BigInteger factor = new BigInteger(common, random).setBit(common - 1);
        agrees(
            new BigInteger(BITS + 40, random).multiply(factor).negate(),
            new BigInteger(other, random).multiply(factor));
      }
    }
  }

  @Test
  void takesEqualNumbersAndExtremeQuotients() {
    BigInteger power = BigInteger.ONE.shiftLeft(BITS + 3);
    agrees(power, power);
    agrees(power.pow(2).subtract(BigInteger.ONE), power.add(BigInteger.ONE));
    BigInteger fibonacci = BigInteger.ONE;
    BigInteger next = BigInteger.ONE;
    while (fibonacci.bitLength() <= BITS) {
      next = next.add(fibonacci);
      fibonacci = next.subtract(fibonacci);
    }
    agrees(fibonacci.shiftLeft(3), next.shiftLeft(5));
  }
}
