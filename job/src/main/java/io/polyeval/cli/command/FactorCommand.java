package io.polyeval.cli.command;

import io.polyeval.cli.option.CommandInputs;
import io.polyeval.cli.option.PolynomialOptions;
import io.polyeval.factor.Factoring;
import io.polyeval.factor.Method;
import io.polyeval.input.PolynomialInput;
import io.polyeval.input.expression.TermList;
import io.polyeval.input.fault.InputException;
import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.Rationals;
import io.polyeval.ring.registry.Rings;
import io.polyeval.spark.algebra.FactorJob;
import io.polyeval.spark.runtime.JobSession;
import io.polyeval.spark.runtime.PlannedJob;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The command {@code factor}. */
@Command(
    name = "factor",
    description = "Factor a polynomial over the rationals or modulo a prime.",
    footer = {
      "",
      "Example: the factors of a polynomial with integer coefficients:",
      "  submit.sh factor --expr '2*x^6 - 2'"
    })
public final class FactorCommand extends JobCommand {
  @Mixin private final PolynomialOptions polynomials = new PolynomialOptions();

  @Option(
      names = "--distinct-degree",
      description = "Print the product of the factors of each degree and multiplicity.")
  private boolean distinctDegree;

  @Option(
      names = "--method",
      paramLabel = "NAME",
      description = "How to form the interval polynomials: auto (default), multipoint or classic.")
  private Method method = Method.AUTO;

  @Override
  void validateOwn() {
    ring.refuseFloat("factor");
    ring.refuseExtension("factor");
    polynomials.requireCount(1, 1);
  }

  @Override
  PlannedJob plan(JobSession session, CommandInputs inputs) {
    PolynomialInput input = inputs.polynomials().get(0);
    Optional<IntegersMod> field = Rings.kind(inputs.domain()).asIntegersMod();
    if (field.isPresent()) {
      return planModulo(field.get(), session, input);
    }
    if (distinctDegree) {
      throw new InputException("--distinct-degree works modulo a prime; give --mod P");
    }
    FactorJob.Subject subject = subject(input, Rationals.INSTANCE, "zero");
    return FactorJob.plan(session, Factoring.over(Rationals.INSTANCE, method), subject);
  }

  private PlannedJob planModulo(IntegersMod field, JobSession session, PolynomialInput input) {
    Factoring factoring;
    try {
      factoring = Factoring.over(field, method);
    } catch (IllegalArgumentException composite) {
      throw new InputException(String.valueOf(composite.getMessage()));
    }
    FactorJob.Subject subject = subject(input, field, "zero modulo " + field.modulus());
    return FactorJob.plan(session, factoring, subject, distinctDegree);
  }

  private static FactorJob.Subject subject(PolynomialInput input, Domain domain, String zero) {
    Elements polynomial = input.dense(domain);
    if (polynomial.size() == 0) {
      throw new InputException(
          input.name(), 0, "the polynomial is " + zero + ", and zero has no factorisation");
    }
    return new FactorJob.Subject(domain, variable(input, domain), polynomial);
  }

  /** Factors print in the variable of the input. A second reading costs little beside them. */
  private static String variable(PolynomialInput input, Domain domain) {
    return input.coefficientList().isPresent()
        ? "x"
        : TermList.variables(List.of(input.terms(domain, List.of(domain)))).get(0);
  }
}
