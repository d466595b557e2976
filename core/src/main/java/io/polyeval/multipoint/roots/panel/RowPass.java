package io.polyeval.multipoint.roots.panel;

/** Transforms one row at a time, with its own parts in the lanes. */
interface RowPass {
  /** Takes positions that count residues, and a length of at most the size. */
  void apply(long[] target, int to, long[] source, int from, int length);
}
