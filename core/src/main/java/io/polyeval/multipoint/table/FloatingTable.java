package io.polyeval.multipoint.table;

import io.polyeval.ring.CheckFailedException;
import io.polyeval.ring.Domain;
import io.polyeval.ring.DoubleArray;
import io.polyeval.ring.Elements;
import java.util.List;

/**
 * Evaluates in doubles. They obey no identity, so the check takes the same steps point by point.
 */
final class FloatingTable extends TableEvaluation {
  private final HornerProgram program;

  FloatingTable(Domain domain, TermTable terms) {
    super(domain, terms);
    program = new HornerProgram(terms);
  }

  @Override
  Elements values(List<Elements> columns) {
    return run(columns, lanes(program.registers(), columns.get(0).size()));
  }

  private Elements run(List<Elements> columns, int lanes) {
    DoubleArray coefficients = (DoubleArray) terms.coefficients();
    return program.run(
        new DoubleRegisters(coefficients, program.registers(), lanes), lanes, columns, one);
  }

  @Override
  void verify(List<Elements> columns, Elements values) {
    if (!run(columns, 1).equals(values)) {
      throw new CheckFailedException("scalar Horner gives another double at a point");
    }
  }

  @Override
  public long products() {
    return program.products();
  }
}
