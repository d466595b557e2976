package io.polyeval.ring.batch;

/**
 * The lowest levels of product trees, where a ring multiplies faster term by term than by
 * transforms. A column of points, a power of two of at least 2, lies under one node Γ. Nothing is
 * kept: building the levels again costs less than fetching them from memory.
 */
public interface TreeFoot {
  /** Returns the levels that pay for a row of so many points, a power of two; perhaps 0. */
  int height(int points, boolean withReciprocals);

  /** Returns Γ without its leading 1. */
  Batch vanishing(Batch points);

  /** Takes floor(z^n g/Γ), for a g of n terms, to the values of g. */
  Batch values(Batch points, Batch fractions);

  /** Takes a weight c for each point h to the sum of c Γ/(z - h). */
  Batch combine(Batch points, Batch weights);
}
