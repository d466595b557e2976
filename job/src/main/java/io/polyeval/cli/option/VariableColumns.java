package io.polyeval.cli.option;

import io.polyeval.input.HeaderNames;
import io.polyeval.input.PolynomialInput;
import io.polyeval.input.expression.TermList;
import io.polyeval.input.fault.InputException;
import io.polyeval.multipoint.table.TermTable;
import io.polyeval.ring.Domain;
import io.polyeval.spark.runtime.JobSession;
import io.polyeval.spark.runtime.PlannedJob;
import io.polyeval.spark.table.MultivariateJob;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The polynomials of {@code eval} in several variables, once each variable has its column.
 *
 * @param variables in alphabetical order, which is the order in which the table is read
 * @param polynomials polynomial after polynomial, and within it domain after domain
 */
public record VariableColumns(
    List<String> variables, List<TermTable> polynomials, InputPath points) {
  /** Returns nothing if the polynomials take one number for a point. */
  public static Optional<VariableColumns> of(
      CommandInputs inputs, @Nullable InputPath points, KeepOption keep) {
    Domain first = inputs.domains().get(0);
    if (inputs.polynomials().stream().noneMatch(g -> g.hasSeveralVariables(first))
        && !eachHasItsColumn(inputs, points)) {
      return Optional.empty();
    }
    List<TermList> read = new ArrayList<>();
    for (PolynomialInput g : inputs.polynomials()) {
      inputs.domains().forEach(domain -> read.add(g.termsIn(domain)));
    }
    List<String> variables = TermList.variables(read);
    if (points == null) {
      throw new InputException(
          needs(variables) + "; give --points with such a table, or correct the names");
    }
    match(inputs, points, variables, keep);
    return Optional.of(
        new VariableColumns(
            variables,
            read.stream().map(terms -> TermTable.of(terms.over(variables))).toList(),
            points));
  }

  /** Tells polynomials such as x^2 and y^3, beside a table with the columns x and y. */
  private static boolean eachHasItsColumn(CommandInputs inputs, @Nullable InputPath points) {
    List<String> names =
        inputs.polynomials().stream().map(PolynomialInput::variable).distinct().toList();
    return points != null
        && names.size() > 1
        && inputs.chosenIn(points).isEmpty()
        && inputs
            .header(points)
            .filter(table -> named(table, names).size() == names.size())
            .isPresent();
  }

  /** Plans the job; if {@code showsPoints}, its output has the coordinates that are not kept. */
  public PlannedJob plan(
      JobSession session, CommandInputs inputs, KeepOption keep, boolean showsPoints) {
    List<String> shown = variables.stream().filter(name -> showsPoints && !keep.has(name)).toList();
    return MultivariateJob.plan(
        session,
        new MultivariateJob.Request(
            inputs.domains(), variables, polynomials, inputs.table(points), shown));
  }

  private static List<String> named(HeaderNames table, List<String> variables) {
    return variables.stream().flatMap(name -> table.find(name).stream()).distinct().toList();
  }

  private static String needs(List<String> variables) {
    return "a column is needed for each of the variables " + String.join(", ", variables);
  }

  private static void match(
      CommandInputs inputs, InputPath points, List<String> variables, KeepOption keep) {
    List<String> chosen = inputs.chosenIn(points);
    if (!chosen.isEmpty()) {
      if (chosen.size() != variables.size() && !inputs.header(points).orElseThrow().hasArrays()) {
        throw new InputException(
            "--column " + String.join(",", chosen) + ": " + needs(variables) + ", in this order");
      }
      note(inputs, points, variables, chosen);
      return;
    }
    // Asked for by name, a header is also found in a comment, where NumPy writes it.
    Optional<HeaderNames> found = inputs.header(points, variables);
    if (found.isEmpty()) {
      return;
    }
    HeaderNames header = found.get();
    List<String> named = named(header, variables);
    if (named.size() == variables.size()) {
      inputs.choose(points, named);
      return;
    }
    List<String> all = header.unasked();
    List<String> others =
        all.size() > variables.size() ? all.stream().filter(name -> !keep.has(name)).toList() : all;
    boolean anyWidth = header.hasArrays() || inputs.table(points).isRaw();
    if (!named.isEmpty() || (others.size() != variables.size() && !anyWidth)) {
      throw header.refusal(
          needs(variables) + "; correct the names, or choose with --column, in this order");
    }
    note(inputs, points, variables, others);
  }

  private static void note(
      CommandInputs inputs, InputPath points, List<String> variables, List<String> columns) {
    boolean named = columns.size() == variables.size() && !columns.contains("");
    List<String> pairs =
        IntStream.range(0, variables.size())
            .mapToObj(i -> variables.get(i) + " from column " + (named ? columns.get(i) : i + 1))
            .toList();
    inputs.note(points.text() + ": reads " + String.join(", ", pairs));
  }
}
