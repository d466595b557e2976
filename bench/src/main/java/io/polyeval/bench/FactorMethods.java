package io.polyeval.bench;

import io.polyeval.factor.Factoring;
import io.polyeval.factor.Method;
import io.polyeval.factor.residue.IntervalMethod;
import io.polyeval.factor.split.Intervals;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.WordArray;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Stream;

/** Prints the tables of bench/factor: both methods on whole factorisations and on intervals. */
public final class FactorMethods {
  private static final double BUDGET_SECONDS = 0.3;

  /** Both methods are quasi-linear in this degree, so a small one shows where they cross. */
  private static final int INTERVAL_DEGREE = 128;

  /** Well past the crossing. */
  private static final int MAX_STEPS = 1024;

  /** The first run of each kind of ring waits for the JIT. */
  private static final int WARM_UP_DEGREE = 256;

  private FactorMethods() {}

  /** Takes the logarithm of the largest degree. */
  public static void main(String[] args) {
    int largest = 1 << Integer.parseInt(args[0]);
    System.out.println("work\tbits of P\tdegree\tbaby steps\tclassic, s\tmultipoint, s\tfaster");
    for (IntegersMod field : List.of(Setting.P30, IntegersMod.of(2), Setting.P61, Setting.P120)) {
      for (Method method : List.of(Method.CLASSIC, Method.MULTIPOINT)) {
        FactorWorkloads.factor(field, monic(field, WARM_UP_DEGREE), method).bestSeconds(1);
      }
      int limit = field.modulus().bitLength() > Integer.SIZE ? largest / 4 : largest;
      for (int degree = Math.max(1, limit / 16); degree <= limit; degree *= 4) {
        WordArray f = monic(field, degree);
        int steps = Factoring.over(field, Method.AUTO).estimate(degree).babySteps();
        row("factor", field, degree, steps, method -> FactorWorkloads.factor(field, f, method));
      }
    }
    for (int steps = 16; steps <= MAX_STEPS; steps *= 2) {
      intervals(Setting.P30, steps);
    }
  }

  private static WordArray monic(IntegersMod field, int degree) {
    return new Setting("auto").residues(field, degree).concat(List.of(field.elements(1)));
  }

  /** As many giant steps as baby steps, which is the best case of SCR. */
  private static void intervals(IntegersMod field, int steps) {
    Setting setting = new Setting("auto");
    WordArray f = monic(field, INTERVAL_DEGREE);
    List<WordArray> all =
        Stream.generate(() -> setting.residues(field, INTERVAL_DEGREE).trimmed())
            .limit(2L * steps)
            .toList();
    List<WordArray> baby = all.subList(0, steps);
    List<WordArray> giant = all.subList(steps, 2 * steps);
    List<WordArray> first =
        Intervals.of(IntervalMethod.CLASSIC, field, f, baby).at(giant.subList(0, 1));
    row(
        "intervals",
        field,
        INTERVAL_DEGREE,
        steps,
        method ->
            new Trial<>(
                () -> Intervals.of(IntervalMethod.valueOf(method.name()), field, f, baby).at(giant),
                values -> Trial.require(values.subList(0, 1).equals(first), "methods disagree")));
  }

  private static void row(
      String work, IntegersMod field, int degree, int steps, Function<Method, Trial<?>> trial) {
    double classic = trial.apply(Method.CLASSIC).bestSeconds(BUDGET_SECONDS);
    double multipoint = trial.apply(Method.MULTIPOINT).bestSeconds(BUDGET_SECONDS);
    System.out.printf(
        Locale.ROOT,
        "%s\t%d\t%d\t%d\t%.4f\t%.4f\t%s%n",
        work,
        field.modulus().bitLength(),
        degree,
        steps,
        classic,
        multipoint,
        classic <= multipoint ? "classic" : "multipoint");
  }
}
