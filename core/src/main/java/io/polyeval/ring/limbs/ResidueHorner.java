package io.polyeval.ring.limbs;

import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.batch.Scope;
import io.polyeval.ring.residues.Limbs;
import io.polyeval.simd.Grid;
import io.polyeval.support.Counts;
import java.math.BigInteger;

/** Horner's rule in x^k on columns of limbs. The k terms of a step share one reduction. */
final class ResidueHorner {
  private final IntegersMod domain;
  private final ResiduePlan plan;
  private final LimbLayout layout;
  private final int rows;
  private final int order;
  private final long[] modulus;
  private final byte[] bytes;

  private ResidueHorner(IntegersMod domain, ResiduePlan plan) {
    this.domain = domain;
    this.plan = plan;
    layout = plan.layout();
    rows = plan.rows();
    order = plan.order();
    modulus = Limbs.words(domain.modulus(), domain.width());
    bytes = layout.bytesFor(rows);
  }

  /** Returns the values of a polynomial of at least one coefficient, by a plan that suits M. */
  static WordArray evaluate(IntegersMod domain, WordArray g, WordArray points, ResiduePlan plan) {
    try (Scope scope = Scope.open()) {
      ResidueHorner horner = new ResidueHorner(domain, plan);
      return plan.spread() ? horner.atFewPoints(g, points) : horner.inStrips(g, points);
    }
  }

  private ResidueSteps steps(int slots) {
    return plan.wraps()
        ? new WrappedSteps(WrappedModulus.of(modulus(), plan).orElseThrow(), plan, slots)
        : new WholeSteps(modulus(), plan, slots);
  }

  /** A point in each lane: the terms are its powers, and the weights the coefficients. */
  private WordArray inStrips(WordArray g, WordArray points) {
    ResidueSteps terms = steps(order + 1);
    int steps = Counts.ceilDiv(g.size(), order);
    boolean kept = points.size() > layout.width() && plan.keepsWeights(g.size());
    Grid[] weights = new Grid[kept ? steps : 1];
    for (int i = 0; i < weights.length; i++) {
      weights[i] = terms.allocateWeights();
    }
    Grid sum = layout.allocate(rows);
    layout.load(sum, rows, WrappedModulus.words(terms.unit()), 0, 0);
    terms.set(0, sum);
    long[] values = new long[points.words().length];
    for (int first = 0; first < points.size(); first += layout.width()) {
      layout.load(sum, rows, points, first, 1);
      terms.scale(sum);
      terms.setFactor(order, sum);
      for (int i = 1; i < order; i++) {
        terms.set(i, sum);
        if (i < order - 1 || steps > 1) {
          terms.multiply(sum, i, order);
        }
      }
      if (order > 1 && steps > 1) {
        terms.setFactor(order, sum);
      }
      for (int step = steps - 1; step >= 0; step--) {
        Grid coefficients = weights[kept ? step : 0];
        if (first == 0 || !kept) {
          terms.setWeights(coefficients, g, step * order);
        }
        terms.step(sum, coefficients, step == steps - 1 ? null : sum, order);
      }
      store(values, first, Math.min(layout.width(), points.size() - first), sum);
    }
    return new WordArray(values, domain.width());
  }

  /** A stretch of g in each lane: the terms are coefficients, and the weights a point's powers. */
  private WordArray atFewPoints(WordArray g, WordArray points) {
    int count = points.size();
    ResidueSteps terms = steps(order + count);
    int steps = Counts.ceilDiv(g.size(), order * layout.width());
    Grid[] weights = new Grid[count];
    Grid[] sums = new Grid[count];
    Grid term = layout.allocate(rows);
    for (int i = 0; i < count; i++) {
      WordArray powers = powers(terms.unit(), points.get(i));
      weights[i] = terms.allocateWeights();
      terms.setWeights(weights[i], powers, 0);
      layout.load(term, rows, powers, order, 0);
      terms.setFactor(order + i, term);
      sums[i] = layout.allocate(rows);
    }
    for (int step = steps - 1; step >= 0; step--) {
      for (int i = 0; i < order; i++) {
        layout.load(term, rows, g, step * order + i, steps * order);
        terms.set(i, term);
      }
      for (int i = 0; i < count; i++) {
        terms.step(sums[i], weights[i], step == steps - 1 ? null : sums[i], order + i);
      }
    }
    IntegersMod.ResidueBuilder values = domain.builder();
    WordArray parts = new WordArray(new long[layout.width() * domain.width()], domain.width());
    for (int i = 0; i < count; i++) {
      store(parts.words(), 0, parts.size(), sums[i]);
      BigInteger shift = points.get(i).modPow(BigInteger.valueOf((long) steps * order), modulus());
      BigInteger value = BigInteger.ZERO;
      for (int lane = parts.size() - 1; lane >= 0; lane--) {
        value = value.multiply(shift).add(parts.get(lane)).mod(modulus());
      }
      values.add(value);
    }
    return values.build();
  }

  private BigInteger modulus() {
    return domain.modulus();
  }

  /** Returns 1, x, ..., x^k, each times the unit. */
  private WordArray powers(BigInteger unit, BigInteger x) {
    IntegersMod.ResidueBuilder powers = domain.builder().add(unit);
    BigInteger power = unit;
    for (int i = 0; i < order; i++) {
      power = power.multiply(x).mod(modulus());
      powers.add(power);
    }
    return powers.build();
  }

  /** Writes representatives in 0..M-1: M is added to those that are negative. */
  private void store(long[] values, int first, int count, Grid residues) {
    int width = modulus.length;
    for (int column = 0; column < count; column++) {
      long sign = layout.join(bytes, residues, rows, column);
      long carried = 0;
      for (int i = 0, to = (first + column) * width; i < width; i++) {
        long word = LimbLayout.word(bytes, i);
        long term = modulus[i] & sign;
        long sum = word + term + carried;
        carried = ((word & term) | ((word | term) & ~sum)) >>> 63;
        values[to + i] = sum;
      }
    }
  }
}
