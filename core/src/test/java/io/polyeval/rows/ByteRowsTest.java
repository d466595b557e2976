package io.polyeval.rows;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polyeval.multipoint.Progression;
import io.polyeval.poly.GaloisFields;
import io.polyeval.ring.CheckFailedException;
import io.polyeval.ring.Elements;
import io.polyeval.ring.GaloisField;
import io.polyeval.ring.Naive;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.plain.FaultSite;
import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Rows over GF(2^8) that stay bytes from the input to the result. */
class ByteRowsTest {
  private static final GaloisField FIELD = GaloisFields.of(256);

  private final Random random = new Random(1);

  @ParameterizedTest
  @CsvSource({"10, 14, 511", "10, 14, 512", "1, 1, 1500", "17, 33, 1025", "10, 14, 70000"})
  void everyByteIsComputedAndChecked(int length, int count, int rows) {
    byte[] data = new byte[length * rows];
    random.nextBytes(data);
    PointSet points = PointSet.of(Progression.range(FIELD, BigInteger.ONE), count);
    RowMap map = RowMap.evaluation(points, length);
    WordArray code = (WordArray) map.apply(WordArray.ofBytes(data));
    assertThat(code.asBytes().isPresent() || rows < 512 || length == 1).isTrue();
    assertThat(code).isEqualTo(map.apply(new WordArray(WordArray.ofBytes(data).words(), 1)));
    Elements last = WordArray.ofBytes(data).slice(data.length - length, data.length);
    assertThat(code.slice(code.size() - count, code.size()))
        .isEqualTo(new Naive(FIELD).evaluate(last, points.points()));
    for (int trial = 0; trial < 8; trial++) {
      FaultSite.ROWS.inject(
          flipping(trial),
          () ->
              assertThatThrownBy(() -> map.apply(WordArray.ofBytes(data)))
                  .isInstanceOf(CheckFailedException.class));
    }
  }

  /** Changes one bit of the first, the last or any number. */
  private UnaryOperator<Elements> flipping(int bit) {
    return results -> {
      byte[] wrong = new byte[results.size()];
      for (int i = 0; i < wrong.length; i++) {
        wrong[i] = (byte) ((WordArray) results).words()[i];
      }
      wrong[bit < 2 ? bit * (wrong.length - 1) : random.nextInt(wrong.length)] ^= (byte) (1 << bit);
      return WordArray.ofBytes(wrong);
    };
  }

  @Test
  void bytesBehaveAsTheirWords() {
    WordArray words = FIELD.elements(0, 200, 7);
    UnaryOperator<WordArray> cut = all -> all.slice(1, 3);
    List<UnaryOperator<WordArray>> steps =
        List.of(
            cut,
            all -> all.slice(2, 5),
            all -> all.slice(1, 1),
            all -> all.concat(List.of(all, all.slice(0, 0), cut.apply(all))),
            all -> all.concat(List.of(words)),
            all -> all.gather(2, i -> 2 - i),
            all -> all.resized(2));
    for (UnaryOperator<WordArray> step : steps) {
      assertThat(step.apply(WordArray.ofBytes(new byte[] {0, -56, 7})))
          .isEqualTo(step.apply(words))
          .hasSameHashCodeAs(step.apply(words));
    }
  }
}
