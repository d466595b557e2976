package io.polyeval.ring.plain;

import static org.assertj.core.api.Assertions.assertThat;

import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.WordArray;
import java.math.BigInteger;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OneWordRingTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "2",
        "268435455",
        "268435456",
        "2147483647",
        "2147483648",
        "4294967295",
        "4294967297",
        "2305843009213693951",
        "9223372036854775807",
        "9223372036854775808",
        "9223372036854775809",
        "18446744073709551614",
        "18446744073709551615"
      })
  void sumsAndMultiplesAgreeWithBigInteger(BigInteger m) {
    IntegersMod domain = new IntegersMod(m);
    OneWordRing ring = new OneWordRing(domain);
    Random random = new Random(7);
    for (int round = 0; round < 40; round++) {
      int count = round < 4 ? round / 2 : 127 + round / 2 % 2;
      IntegersMod.ResidueBuilder builder = domain.builder();
      for (int i = 0; i <= 2 * count; i++) {
        builder.add(
            round % 2 == 0
                ? new BigInteger(80, random)
                : BigInteger.valueOf(-random.nextInt(round + 1)));
      }
      WordArray x = builder.build();
      BigInteger sum = BigInteger.ZERO;
      for (int i = 0; i < count; i++) {
        sum = sum.add(x.get(i).multiply(x.get(count + i)));
        builder.add(x.get(count + i).add(x.get(i).multiply(x.get(2 * count))));
      }
      long[] found = x.words().clone();
      ring.addMultiple(found, count, x.words(), count, x.words(), 2 * count);
      ring.dot(found, 2 * count, x.words(), 0, x.words(), count, count);
      assertThat(new WordArray(found, 1).slice(count, found.length))
          .isEqualTo(builder.add(sum).build());
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2",
        "3",
        "5",
        "65521",
        "9223372036854775783",
        "9223372036854775837",
        "18446744073709551557"
      })
  void invertsEveryKindOfUnit(BigInteger p) {
    IntegersMod domain = new IntegersMod(p);
    OneWordRing ring = new OneWordRing(domain);
    Random random = new Random(8);
    for (int round = 0; round < 200; round++) {
      BigInteger near = p.multiply(BigInteger.valueOf(round % 7)).divide(BigInteger.valueOf(6));
      BigInteger x =
          (round < 63 ? near.add(BigInteger.valueOf(round / 7 - 4)) : new BigInteger(80, random))
              .mod(p);
      if (x.signum() != 0) {
        assertThat(ring.negatedInverse(ring.element(x)))
            .isEqualTo(ring.element(x.modInverse(p).negate()));
      }
    }
  }
}
