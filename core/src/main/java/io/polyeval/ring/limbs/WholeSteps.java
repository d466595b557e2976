package io.polyeval.ring.limbs;

import io.polyeval.ring.WordArray;
import io.polyeval.simd.Grid;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** Forms each sum of products as a whole integer, and then reduces it. */
record WholeSteps(LimbTerms terms, LimbReduction reduction) implements ResidueSteps {
  /** Makes room for so many slots. */
  WholeSteps(BigInteger modulus, ResiduePlan plan, int slots) {
    this(
        LimbTerms.of(plan, slots),
        plan.folds() ? new FoldReduction(modulus, plan) : new BarrettReduction(modulus, plan));
  }

  @Override
  public BigInteger unit() {
    return BigInteger.ONE;
  }

  @Override
  public void scale(Grid residues) {}

  @Override
  public void set(int slot, Grid residues) {
    terms.set(slot, residues);
  }

  @Override
  public void setFactor(int slot, Grid residues) {
    terms.set(slot, residues);
  }

  @Override
  public Grid allocateWeights() {
    return terms.allocateWeights();
  }

  @Override
  public void setWeights(Grid weights, WordArray values, int first) {
    terms.setWeights(weights, values, first);
  }

  @Override
  public void multiply(Grid target, int a, int b) {
    terms.multiply(reduction.sums(), a, b);
    reduction.reduce(target);
  }

  @Override
  public void step(Grid target, Grid weights, @Nullable Grid previous, int slot) {
    terms.step(reduction.sums(), weights, previous, slot);
    reduction.reduce(target);
  }
}
