package io.polyeval.factor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.polyeval.factor.check.FactorCheck;
import io.polyeval.factor.residue.FieldPolynomials;
import io.polyeval.factor.residue.FrobeniusImages;
import io.polyeval.factor.residue.IntervalMethod;
import io.polyeval.factor.split.DistinctDegree;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.Naive;
import io.polyeval.ring.WordArray;
import io.polyeval.support.Workers;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class FactoringTest {
  private static final String FIELDS = "io.polyeval.factor.FactorOracle#fields";

  private record SeveralWorkers(int count) implements Workers {
    @Override
    public <S extends Serializable, T extends Serializable> List<T> map(
        S shared, int tasks, Task<S, T> task) {
      return Workers.LOCAL.map(shared, tasks, task);
    }
  }

  private static void assertFactors(IntegersMod field, WordArray f) {
    List<Factor> expected = new FactorOracle(field).factor(f);
    for (Method method : List.of(Method.AUTO, Method.MULTIPOINT)) {
      assertThat(Factoring.over(field, method).factor(f))
          .containsExactlyInAnyOrderElementsOf(expected);
    }
  }

  @ParameterizedTest
  @MethodSource(FIELDS)
  void factorsRandomPolynomials(IntegersMod field) {
    Random random = new Random(1);
    for (int degree : new int[] {1, 2, 3, 4, 5, 7, 8, 9, 15, 16, 17, 31, 32, 33}) {
      assertFactors(field, new FactorOracle(field).random(random, degree));
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {2, 3, 5, 11, 13, 257, 998_244_353})
  void factorsOverSeveralRounds(long prime) {
    IntegersMod field = IntegersMod.of(prime);
    assertFactors(field, new FactorOracle(field).random(new Random(2), 530));
  }

  @Test
  void factorsEveryBinaryPolynomialOfDegreeEight() {
    IntegersMod field = IntegersMod.of(2);
    for (int bits = 256; bits < 512; bits++) {
      int each = bits;
      assertFactors(field, field.elements(0, 1).gather(9, i -> each >> i & 1));
    }
  }

  @ParameterizedTest
  @MethodSource(FIELDS)
  void splitsFactorsOfOneDegree(IntegersMod field) {
    FactorOracle oracle = new FactorOracle(field);
    Random random = new Random(3);
    for (int degree : new int[] {1, 2, 3, 6, 7}) {
      List<WordArray> factors =
          Stream.generate(() -> oracle.irreducible(random, degree)).limit(5).distinct().toList();
      WordArray f = factors.stream().reduce(oracle::multiply).orElseThrow();
      assertThat(Factoring.over(field, Method.AUTO).factor(f))
          .containsExactlyInAnyOrderElementsOf(
              factors.stream().map(g -> new Factor(degree, 1, g)).toList());
      assertThat(Factoring.over(field, Method.AUTO).distinctDegree(f))
          .containsExactly(new Factor(degree, 1, f));
    }
  }

  /** Up to twelve factors are split modulo the minimal polynomial of a trace. */
  @ParameterizedTest
  @ValueSource(ints = {2, 12, 13, 30})
  void splitsFewAndManyFactors(int count) {
    Random random = new Random(6);
    for (IntegersMod field :
        List.of(IntegersMod.of(65_521), Naive.near(64, -59), Naive.near(89, -1))) {
      FactorOracle oracle = new FactorOracle(field);
      for (int degree : new int[] {1, 3}) {
        List<WordArray> factors =
            Stream.generate(() -> oracle.irreducible(random, degree))
                .distinct()
                .limit(count)
                .toList();
        WordArray f = factors.stream().reduce(oracle::multiply).orElseThrow();
        assertThat(Factoring.over(field, Method.AUTO).factor(f))
            .containsExactlyInAnyOrderElementsOf(
                factors.stream().map(g -> new Factor(degree, 1, g)).toList());
      }
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {2, 3, 5, 257})
  void factorsCyclotomicProducts(long prime) {
    IntegersMod field = IntegersMod.of(prime);
    for (int n : new int[] {120, 243, 255, 256}) {
      assertFactors(field, new FactorOracle(field).cyclic(n));
    }
  }

  /**
   * Beside z - 1, the factors of z^q - 1 have the order of 3 modulo q as their degree. So the rest
   * divides z^(3^(q - 1)) - z, which must not end the search unless it is irreducible.
   */
  @ParameterizedTest
  @CsvSource({"1013, 1012", "1019, 509", "1999, 1998", "2039, 1019"})
  void stopsEarlyOnlyForAnIrreducibleRest(int q, int order) {
    IntegersMod field = IntegersMod.of(3);
    assertThat(Factoring.over(field, Method.AUTO).distinctDegree(new FactorOracle(field).cyclic(q)))
        .extracting(Factor::degree)
        .containsExactly(1, order);
  }

  @ParameterizedTest
  @ValueSource(longs = {2, 3, 5, 998_244_353})
  void findsMultiplicitiesWithEveryDigit(long prime) {
    IntegersMod field = IntegersMod.of(prime);
    FactorOracle oracle = new FactorOracle(field);
    Random random = new Random(4);
    List<Factor> expected = new ArrayList<>();
    WordArray f = field.elements(1);
    for (int multiplicity : new int[] {31, 27, 25, 16, 10, 6, 4, 3, 1}) {
      int degree = expected.size() + 1;
      expected.add(new Factor(degree, multiplicity, oracle.irreducible(random, degree)));
      f = oracle.multiply(f, oracle.power(expected.get(degree - 1).polynomial(), multiplicity));
    }
    assertThat(Factoring.over(field, Method.AUTO).factor(f)).isEqualTo(expected);
  }

  /** Neighbouring degrees lie on both sides of every border, and the last two are equal. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 5, 8, 40})
  void separatesDegreesWithAnyStepsAndTasks(int steps) {
    IntegersMod field = IntegersMod.of(7);
    FactorOracle oracle = new FactorOracle(field);
    Random random = new Random(5);
    Map<Integer, WordArray> expected = new TreeMap<>();
    for (int degree : new int[] {1, 2, 3, 4, 5, 8, 9, 15, 16, 17, 24, 25, 25}) {
      expected.merge(degree, oracle.irreducible(random, degree), oracle::multiply);
    }
    WordArray f = expected.values().stream().reduce(oracle::multiply).orElseThrow();
    for (IntervalMethod method : IntervalMethod.values()) {
      for (int tasks : new int[] {1, 2, 3, 100}) {
        Workers workers = new SeveralWorkers(tasks);
        FrobeniusImages known = new FrobeniusImages();
        FieldPolynomials polynomials = new FieldPolynomials(field);
        assertThat(new DistinctDegree(polynomials, f, method, steps, workers).run(known))
            .isEqualTo(expected);
        List<FactorCheck.Line> lines = new ArrayList<>();
        expected.forEach((degree, g) -> lines.add(new FactorCheck.Line(degree, 1, g)));
        FactorCheck.verify(polynomials, f, lines, false, Map.of(1, known));
      }
    }
  }

  @Test
  void sortsByUnsignedCoefficientsAfterTheLeadingOne() {
    IntegersMod field = Naive.near(64, -59);
    assertThat(Factoring.over(field, Method.AUTO).factor(field.elements(0, -3, 0, 3, 0)))
        .containsExactly(
            new Factor(0, 1, field.elements(3)),
            new Factor(1, 1, field.elements(0, 1)),
            new Factor(1, 1, field.elements(1, 1)),
            new Factor(1, 1, field.elements(-1, 1)));
  }

  @Test
  void takesConstantsAndRefusesZeroAndComposites() {
    IntegersMod field = IntegersMod.of(5);
    Factoring factoring = Factoring.over(field, Method.AUTO);
    assertThat(factoring.factor(field.elements(1))).isEmpty();
    assertThat(factoring.distinctDegree(field.elements(2)))
        .containsExactly(new Factor(0, 1, field.elements(2)));
    assertThatIllegalArgumentException().isThrownBy(() -> factoring.factor(field.elements(5)));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Factoring.over(IntegersMod.of(561), Method.AUTO))
        .withMessageContaining("composite");
  }
}
