package io.polyeval.bench.kernel;

import io.polyeval.bench.Stopwatch;
import io.polyeval.bench.Tsv;
import io.polyeval.bench.shape.RandomInputs;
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
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The three tables of Sado et al., and a fourth with larger operands. */
final class ModuliPasses {
  private ModuliPasses() {}

  /** Takes the table and numbers of moduli. Prints operation, number and nanoseconds. */
  public static void main(String[] args) {
    for (Operation operation : Operation.values()) {
      List<SparsePolynomial> operands = operands(args[0], operation);
      for (String count : List.of(args).subList(1, args.length)) {
        List<IntegersMod> rings =
            Primes.below(1L << 30).limit(Long.parseLong(count)).mapToObj(IntegersMod::of).toList();
        double seconds = seconds(operation, operands.get(0), operands.get(1), rings);
        Tsv.row(operation.name().toLowerCase(Locale.ROOT), count, seconds * 1e9);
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
          case "sparse-4-large" -> List.of(randomTerms(random, terms), randomTerms(random, terms));
          default -> throw new IllegalArgumentException("no table is called " + table);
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
      Operation operation, SparsePolynomial a, SparsePolynomial b, List<IntegersMod> rings) {
    operation.apply(a, b, rings).forEach(image -> IdentityCheck.verify(operation, a, b, image));
    Moduli moduli = new Moduli(rings);
    if (a.variables() > 1) {
      return best(
          work(operation, SparseMultiModular.of(moduli, a), SparseMultiModular.of(moduli, b)));
    }
    double lanes =
        best(work(operation, DenseMultiModular.of(moduli, a), DenseMultiModular.of(moduli, b)));
    return rings.size() > 1
        ? lanes
        : Math.min(lanes, best(univariate(operation, a, b, rings.get(0))));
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
    RandomInputs random = new RandomInputs(ring.modulus().toString());
    Elements x = random.next(a.size());
    Elements y = random.next(b.size());
    return switch (operation) {
      case ADD -> () -> Polynomials.add(ring, x, y);
      case SUB -> () -> Polynomials.subtract(ring, x, y);
      case MUL -> () -> Polynomials.multiply(ring, x, y);
      case DIV -> () -> Polynomials.divide(ring, x, y);
    };
  }

  private static double best(Supplier<Object> work) {
    return Stopwatch.time(work).seconds();
  }
}
