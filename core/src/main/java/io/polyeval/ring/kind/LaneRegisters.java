package io.polyeval.ring.kind;

import io.polyeval.ring.Elements;

/**
 * Numbered registers that each hold one element for every point of a strip, so that one step of a
 * formula serves all these points. An instance serves one thread.
 */
public interface LaneRegisters {
  /** Stands for an addend of zero. */
  int NONE = -1;

  /** Fills a register with the elements from an index on; lanes past their end hold any element. */
  void load(int target, Elements column, int from);

  /** Fills a register with one of the coefficients that the registers were made with. */
  void setCoefficient(int target, int term);

  /** Sets target = a b + addend. The target may be a or the addend; b is no coefficient. */
  void multiplyAdd(int target, int a, int b, int addend);

  /** Returns the first elements of a register that {@link #multiplyAdd} wrote last. */
  Elements store(int register, int count);
}
