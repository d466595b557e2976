package io.polyeval.cli.command;

import io.polyeval.cli.option.PolynomialOptions;
import io.polyeval.cli.option.RingOptions;
import io.polyeval.cli.option.TableOptions;
import io.polyeval.input.PolynomialInput;
import io.polyeval.input.expression.TermList;
import io.polyeval.poly.multivariate.Operation;
import io.polyeval.ring.Domain;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.Rationals;
import io.polyeval.spark.algebra.ArithJob;
import io.polyeval.spark.runtime.JobSession;
import io.polyeval.spark.runtime.PlannedJob;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** Arithmetic on two polynomials. */
@Command(
    name = "arith",
    description = {
      "Add, subtract, multiply or divide two polynomials in any number of variables.",
      "With several moduli, prints a line for each: the modulus, then the result or 'unlucky'."
    })
public final class ArithCommand extends JobCommand {
  @Parameters(
      paramLabel = "add|sub|mul|div",
      description =
          "div prints quotient and remainder, by the divisor's leading term in lex order.")
  private Operation operation = Operation.ADD;

  @Mixin private final PolynomialOptions polynomials = new PolynomialOptions();
  @Mixin private final RingOptions ring = new RingOptions();
  @Mixin private final TableOptions tables = new TableOptions();

  @Override
  public void validate() {
    ring.refuseExtension("arith");
    ring.refuseFloat("arith");
    ring.validate();
    polynomials.requireCount(2, 2);
  }

  @Override
  public PlannedJob plan(JobSession session) {
    List<PolynomialInput> inputs = polynomials.open(tables, session.hadoop());
    tables.requireColumns(inputs);
    List<Domain> domains = ring.domains(inputs);
    // Among several moduli, luck depends on the leading coefficient as it is written.
    Domain read = domains.size() == 1 ? domains.get(0) : Rationals.INSTANCE;
    List<TermList> terms = inputs.stream().map(input -> input.terms(read, domains)).toList();
    List<String> variables = TermList.variables(terms);
    ArithJob job =
        new ArithJob(
            session, operation, variables, terms.stream().map(t -> t.over(variables)).toList());
    return domains.get(0) == Rationals.INSTANCE
        ? job.exact()
        : job.modular(domains.stream().map(IntegersMod.class::cast).toList());
  }
}
