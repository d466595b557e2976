package io.polyeval.spark.source;

import io.polyeval.multipoint.CheckedEvaluator;
import io.polyeval.ring.Elements;
import io.polyeval.ring.FractionArray;
import java.util.List;

/** Consecutive numbers of a {@link NumberStream}, in each of its domains. */
public interface NumberBlock {
  int size();

  /** Returns the numbers in the domain of this index. */
  Elements in(int domain);

  /** Returns the number of domains. */
  int domains();

  NumberBlock slice(int from, int to);

  /** Returns the values of the evaluator's polynomials at these numbers. */
  default List<Elements> values(CheckedEvaluator evaluator, int domain) {
    return evaluator.evaluate(in(domain));
  }

  /** Returns a bound on the bits of a number, numerator and denominator together; exact only. */
  default double largestBits() {
    return largestBits(in(0));
  }

  /** Returns the most bits of an exact number, numerator and denominator together. */
  static double largestBits(Elements exact) {
    FractionArray numbers = (FractionArray) exact;
    double bits = 0;
    for (int i = 0; i < numbers.size(); i++) {
      double below = numbers.denominator(i).bitLength() - 1;
      bits = Math.max(bits, numbers.numerator(i).bitLength() + below);
    }
    return bits;
  }

  /** Numbers in memory: the same ones in each domain. */
  record Held(List<Elements> numbers) implements NumberBlock {
    @Override
    public int size() {
      return numbers.get(0).size();
    }

    @Override
    public Elements in(int domain) {
      return numbers.get(domain);
    }

    @Override
    public int domains() {
      return numbers.size();
    }

    @Override
    public Held slice(int from, int to) {
      return new Held(numbers.stream().map(each -> each.slice(from, to)).toList());
    }

    /** Returns the numbers of at least one block, in order. */
    public static Held join(List<? extends NumberBlock> blocks) {
      Elements[] joined = new Elements[blocks.get(0).domains()];
      for (int domain = 0; domain < joined.length; domain++) {
        int index = domain;
        List<Elements> rest = blocks.stream().skip(1).map(block -> block.in(index)).toList();
        joined[domain] = blocks.get(0).in(domain).concat(rest);
      }
      return new Held(List.of(joined));
    }
  }
}
