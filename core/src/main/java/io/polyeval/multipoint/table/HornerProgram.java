package io.polyeval.multipoint.table;

import static io.polyeval.ring.kind.LaneRegisters.NONE;

import io.polyeval.ring.Elements;
import io.polyeval.ring.kind.LaneRegisters;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Horner's rule, nested variable in variable, as a list of steps on {@link LaneRegisters}. Terms
 * that start with the same powers share those products, and a gap between two exponents costs one
 * product with a power that is made once for each strip of points. Immutable.
 */
final class HornerProgram {
  /** A step is target, a, b and addend; or target, term, {@link LaneRegisters#NONE} and unused. */
  private static final int STEP = 4;

  /** The register of the value. The sums of inner variables follow it. */
  private static final int VALUE = 0;

  private final int variables;
  private final int registers;
  private final int[] steps;

  /** Takes at least one term. */
  HornerProgram(TermTable terms) {
    Writer writer = new Writer(terms);
    variables = terms.variables();
    steps = writer.write();
    registers = writer.registers;
  }

  private static int registerOfOne(int variables) {
    return variables + 2;
  }

  private static int registerOf(int variable, int variables) {
    return registerOfOne(variables) + 1 + variable;
  }

  int registers() {
    return registers;
  }

  /** Returns the products that one point takes. */
  long products() {
    return IntStream.range(0, steps.length / STEP).filter(i -> steps[i * STEP + 2] != NONE).count();
  }

  /**
   * Returns the values, a strip at a time.
   *
   * @param columns the points' coordinates, a column for each variable
   * @param one the single element 1
   */
  Elements run(LaneRegisters file, int lanes, List<? extends Elements> columns, Elements one) {
    int count = columns.get(0).size();
    file.load(registerOfOne(variables), one.gather(lanes, i -> 0), 0);
    List<Elements> strips = new ArrayList<>();
    for (int from = 0; from < count; from += lanes) {
      for (int variable = 0; variable < variables; variable++) {
        file.load(registerOf(variable, variables), columns.get(variable), from);
      }
      runSteps(file);
      strips.add(file.store(VALUE, Math.min(lanes, count - from)));
    }
    return one.slice(0, 0).concat(strips);
  }

  private void runSteps(LaneRegisters file) {
    for (int at = 0; at < steps.length; at += STEP) {
      if (steps[at + 2] == NONE) {
        file.setCoefficient(steps[at], steps[at + 1]);
      } else {
        file.multiplyAdd(steps[at], steps[at + 1], steps[at + 2], steps[at + 3]);
      }
    }
  }

  private static final class Writer {
    private final TermTable terms;
    private final int variables;
    private final IntStream.Builder steps = IntStream.builder();
    private final Map<Long, Integer> powers = new HashMap<>();

    /** The variables from the outermost in: those with few exponents let most terms share. */
    private final int[] nesting;

    /** The terms by descending exponents, in that order of the variables. */
    private final int[] order;

    private int registers;

    Writer(TermTable terms) {
      this.terms = terms;
      variables = terms.variables();
      registers = registerOf(variables, variables);
      int[] choices = IntStream.range(0, variables).map(v -> terms.exponentsOf(v).length).toArray();
      nesting = sorted(variables, Comparator.comparingInt(variable -> choices[variable]));
      order = sorted(terms.size(), (a, b) -> compare(b, a));
    }

    private static int[] sorted(int count, Comparator<Integer> by) {
      return IntStream.range(0, count).boxed().sorted(by).mapToInt(Integer::intValue).toArray();
    }

    private int compare(int a, int b) {
      for (int variable : nesting) {
        if (terms.exponent(a, variable) != terms.exponent(b, variable)) {
          return Integer.compare(terms.exponent(a, variable), terms.exponent(b, variable));
        }
      }
      return 0;
    }

    int[] write() {
      sum(0, 0, order.length, VALUE);
      if (order.length == 1 && IntStream.of(terms.exponents()).allMatch(e -> e == 0)) {
        step(VALUE, VALUE, registerOfOne(variables), NONE); // only a product can be stored
      }
      return steps.build().toArray();
    }

    /** Sums terms that agree in the variables before this depth, without those variables. */
    private void sum(int depth, int from, int to, int target) {
      if (depth == variables) {
        step(target, order[from], NONE, NONE);
        for (int same = from + 1; same < to; same++) {
          step(target + 1, order[same], NONE, NONE);
          step(target, target, registerOfOne(variables), target + 1);
        }
        return;
      }
      int variable = nesting[depth];
      int above = 0;
      int start = from;
      while (start < to) {
        int exponent = terms.exponent(order[start], variable);
        int end = start + 1;
        while (end < to && terms.exponent(order[end], variable) == exponent) {
          end++;
        }
        sum(depth + 1, start, end, start == from ? target : target + 1);
        if (start > from) {
          step(target, target, power(variable, above - exponent), target + 1);
        }
        above = exponent;
        start = end;
      }
      if (above > 0) {
        step(target, target, power(variable, above), NONE);
      }
    }

    /** Returns the register of a positive power, and writes its steps when it is first needed. */
    private int power(int variable, int exponent) {
      if (exponent == 1) {
        return registerOf(variable, variables);
      }
      long key = (long) variable << Integer.SIZE | exponent;
      Integer known = powers.get(key);
      if (known != null) {
        return known;
      }
      int part = exponent % 2 == 0 ? exponent / 2 : 1;
      int a = power(variable, exponent - part);
      int b = power(variable, part);
      step(registers, a, b, NONE);
      powers.put(key, registers);
      return registers++;
    }

    private void step(int target, int a, int b, int addend) {
      steps.add(target).add(a).add(b).add(addend);
    }
  }
}
