package io.polyeval.matrix.product;

import static org.assertj.core.api.Assertions.assertThat;

import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.modular.WordTable;
import io.polyeval.support.Counts;
import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RowCombinationsTest {
  private final Random random = new Random(1);

  @ParameterizedTest
  @ValueSource(ints = {2, 20, 31, 40, 55, 64, 65, 130})
  void takesAnyShape(int bits) {
    IntegersMod domain = new IntegersMod(BigInteger.ONE.shiftLeft(bits).subtract(BigInteger.ONE));
    Supplier<BigInteger> any = () -> new BigInteger(bits + 8, random);
    for (int count : new int[] {0, 1, RowCombinations.fewest(domain), 13}) {
      check(domain, count, 1, 1, any, any);
      check(domain, count, 130, 17, any, any);
    }
    check(domain, 2, 3, RowCombinations.STRIP, any, any);
    check(domain, 2, 3, RowCombinations.STRIP + 1, any, any);
  }

  /** Each length of a word, with halves and limbs at their largest, in sums of every depth. */
  @ParameterizedTest
  @ValueSource(ints = {34, 36, 46, 47, 48, 49, 50, 54, 56, 57, 58, 59, 60, 61, 62, 63, 64})
  void isExactAtTheLargestLimbs(int bits) {
    BigInteger top = BigInteger.ONE.shiftLeft(bits);
    for (BigInteger m :
        List.of(
            top.subtract(BigInteger.ONE),
            top.shiftRight(1).add(BigInteger.ONE),
            bits < Long.SIZE ? top : top.subtract(BigInteger.TWO))) {
      IntegersMod domain = new IntegersMod(m);
      for (int rows : new int[] {32, 64, 128, 129}) {
        check(domain, 1, rows, 2, largest(m, bits, WordTable.limbs(domain)), largest(m, bits, 2));
        Supplier<BigInteger> edges =
            () ->
                m.multiply(BigInteger.valueOf(random.nextInt(4)))
                    .shiftRight(2)
                    .add(BigInteger.valueOf(random.nextInt(5) - 2));
        check(domain, 3, rows, 9, edges, edges);
      }
    }
  }

  /** Returns numbers just below M/2 whose lower limbs are just below half of their base. */
  private Supplier<BigInteger> largest(BigInteger m, int bits, int limbs) {
    int limbBits = Counts.ceilDiv(bits, limbs);
    int low = (limbs - 1) * limbBits;
    return () -> {
      BigInteger number = m.shiftRight(low + 1).subtract(BigInteger.ONE);
      for (int i = 1; i < limbs; i++) {
        long limb = (1L << (limbBits - 1)) - 1 - random.nextInt(2);
        number = number.shiftLeft(limbBits).add(BigInteger.valueOf(limb));
      }
      return number;
    };
  }

  private static void check(
      IntegersMod domain,
      int count,
      int rows,
      int columns,
      Supplier<BigInteger> left,
      Supplier<BigInteger> right) {
    WordArray weights = elements(domain, count * rows, left);
    List<WordArray> table =
        Stream.generate(() -> elements(domain, columns, right)).limit(rows).toList();
    IntegersMod.ResidueBuilder expected = domain.builder();
    for (int at = 0; at < count * columns; at++) {
      BigInteger sum = BigInteger.ZERO;
      for (int k = 0; k < rows; k++) {
        sum =
            sum.add(weights.get(at / columns * rows + k).multiply(table.get(k).get(at % columns)));
      }
      expected.add(sum);
    }
    assertThat(RowCombinations.of(domain, rows, columns, table.iterator()::next).apply(weights))
        .as("%s, %d by %d by %d", domain, count, rows, columns)
        .isEqualTo(expected.build());
  }

  private static WordArray elements(IntegersMod domain, int count, Supplier<BigInteger> next) {
    IntegersMod.ResidueBuilder builder = domain.builder();
    Stream.generate(next).limit(count).forEach(builder::add);
    return builder.build();
  }
}
