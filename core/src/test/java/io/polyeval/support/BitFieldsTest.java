package io.polyeval.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class BitFieldsTest {
  @Test
  void keepsNumbersOfEveryWidth() {
    Random random = new Random(1);
    for (int bits = 1; bits <= Long.SIZE; bits++) {
      BitFields fields = new BitFields(bits);
      long largest = -1L >>> -bits;
      long[] numbers =
          random.longs(130).map(any -> any % 3 == 0 ? largest : any & largest).toArray();
      long[] words = fields.allocate(numbers.length);
      for (int i = 0; i < numbers.length; i++) {
        fields.put(words, i, numbers[i]);
      }
      assertThat(LongStream.range(0, numbers.length).map(i -> fields.get(words, i)).toArray())
          .isEqualTo(numbers);
    }
  }
}
