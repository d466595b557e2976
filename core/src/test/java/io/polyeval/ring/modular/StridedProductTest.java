package io.polyeval.ring.modular;

import static org.assertj.core.api.Assertions.assertThat;

import io.polyeval.ring.Elements;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.registry.Rings;
import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StridedProductTest {
  @ParameterizedTest
  @CsvSource({
    "998244353, 4, 2, 1",
    "998244353, 32, 16, 2",
    "257, 64, 2, 64",
    "17, 128, 4, 1",
    "2, 64, 8, 4",
    "562948879679489, 256, 16, 2",
    "18446744073709551616, 128, 4, 2",
    "1329227995784915872903807060280344457, 64, 4, 1"
  })
  void agreesWithSchoolbook(BigInteger modulus, int length, int classes, int columns) {
    IntegersMod domain = new IntegersMod(modulus);
    Random random = new Random(length);
    Elements.Builder numbers = domain.builder();
    IntStream.range(0, length * columns).forEach(i -> numbers.add(new BigInteger(200, random)));
    WordArray mixed = (WordArray) numbers.build();
    WordArray largest = domain.elements(-1).gather(length * columns, i -> 0);
    StridedProduct product = new StridedProduct(Rings.modular(domain), length, classes, columns);
    WordArray shifted = mixed.gather(mixed.size(), i -> (i + 1) % mixed.size());
    for (List<WordArray> pair : List.of(List.of(mixed, shifted), List.of(largest, largest))) {
      List<List<long[]>> a =
          byClass(pair.get(0), classes, columns).stream().map(product::forward).toList();
      List<List<long[]>> b =
          byClass(pair.get(1), classes, columns).stream().map(product::forward).toList();
      List<List<long[]>> slices =
          IntStream.range(0, a.get(0).size())
              .mapToObj(slice -> product.multiply(slice, across(a, slice), across(b, slice)))
              .toList();
      assertThat(IntStream.range(0, classes).mapToObj(c -> product.inverse(across(slices, c))))
          .isEqualTo(byClass(cyclic(domain, pair.get(0), pair.get(1), columns), classes, columns));
    }
  }

  private static List<long[]> across(List<List<long[]>> lists, int index) {
    return lists.stream().map(list -> list.get(index)).toList();
  }

  private static List<Elements> byClass(Elements all, int classes, int columns) {
    return IntStream.range(0, classes)
        .mapToObj(
            c ->
                all.gather(
                    all.size() / classes, i -> (i / columns * classes + c) * columns + i % columns))
        .toList();
  }

  private static Elements cyclic(IntegersMod domain, WordArray a, WordArray b, int columns) {
    Elements.Builder product = domain.builder();
    for (int at = 0; at < a.size(); at++) {
      BigInteger sum = BigInteger.ZERO;
      for (int i = at % columns; i < a.size(); i += columns) {
        sum = sum.add(a.get(i).multiply(b.get(Math.floorMod(at - i + at % columns, a.size()))));
      }
      product.add(sum);
    }
    return product.build();
  }
}
