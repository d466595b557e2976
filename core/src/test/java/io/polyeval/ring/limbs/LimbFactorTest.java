package io.polyeval.ring.limbs;

import static org.assertj.core.api.Assertions.assertThat;

import io.polyeval.simd.Grid;
import java.math.BigInteger;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LimbFactorTest {
  private final Random random = new Random(17);

  /** Equal limbs of the largest size give the largest sums, and the largest rounding errors. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 5, 16, 32, 33, 64, 127, 128, 512, 1024, 2048})
  void productsAreExactAtTheWidestLimbs(int rows) {
    int bits = LimbLayout.MAX_BITS;
    while (!LimbFactor.isFast(new LimbLayout(bits, 8), rows)) {
      bits--;
    }
    LimbLayout layout = new LimbLayout(bits, 8);
    for (int operandRows : new int[] {1, rows, rows + 2, 3 * rows + 1}) {
      BigInteger[] a = LongNumbers.mixed(random, 8, rows * bits - 2, bits);
      BigInteger[] b = LongNumbers.mixed(random, 8, operandRows * bits - 2, bits);
      LimbFactor factor = new LimbFactor(layout, rows, operandRows);
      factor.set(layout.table(a, 8, rows));
      LimbFactor square = new LimbFactor(layout, 2 * rows, 1);
      square.setProduct(factor, factor, layout.allocate(2 * rows));
      int sumRows = rows + operandRows;
      Grid sums = layout.zeros(sumRows);
      Grid operand = layout.allocate(operandRows);
      layout.load(operand, operandRows, b, 0, 1);
      factor.multiplyAdd(sums, sumRows, operand, operandRows);
      layout.carry(sums, sums, sumRows);
      BigInteger[] products = new BigInteger[8];
      BigInteger[] squares = new BigInteger[8];
      layout.store(products, 0, sums, sumRows);
      layout.store(squares, 0, square.limbs(), square.rows());
      for (int i = 0; i < 8; i++) {
        assertThat(products[i]).isEqualTo(a[i].multiply(b[i]));
        assertThat(squares[i]).isEqualTo(a[i].pow(2));
      }
    }
  }
}
