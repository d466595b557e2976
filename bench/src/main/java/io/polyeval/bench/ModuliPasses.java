package io.polyeval.bench;

import io.polyeval.input.PolynomialInput;
import io.polyeval.poly.Polynomials;
import io.polyeval.poly.moduli.Moduli;
import io.polyeval.poly.multivariate.DenseMultiModular;
import io.polyeval.poly.multivariate.IdentityCheck;
import io.polyeval.poly.multivariate.MultiModular;
import io.polyeval.poly.multivariate.Operation;
import io.polyeval.poly.multivariate.SparseMultiModular;
import io.polyeval.poly.multivariate.SparsePolynomial;
import io.polyeval.ring.Elements;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.Rationals;
import io.polyeval.ring.residues.Primes;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The three tables of Sado et al., and a fourth with larger operands. Prints table, operation,
 * number of moduli and nanoseconds for one pass. Each table gets one JVM for the single modulus and
 * one for the passes, so that the code is compiled for that case alone.
 */
public final class ModuliPasses {
  /** Results go here, so that the JIT cannot drop them. */
  private static final Object[] KEPT = new Object[16];

  private static final double BATCH_SECONDS = 0.0005;

  private ModuliPasses() {}

  /** Takes the table, the seconds for each figure, then the numbers of moduli. */
  public static void main(String[] args) {
    String table = args[0];
    double budget = Double.parseDouble(args[1]);
    for (Operation operation : Operation.values()) {
      List<SparsePolynomial> operands = operands(table, operation);
      for (int i = 2; i < args.length; i++) {
        int count = Integer.parseInt(args[i]);
        List<IntegersMod> rings =
            Primes.below(1L << 30).limit(count).mapToObj(IntegersMod::of).toList();
        double seconds = seconds(operation, operands.get(0), operands.get(1), rings, budget);
        String name = operation.name().toLowerCase(Locale.ROOT);
        System.out.printf(Locale.ROOT, "%s\t%s\t%d\t%.1f%n", table, name, count, seconds * 1e9);
      }
    }
  }

  /** The paper prints the operands of dense-1 and sparse-4. A dividend is ab + a. */
  private static List<SparsePolynomial> operands(String table, Operation operation) {
    SplittableRandom random = new SplittableRandom(1);
    int terms = operation == Operation.ADD || operation == Operation.SUB ? 1000 : 100;
    List<String> texts =
        switch (table) {
          case "dense-1" -> List.of("(17*x + 41)^6", "(85*x + 12)^4");
          case "dense-4" -> List.of("(v + 2*w - 3*x + 5*y + 7)^3", "(3*v - w + x - y + 11)^2");
          case "sparse-4" ->
              List.of(
                  "17*x^10 + 24*x^5 - 41*y^10 - 29*y^5 + 18",
                  "85*v^10 - 14*v^5 + 62*w^10 + 53*w^5 - 12");
          default -> List.of(randomTerms(random, terms), randomTerms(random, terms));
        };
    String left = "(" + texts.get(0) + ")";
    String dividend = left + "*(" + texts.get(1) + ") + " + left;
    List<String> variables = table.equals("dense-1") ? List.of("x") : List.of("v", "w", "x", "y");
    return Stream.of(operation == Operation.DIV ? dividend : left, texts.get(1))
        .map(text -> PolynomialInput.ofText(table, text))
        .map(input -> input.terms(Rationals.INSTANCE, List.of()).over(variables))
        .toList();
  }

  private static String randomTerms(SplittableRandom random, int count) {
    return Stream.generate(
            () ->
                Stream.of("v", "w", "x", "y")
                    .map(name -> name + "^" + random.nextInt(30))
                    .collect(Collectors.joining("*", random.nextInt(1, 1000) + "*", "")))
        .limit(count)
        .collect(Collectors.joining(" + "));
  }

  private static double seconds(
      Operation operation,
      SparsePolynomial a,
      SparsePolynomial b,
      List<IntegersMod> rings,
      double budget) {
    operation.apply(a, b, rings).forEach(image -> IdentityCheck.verify(operation, a, b, image));
    Moduli moduli = new Moduli(rings);
    if (a.variables() > 1) {
      return best(
          work(operation, SparseMultiModular.of(moduli, a), SparseMultiModular.of(moduli, b)),
          budget);
    }
    double lanes =
        best(
            work(operation, DenseMultiModular.of(moduli, a), DenseMultiModular.of(moduli, b)),
            budget);
    return rings.size() > 1
        ? lanes
        : Math.min(lanes, best(univariate(operation, a, b, rings.get(0)), budget));
  }

  private static <P extends MultiModular<P>> Supplier<Object> work(Operation operation, P a, P b) {
    return switch (operation) {
      case ADD -> () -> a.add(b);
      case SUB -> () -> a.subtract(b);
      case MUL -> () -> a.multiply(b);
      case DIV -> () -> a.divide(b);
    };
  }

  /** The other code for one modulus, on operands of the same lengths. */
  private static Supplier<Object> univariate(
      Operation operation, SparsePolynomial a, SparsePolynomial b, IntegersMod ring) {
    Setting setting = new Setting("auto");
    Elements x = setting.residues(ring, a.size());
    Elements y = setting.residues(ring, b.size());
    return switch (operation) {
      case ADD -> () -> Polynomials.add(ring, x, y);
      case SUB -> () -> Polynomials.subtract(ring, x, y);
      case MUL -> () -> Polynomials.multiply(ring, x, y);
      case DIV -> () -> Polynomials.divide(ring, x, y);
    };
  }

  /** Returns the seconds of one call in the fastest batch. A batch is long enough for the clock. */
  private static double best(Supplier<Object> work, double budget) {
    double best = Double.POSITIVE_INFINITY;
    int calls = 1;
    ThreadMXBean clock = ManagementFactory.getThreadMXBean();
    long end = clock.getCurrentThreadCpuTime() + (long) (budget * 1e9);
    while (clock.getCurrentThreadCpuTime() < end) {
      long start = System.nanoTime();
      for (int i = 0; i < calls; i++) {
        KEPT[i % KEPT.length] = work.get();
      }
      double seconds = (System.nanoTime() - start) / 1e9;

      best = Math.min(best, seconds / calls);
      calls = (int) Math.min(2L * calls, 1 + (long) (BATCH_SECONDS / best));
    }
    return best;
  }
}
