package io.polyeval.rows.lanes;

import static org.assertj.core.api.Assertions.assertThat;

import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.Naive;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.matrix.MatrixPlanes;
import io.polyeval.ring.registry.Rings;
import io.polyeval.rows.problem.FlatRows;
import io.polyeval.simd.matrix.MatrixProduct;
import java.math.BigInteger;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LaneProductsTest {
  /** Deeper than any run of terms between two reductions. */
  private static final int DEPTH = 300;

  private static final int LANES = 9;

  /** Entries near M/2 have the largest halves, and equal ones make the largest sums. */
  @ParameterizedTest
  @CsvSource({
    "32,-5", "32,15", "33,-9", "47,-1", "48,-59", "48,1", "50,-27", "61,-1", "62,1", "63,-1",
    "63,1", "64,-1", "64,13"
  })
  void productsAreExactAtEveryLengthOfTheModulus(int bits, int offset) {
    IntegersMod ring = Naive.near(bits, offset);
    Random random = new Random(bits);
    BigInteger half = ring.modulus().shiftRight(1);
    BigInteger[] extremes = {
      half, half.add(BigInteger.ONE), half.subtract(BigInteger.ONE.shiftLeft(bits / 2 - 1))
    };
    IntegersMod.ResidueBuilder left = ring.builder();
    IntegersMod.ResidueBuilder right = ring.builder();
    for (int i = 0; i < 4 * DEPTH; i++) {
      left.add(i < 3 * DEPTH ? extremes[i / DEPTH] : new BigInteger(bits + 8, random));
    }
    for (int i = 0; i < DEPTH * LANES; i++) {
      right.add(i % LANES < 3 ? extremes[i % LANES] : new BigInteger(bits + 8, random));
    }
    WordArray a = left.build();
    WordArray b = right.build();
    LaneProducts products = LaneProducts.of(Rings.kind(ring), DEPTH).get();
    MatrixPlanes table = MatrixPlanes.allocate(products.planes(), b.size());
    products.load(b, 0, b.size(), table);
    WordArray found = (WordArray) FlatRows.zeros(a, 4 * LANES);
    products.multiply(
        found, 0, products.factor(a, DEPTH), table, new MatrixProduct.Shape(4, DEPTH, LANES));
    for (int at = 0; at < found.size(); at++) {
      BigInteger sum = BigInteger.ZERO;
      for (int k = 0; k < DEPTH; k++) {
        sum = sum.add(a.get(at / LANES * DEPTH + k).multiply(b.get(k * LANES + at % LANES)));
      }
      assertThat(found.get(at)).isEqualTo(sum.mod(ring.modulus()));
    }
  }
}
