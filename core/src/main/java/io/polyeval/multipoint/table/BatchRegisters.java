package io.polyeval.multipoint.table;

import io.polyeval.ring.Elements;
import io.polyeval.ring.batch.Batch;
import io.polyeval.ring.batch.BatchRing;
import io.polyeval.ring.batch.Scope;
import io.polyeval.ring.kind.LaneRegisters;

/** Registers of any finite ring, as the rows of one batch of the current scope. */
final class BatchRegisters implements LaneRegisters {
  private final BatchRing ring;
  private final Batch coefficients;
  private final Batch rows;

  /** What each register holds: its own row, or a coefficient, which repeats by itself. */
  private final Batch[] held;

  BatchRegisters(BatchRing ring, Elements coefficients, int count, int lanes) {
    this.ring = ring;
    this.coefficients = ring.load(coefficients, 0, coefficients.size(), 1);
    rows = Batch.allocate(ring.planes(), count, lanes);
    held = new Batch[count];
  }

  @Override
  public void load(int target, Elements column, int from) {
    try (Scope scope = Scope.open()) {
      set(target, ring.load(column, from, 1, rows.columns()));
    }
  }

  @Override
  public void setCoefficient(int target, int term) {
    held[target] = coefficients.rows(term, term + 1);
  }

  @Override
  public void multiplyAdd(int target, int a, int b, int addend) {
    try (Scope scope = Scope.open()) {
      Batch product = ring.multiply(held[b], held[a]);
      set(target, addend == NONE ? product : ring.add(product, held[addend]));
    }
  }

  private void set(int target, Batch value) {
    held[target] = rows.rows(target, target + 1).set(value);
  }

  @Override
  public Elements store(int register, int count) {
    try (Scope scope = Scope.open()) {
      return ring.store(held[register].columns(0, count).copy());
    }
  }
}
