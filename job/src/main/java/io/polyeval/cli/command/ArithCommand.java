package io.polyeval.cli.command;

import io.polyeval.cli.option.CommandInputs;
import io.polyeval.cli.option.PolynomialOptions;
import io.polyeval.input.expression.TermList;
import io.polyeval.poly.multivariate.Operation;
import io.polyeval.ring.Domain;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.Rationals;
import io.polyeval.ring.registry.Rings;
import io.polyeval.spark.algebra.ArithJob;
import io.polyeval.spark.algebra.LongProductJob;
import io.polyeval.spark.runtime.JobSession;
import io.polyeval.spark.runtime.PlannedJob;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** Arithmetic on two polynomials. */
@Command(
    name = "arith",
    description = {
      "Add, subtract, multiply or divide two polynomials in any number of variables.",
      "With several moduli, prints a line for each: the modulus, then the result or 'unlucky'."
    },
    footer = {
      "",
      "Example: a product modulo 5 and modulo 7:",
      "  submit.sh arith mul --expr 'x + y' --expr 'x - y' --mod 5,7"
    })
public final class ArithCommand extends JobCommand {
  @Parameters(
      paramLabel = "add|sub|mul|div",
      description =
          "div prints quotient and remainder, by the divisor's leading term in lex order.")
  private Operation operation = Operation.ADD;

  @Mixin private final PolynomialOptions polynomials = new PolynomialOptions();

  @Override
  void validateOwn() {
    ring.refuseExtension("arith");
    ring.refuseFloat("arith");
    polynomials.requireCount(2, 2);
  }

  @Override
  PlannedJob plan(JobSession session, CommandInputs inputs) {
    List<Domain> domains = inputs.domains();
    Optional<PlannedJob> spread =
        Rings.kind(domains.get(0))
            .asIntegersMod()
            .filter(any -> operation == Operation.MUL && domains.size() == 1)
            .flatMap(
                only -> LongProductJob.plan(session, only, inputs.polynomials(), output.format));
    if (spread.isPresent()) {
      return spread.get();
    }
    // Among several moduli, luck depends on the leading coefficient as it is written.
    Domain read = domains.size() == 1 ? domains.get(0) : Rationals.INSTANCE;
    List<TermList> terms =
        inputs.polynomials().stream().map(input -> input.terms(read, domains)).toList();
    List<String> variables = TermList.variables(terms);
    ArithJob job =
        new ArithJob(
            session, operation, variables, terms.stream().map(t -> t.over(variables)).toList());
    List<IntegersMod> rings =
        domains.stream().flatMap(domain -> Rings.kind(domain).asIntegersMod().stream()).toList();
    return rings.isEmpty() ? job.exact() : job.modular(rings);
  }
}
