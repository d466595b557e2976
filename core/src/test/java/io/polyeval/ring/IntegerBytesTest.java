package io.polyeval.ring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.polyeval.simd.Grid;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class IntegerBytesTest {
  private final Random random = new Random(1);

  private List<BigInteger> integers() {
    List<BigInteger> all = new ArrayList<>();
    for (int bits = 0; bits < 200; bits++) {
      BigInteger power = BigInteger.ONE.shiftLeft(bits);
      for (BigInteger x :
          List.of(power, power.subtract(BigInteger.ONE), new BigInteger(bits, random))) {
        all.addAll(List.of(x, x.negate()));
      }
    }
    return all;
  }

  /** Returns the integer itself, and its bytes with several lengths of sign before them. */
  private static List<Object> forms(BigInteger x) {
    List<Object> forms = new ArrayList<>(List.of(x));
    byte[] least = x.toByteArray();
    for (int padding : new int[] {0, 1, 8, 21}) {
      byte[] bytes = new byte[Math.max(Long.BYTES, least.length + padding)];
      Arrays.fill(bytes, (byte) (x.signum() >> 1));
      System.arraycopy(least, 0, bytes, bytes.length - least.length, least.length);
      forms.add(bytes);
    }
    return forms;
  }

  @Test
  void readsEveryForm() {
    assertThat(IntegerBytes.longest(new Object[0])).isZero();
    assertThat(IntegerBytes.big(IntegerBytes.of(Long.MIN_VALUE))).isEqualTo(Long.MIN_VALUE);
    for (BigInteger x : integers()) {
      for (Object form : forms(x)) {
        assertThat(IntegerBytes.big(form)).isEqualTo(x);
        assertThat(IntegerBytes.bitLength(form)).isEqualTo(x.bitLength());
        double size = Math.abs(x.doubleValue());
        assertThat(IntegerBytes.size(form, 0)).isCloseTo(size, within(size * 0x1p-51));
        assertThat(IntegerBytes.size(form, 70))
            .isCloseTo(size * 0x1p-70, within(1 + size * 0x1p-121));
      }
    }
  }

  @Test
  void cutsIntoLimbs() {
    for (BigInteger x : integers()) {
      for (int bits : new int[] {5, 8, 23, 32}) {
        int count = Math.max(1, (x.bitLength() + bits - 1) / bits) + random.nextInt(2) * 4;
        for (Object form : forms(x)) {
          Grid limbs = new Grid(new double[2 * count], 1, 2);
          IntegerBytes.cut(form, limbs, count, bits);
          assertThat(value(limbs, count, bits)).isEqualTo(x);
          assertThat(Arrays.stream(limbs.data).allMatch(limb -> Math.abs(limb) <= 1L << bits))
              .isTrue();
        }
      }
    }
  }

  @Test
  void joinsSumsUpToTheLargest() {
    for (int bits = 1; bits <= 32; bits++) {
      for (int count = 1; count < 12; count++) {
        for (long sign = -1; sign <= 1; sign++) {
          Grid sums = new Grid(new double[3 * count], 2, 3);
          long fixed = sign << 53;
          Arrays.setAll(sums.data, i -> fixed == 0 ? random.nextLong() >> 10 : fixed);
          assertThat(new BigInteger(IntegerBytes.join(sums, count, bits)))
              .isEqualTo(value(sums, count, bits));
        }
      }
    }
  }

  private static BigInteger value(Grid limbs, int count, int bits) {
    BigInteger sum = BigInteger.ZERO;
    for (int i = 0; i < count; i++) {
      long limb = (long) limbs.data[limbs.offset + i * limbs.stride];
      sum = sum.add(BigInteger.valueOf(limb).shiftLeft(i * bits));
    }
    return sum;
  }
}
