package io.polyeval.input.expression;

import io.polyeval.input.fault.InputLimits;
import io.polyeval.input.numbers.NumberText;
import io.polyeval.ring.Domain;
import io.polyeval.ring.DoubleArray;
import io.polyeval.ring.Elements;
import io.polyeval.ring.Fraction;
import io.polyeval.ring.FractionArray;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.kind.ModularKind;
import io.polyeval.ring.registry.Rings;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Puts numbers at their places in an array of zeros: terms by exponent, entries by position. */
public final class ScatteredSums {
  private ScatteredSums() {}

  /** Returns {@code length} numbers, each the sum of the values whose target it is. */
  public static Elements sum(Domain domain, Elements values, long length, IntUnaryOperator target) {
    int words = values instanceof WordArray array ? array.width() : 1;
    if (length * words > InputLimits.MAX_DEGREE + 1L) {
      throw InputLimits.exceeded(
          "a size of " + length * words + " words", InputLimits.MAX_DEGREE + 1L);
    }
    InputLimits.requireHeap((double) length * words * Long.BYTES, "holding " + length + " numbers");
    int[] source = new int[(int) length];
    Arrays.fill(source, -1);
    Map<Integer, List<Integer>> shared = new HashMap<>();
    for (int i = 0; i < values.size(); i++) {
      int at = target.applyAsInt(i);
      if (source[at] < 0) {
        source[at] = i;
      } else {
        shared.computeIfAbsent(at, key -> new ArrayList<>(List.of(source[key]))).add(i);
      }
    }
    List<Elements> sums = new ArrayList<>();
    shared.forEach(
        (at, terms) -> {
          source[at] = values.size() + sums.size();
          sums.add(sum(domain, values.gather(terms.size(), terms::get)));
        });
    Elements all = sums.isEmpty() ? values : values.concat(sums);
    Elements result = all.gather(source.length, i -> source[i]);
    if (result instanceof DoubleArray doubles) {
      Arrays.stream(doubles.values()).forEach(value -> NumberText.finite(value, "a coefficient"));
    }
    return result;
  }

  private static Elements sum(Domain domain, Elements terms) {
    if (Rings.kind(domain) instanceof ModularKind kind) {
      return kind.sum(terms);
    }
    Stream<Fraction> fractions = IntStream.range(0, terms.size()).mapToObj(i -> get(terms, i));
    return domain.builder().add(fractions.reduce(BracketExpander::sum).orElseThrow()).build();
  }

  public static Fraction get(Elements values, int index) {
    if (values instanceof WordArray words) {
      return Fraction.of(words.get(index));
    }
    return values instanceof FractionArray fractions
        ? fractions.get(index)
        : exactly(((DoubleArray) values).values()[index]);
  }

  public static Fraction exactly(double value) {
    BigDecimal decimal = new BigDecimal(NumberText.finite(value, "a coefficient"));
    return new Fraction(decimal.unscaledValue(), BigInteger.TEN.pow(decimal.scale()));
  }
}
