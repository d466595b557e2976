package io.polyeval.ring.plain;

import static org.assertj.core.api.Assertions.assertThat;

import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.WordArray;
import java.math.BigInteger;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ManyWordRingTest {
  private final Random random = new Random(23);

  private WordArray residues(IntegersMod domain, int count) {
    IntegersMod.ResidueBuilder builder = domain.builder();
    for (int i = 0; i < count; i++) {
      builder.add(i == 0 ? BigInteger.ONE.negate() : new BigInteger(1000, random));
    }
    return builder.build();
  }

  @ParameterizedTest
  @ValueSource(ints = {ManyWordRing.LONG_WIDTH - 1, ManyWordRing.LONG_WIDTH})
  void valuesAgreeWithHornerOnEitherSideOfTheLongWidth(int width) {
    int bits = width * Long.SIZE;
    IntegersMod domain = new IntegersMod(new BigInteger(bits, random).setBit(bits - 1));
    WordArray points = residues(domain, 3);
    for (int length : new int[] {0, 1, 2, 4, 9, 10}) {
      WordArray g = residues(domain, length);
      WordArray values =
          new WordArray(new ManyWordRing(domain).valuesAt(g.words(), points.words()), width);
      for (int i = 0; i < points.size(); i++) {
        BigInteger sum = BigInteger.ZERO;
        for (int j = length - 1; j >= 0; j--) {
          sum = sum.multiply(points.get(i)).add(g.get(j)).mod(domain.modulus());
        }
        assertThat(values.get(i)).isEqualTo(sum);
      }
    }
  }
}
