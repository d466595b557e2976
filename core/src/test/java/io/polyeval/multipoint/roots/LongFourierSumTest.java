package io.polyeval.multipoint.roots;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polyeval.multipoint.RootsOfUnity;
import io.polyeval.poly.Polynomials;
import io.polyeval.ring.CheckFailedException;
import io.polyeval.ring.Elements;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.WordArray;
import io.polyeval.support.Counts;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The two steps of a long transform, and its check, without the exchange of a cluster. */
class LongFourierSumTest {
  private static final String BN254 =
      "21888242871839275222246405745257275088548364400416034343698204186575808495617";

  @ParameterizedTest
  @CsvSource({
    "5, 4, 2, 4",
    "17, 16, 4, 1",
    "12289, 4096, 2, 4096",
    "2013265921, 8192, 2, 1025",
    "2013265921, 4096, 64, 9000",
    "18446744069414584321, 65536, 8, 65536",
    BN254 + ", 256, 4, 255"
  })
  void agreesWithTheDefinitionAndFindsAWrongNumber(
      BigInteger p, int size, int classes, int length) {
    IntegersMod field = new IntegersMod(p);
    Random random = new Random(size);
    IntegersMod.ResidueBuilder builder = field.builder();
    IntStream.range(0, length).forEach(i -> builder.add(new BigInteger(300, random)));
    WordArray input = builder.build();
    RootSet set = RootsOfUnity.of(field, size).withCoset(field.elements(3)).set();
    for (LongFourierSum sum :
        List.of(LongFourierSum.evaluation(set), LongFourierSum.interpolation(set))) {
      List<Elements> result = classes(sum, classes, input);
      for (int k : new int[] {0, 1, random.nextInt(size), size - 1}) {
        assertThat(((WordArray) result.get(k % classes)).get(k / classes))
            .isEqualTo(entry(sum, input, k));
      }
      FoldingCheck check = FoldingCheck.of(sum);
      int cut = random.nextInt(length);
      long[][] share =
          check.add(
              check.ofRun(0, input.slice(0, cut), false),
              check.ofRun(cut, input.slice(cut, length), false));
      assertThat(
              IntStream.range(0, classes)
                  .mapToObj(c -> check.ofInputClass(classes, c, every(input, c, classes, length)))
                  .reduce(check.zero(), check::add))
          .isDeepEqualTo(share);
      verify(check, share, result);
      int at = random.nextInt(size / classes);
      Elements error = field.elements(1).gather(at + 1, i -> i == at ? 0 : -1);
      result.set(1, Polynomials.add(field, result.get(1), error).slice(0, size / classes));
      assertThatThrownBy(() -> verify(check, share, result))
          .isInstanceOf(CheckFailedException.class);
    }
  }

  private static Elements every(Elements all, int first, int step, int count) {
    return all.gather(count, i -> first + (long) i * step < all.size() ? first + i * step : -1);
  }

  private static List<Elements> classes(LongFourierSum sum, int classes, Elements input) {
    int stride = (int) sum.size() / classes;
    int count = Counts.ceilDiv(input.size(), stride) * stride / classes;
    List<List<Elements>> sent =
        IntStream.range(0, classes)
            .mapToObj(c -> sum.across(classes, every(input, c, classes, count)))
            .toList();
    List<Elements> result = new ArrayList<>();
    for (int c = 0; c < classes; c++) {
      int to = c;
      Elements received =
          sum.field().elements().concat(sent.stream().map(lists -> lists.get(to)).toList());
      result.add(
          sum.within(
              classes,
              c,
              received.gather(stride, i -> i % classes * (stride / classes) + i / classes)));
    }
    return result;
  }

  private static BigInteger entry(LongFourierSum sum, WordArray input, int k) {
    BigInteger p = sum.field().modulus();
    BigInteger x = sum.root().modPow(BigInteger.valueOf(k), p).multiply(sum.before());
    BigInteger value = BigInteger.ZERO;
    for (int j = input.size() - 1; j >= 0; j--) {
      value = value.multiply(x).add(input.get(j)).mod(p);
    }
    return sum.after()
        .modPow(BigInteger.valueOf(k), p)
        .multiply(sum.factor())
        .multiply(value)
        .mod(p);
  }

  private static void verify(FoldingCheck check, long[][] input, List<Elements> classes) {
    check.verify(
        input,
        IntStream.range(0, classes.size())
            .mapToObj(c -> check.ofResultClass(classes.size(), c, classes.get(c)))
            .toList());
  }
}
