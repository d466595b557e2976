package io.polyeval.ring.limbs;

import static org.assertj.core.api.Assertions.assertThat;

import io.polyeval.simd.Grid;
import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LimbLayoutTest {
  @ParameterizedTest
  @ValueSource(ints = {LimbLayout.MIN_BITS, 15, 17, 20, 23, LimbLayout.MAX_BITS})
  void cuttingAndJoiningKeepIntegersOfEveryLengthAndSign(int bits) {
    Random random = new Random(bits);
    LimbLayout layout = new LimbLayout(bits, LimbLayout.LANES);
    for (int length = 0; length < 260; length++) {
      BigInteger top = BigInteger.ONE.shiftLeft(length);
      for (BigInteger value :
          List.of(top, top.subtract(BigInteger.ONE), new BigInteger(length, random))) {
        BigInteger[] values = {value, value.negate()};
        int rows = layout.rows(length) + random.nextInt(2);
        Grid limbs = layout.allocate(rows);
        layout.load(limbs, rows, values, 0, 1);
        for (int j = 0; j < values.length; j++) {
          assertThat(new BigInteger(layout.toBytes(limbs, rows, j))).isEqualTo(values[j]);
          byte[] bytes = layout.bytesFor(rows);
          assertThat(layout.join(bytes, limbs, rows, j)).isEqualTo(Math.min(0, values[j].signum()));
          assertThat(new BigInteger(bytes)).isEqualTo(values[j]);
        }
      }
    }
  }
}
