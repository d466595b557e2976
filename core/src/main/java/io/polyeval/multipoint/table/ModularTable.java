package io.polyeval.multipoint.table;

import io.polyeval.ring.Elements;
import io.polyeval.ring.batch.BatchRing;
import io.polyeval.ring.batch.Scope;
import io.polyeval.ring.kind.LaneRegisters;
import io.polyeval.ring.kind.ModularKind;
import java.util.List;

/** Evaluates in a finite ring, in the ring's own registers or else in batches. */
final class ModularTable extends TableEvaluation {
  private final ModularKind kind;
  private final BatchRing batches;
  private final HornerProgram program;
  private final TermwiseCheck check;

  ModularTable(ModularKind kind, TermTable terms) {
    super(kind.domain(), terms);
    this.kind = kind;
    batches = kind.batches(1, 2);
    program = new HornerProgram(terms);
    check = new TermwiseCheck(terms);
  }

  @Override
  Elements values(List<Elements> columns) {
    int count = program.registers();
    int lanes = lanes((long) count * batches.planes(), columns.get(0).size());
    try (Scope scope = Scope.open()) {
      LaneRegisters registers =
          kind.directEvaluator()
              .flatMap(direct -> direct.registers(terms.coefficients(), count, lanes))
              .orElseGet(() -> new BatchRegisters(batches, terms.coefficients(), count, lanes));
      return program.run(registers, lanes, columns, one);
    }
  }

  @Override
  void verify(List<Elements> columns, Elements values) {
    check.verify(kind.plain(), terms.coefficients(), columns, values);
  }

  @Override
  public long products() {
    return program.products();
  }
}
