package io.polyeval.ring.binary.field;

import static org.assertj.core.api.Assertions.assertThat;

import io.polyeval.poly.GaloisFields;
import io.polyeval.ring.GaloisField;
import io.polyeval.ring.Naive;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.plain.PlainRing;
import io.polyeval.ring.registry.Rings;
import java.math.BigInteger;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TabledProductTest {
  private final Random random = new Random(1);

  @ParameterizedTest
  @ValueSource(ints = {2, 4, 5, 8, 9, 16, 17, 32, 33, 63, 64, 65, 128, 130})
  void agreesWithPlainSums(int degree) {
    GaloisField field = GaloisFields.of(BigInteger.ONE.shiftLeft(degree));
    int bytes = TabledProduct.MIN_BYTE_ROWS;
    for (int rows : new int[] {0, 1, bytes - 1, bytes}) {
      for (int depth = 1; depth <= (degree <= Byte.SIZE ? 13 : 3); depth++) {
        assertProduct(field, rows, depth, new int[] {1, 16, 17}[depth % 3]);
      }
    }
    if (degree <= Short.SIZE) {
      assertProduct(field, TabledProduct.MAX_ROWS + 1, 10, 14);
      assertProduct(field, bytes, 23, 35);
    }
  }

  private void assertProduct(GaloisField field, int rows, int depth, int columns) {
    PlainRing ring = Rings.modular(field).plain();
    WordArray a = elements(field, ring, rows * depth);
    WordArray b = elements(field, ring, depth * columns);
    long[] byColumn = b.gather(b.size(), i -> i % depth * columns + i / depth).words();
    long[] expected = new long[rows * columns * ring.width];
    for (int i = 0; i < rows * columns; i++) {
      ring.dot(expected, i, a.words(), i / columns * depth, byColumn, i % columns * depth, depth);
    }
    assertThat(Rings.kind(field).directMatrixProduct(a, b, depth))
        .as("%d by %d by %d", rows, depth, columns)
        .contains(new WordArray(expected, ring.width));
    if (field.extension().degree() <= Byte.SIZE) {
      byte[] bytes = new byte[a.size()];
      IntStream.range(0, bytes.length).forEach(i -> bytes[i] = (byte) a.words()[i]);
      assertThat(Rings.kind(field).directMatrixProduct(WordArray.ofBytes(bytes), b, depth))
          .contains(new WordArray(expected, 1));
    }
  }

  /** Starts with the element whose every bit is set. */
  private WordArray elements(GaloisField field, PlainRing ring, int count) {
    long[] words = new long[count * ring.width];
    for (int i = 0; i < count; i++) {
      long[] element =
          i == 0 ? ((WordArray) new Naive(field).largest(1)).words() : ring.random(random);
      System.arraycopy(element, 0, words, i * ring.width, ring.width);
    }
    return new WordArray(words, ring.width);
  }
}
