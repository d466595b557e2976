package io.polyeval.ring.residues;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polyeval.simd.Grid;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ResidueSystemTest {
  @ParameterizedTest
  @CsvSource({
    "2, 1, 9", "2, 2, 9", "8, 54, 40", "23, 1, 0", "24, 6, 225", "24, 300, 33", "26, 7, 31",
    "27, 7, 31", "49, 1, 5", "49, 2, 500", "49, 127, 9", "49, 128, 9", "49, 1469, 6", "49, 1470, 6"
  })
  void convertsBothWays(int bits, int primes, int count) {
    check(ResidueSystem.of(Primes.below(1L << bits).limit(primes).toArray()), count);
  }

  @Test
  void takesPrimesOfMixedSizes() {
    check(ResidueSystem.of(2, (1L << 49) - 81, 3, 998244353), 70);
    check(ResidueSystem.of(2), 6);
  }

  @Test
  void choosesJustEnoughPrimes() {
    assertThat(ResidueSystem.primesFor(5, Primes.below(12))).containsExactly(11, 7);
    assertThat(ResidueSystem.primesFor(6, Primes.below(12))).containsExactly(11, 7, 5);
    assertThatThrownBy(() -> ResidueSystem.primesFor(11, Primes.below(12)))
        .hasMessageContaining("too few primes");
  }

  private static void check(ResidueSystem system, int count) {
    BigInteger product = system.product();
    BigInteger half = product.shiftRight(1);
    BigInteger ones = BigInteger.ONE.shiftLeft(product.bitLength()).subtract(BigInteger.ONE);
    BigInteger[] extremes = {half, half.add(BigInteger.ONE), ones, ones.not(), ones.pow(3)};
    Random random = new Random(count);
    BigInteger[] values = new BigInteger[count];
    Arrays.setAll(
        values,
        i ->
            i < extremes.length
                ? extremes[i]
                : new BigInteger(random.nextInt(product.bitLength() + 1), random).subtract(half));
    Grid grid = new Grid(new double[3 + system.size() * (count + 1)], 3, count + 1);
    system.toResidues(new BigInteger[] {BigInteger.TEN}, grid);
    system.toResidues(values, grid);
    for (int row = 0; row < system.size(); row++) {
      long p = system.prime(row);
      for (int i = 0; i < count; i++) {
        long residue = (long) grid.data[grid.from(row, i).offset];
        assertThat(Math.abs(residue)).isLessThanOrEqualTo(p / 2 + 1);
        assertThat(Math.floorMod(residue, p))
            .isEqualTo(values[i].mod(BigInteger.valueOf(p)).longValue());
        grid.data[grid.from(row, i).offset] += (double) (p * (i % 7 - 3));
      }
    }
    BigInteger[] rebuilt = system.fromResidues(grid, count);
    for (int i = 0; i < count; i++) {
      BigInteger reduced = values[i].mod(product);
      assertThat(rebuilt[i])
          .isEqualTo(reduced.compareTo(half) > 0 ? reduced.subtract(product) : reduced);
    }
  }
}
