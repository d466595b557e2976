package io.polyeval.ring;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.List;
import org.junit.jupiter.api.Test;

class FractionArrayTest {
  private final FractionArray plain = (FractionArray) Rationals.INSTANCE.elements(-2, 7, 256, 0);

  private FractionArray inBytes() {
    return plain.withNumerators(
        new Object[] {
          IntegerBytes.of(-2),
          BigInteger.valueOf(7),
          new byte[] {0, 0, 0, 0, 0, 0, 0, 1, 0},
          new byte[8]
        });
  }

  @Test
  void bytesBehaveAsTheirIntegers() {
    assertThat(inBytes()).isEqualTo(plain);
    assertThat(plain).isEqualTo(inBytes());
    assertThat(inBytes()).hasSameHashCodeAs(plain);
    assertThat(inBytes()).hasToString(plain.toString());
    assertThat(inBytes().bytes()).isEqualTo(plain.bytes());
    assertThat(inBytes().trimmed()).isEqualTo(plain.slice(0, 3));
    assertThat(inBytes().slice(2, 6)).isEqualTo(plain.slice(2, 6));
    assertThat(plain.concat(List.of(inBytes()))).isEqualTo(plain.concat(List.of(plain)));
    assertThat(inBytes().scaledBy(BigInteger.TEN)).isEqualTo(plain.scaledBy(BigInteger.TEN));
  }

  @Test
  void anIntegerIsMadeOnce() {
    FractionArray values = inBytes();
    BigInteger first = values.numerator(2);
    assertThat(values.numerator(2)).isSameAs(first);
  }
}
