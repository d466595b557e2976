package io.polyeval.factor.residue;

import io.polyeval.factor.product.Convolutions;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.registry.Rings;
import io.polyeval.support.Counts;

/**
 * Sizes and estimates for a modulus F of some degree. The unit of time is one product with a fixed
 * factor modulo F; the constants are fitted to bench/run factor.
 */
public record FactorCostModel(IntegersMod domain, int degree) {
  /** Beyond this many compositions with one table, another for the double step costs less. */
  static final int MAX_USES = 8;

  /** Confirming a product in plain arithmetic. */
  private static final double AUDIT = 0.5;

  /** A square modulo F. */
  private static final double SQUARE = 1.5;

  /** A product of two residues of which neither is fixed. */
  private static final double PRODUCT = 2;

  /** Preparing a power of h^m for a composition. */
  private static final double HIGH_POWER = 1.4;

  /** Using one block in a composition. */
  private static final double BLOCK = 0.55;

  /** Preparing a monomial: the fingerprints of its powers. */
  private static final double SPREAD_SETUP = 20;

  /** Reading one power of h in a composition. */
  private static final double LOW_POWER = 0.03;

  /** The matrix product of a composition takes a unit for every so many degrees. */
  private static final double DEGREES_PER_UNIT = 170;

  /** Where a table of powers is this large, the matrix product outweighs what more would save. */
  private static final long TABLE_BYTES = 64L << 20;

  /** The expected share of the degree that is searched before the rest is irreducible. */
  private static final double SEARCHED = 1.0 / 3;

  /** The share of the giant steps that may be left which a search is expected to take. */
  private static final double LIKELY_SHARE = 0.8;

  /** Reducing a baby step by a smaller modulus, and making its multiplier. */
  private static final double NEW_BABY_STEP = 3;

  /** e^-γ, which Buchstab's function is close to from 3 on. */
  private static final double BUCHSTAB_LIMIT = 0.561;

  /** A unit takes this long for each plane and each s log s of the step. */
  private static final double SECONDS_PER_POINT = 1e-9;

  /** One of several planes costs this much more, for the reductions across them. */
  private static final double LIFTED_PLANE = 2;

  /** Spectra that are in use for each giant step in hand. */
  private static final long WORKING_SPECTRA = 16;

  /** The giant steps of a task between two gcds, where a round is a job of its own. */
  private static final int SPREAD_ROUND = 8;

  /** On one thread, a further gcd costs less than the needless steps of a longer round. */
  private static final int LOCAL_ROUND = 4;

  /** Spectra that the tree of SCR holds for each giant step and level. */
  private static final long SPECTRA_PER_LEVEL = 4;

  /** Fewer intervals than this do not repay a task's tables. */
  private static final int MIN_INTERVALS_PER_TASK = 2;

  /** The matrix product works on this many rows at once, and a block of g is a row. */
  private static final int TILE_ROWS = 6;

  public static int tasks(int intervals, int slots) {
    return Math.max(1, Math.min(slots, intervals / MIN_INTERVALS_PER_TASK));
  }

  /** Returns the giant steps that a task takes between two gcds. */
  public static int round(IntervalMethod method, int babySteps, int tasks) {
    // SCR gains only on about as many points as its polynomial has terms.
    if (method == IntervalMethod.MULTIPOINT) {
      return Counts.powerOfTwo(babySteps);
    }
    return tasks > 1 ? SPREAD_ROUND : LOCAL_ROUND;
  }

  /** Returns the time to raise to the power P^k. */
  double powering(int k) {
    double perStep =
        (domain.modulus().bitLength() - 1) * (SQUARE + AUDIT)
            + (domain.modulus().bitCount() - 1) * (PRODUCT + AUDIT);
    return k * perStep;
  }

  /** Returns the time for each of this many compositions with z^(P^k), as a monomial. */
  double spreading(int k, int uses) {
    double blocks = Math.pow(domain.modulus().doubleValue(), k);
    return blocks > degree
        ? Double.POSITIVE_INFINITY
        : (HIGH_POWER * blocks + SPREAD_SETUP) / uses + BLOCK * blocks + 2;
  }

  /**
   * Tells whether tables for this degree repay themselves, against going on with those for a larger
   * one. The search takes at most so many more giant steps.
   */
  public boolean repaysTables(int larger, int babySteps, int giantSteps) {
    FactorCostModel old = new FactorCostModel(domain, larger);
    int uses = (int) Math.ceil(LIKELY_SHARE * giantSteps);
    double fresh = uses * (babySteps + composition(uses)) + NEW_BABY_STEP * babySteps;
    double going = uses * old.giantStep(babySteps);
    return step() < old.step() && fresh * step() < going * old.step();
  }

  /**
   * Tells whether to test now if a rest of this degree is irreducible, rather than search on modulo
   * a multiple of the larger degree. With no factors up to degree n/u, it is so with a chance of
   * 1/(u w(u)), for Buchstab's function w. A test that passes costs nothing, as the proof needs it.
   *
   * @param giantSteps those of a task that are at stake
   */
  public boolean repaysTest(int larger, int searched, int babySteps, int giantSteps) {
    double u = (double) degree / searched;
    double chance = 1 / (u < 3 ? 1 + Math.log(u - 1) : BUCHSTAB_LIMIT * u);
    int uses = (int) u;
    FactorCostModel old = new FactorCostModel(domain, larger);
    double saved = giantSteps * old.giantStep(babySteps) * old.step();
    return uses <= MAX_USES && chance * saved > (1 - chance) * uses * composition(uses) * step();
  }

  /** Returns the time of a giant step and its interval, once the tables are made. */
  private double giantStep(int babySteps) {
    return babySteps + applying(giantSteps(babySteps));
  }

  /** Returns the time for each of this many compositions with one h. */
  double composition(int uses) {
    int block = block(uses);
    return (block + HIGH_POWER * Counts.ceilDiv(degree, block)) / uses + applying(uses);
  }

  /** The same without its share of the table. */
  private double applying(int uses) {
    int block = block(uses);
    double product = degree / DEGREES_PER_UNIT * degree / step();
    return LOW_POWER * block + BLOCK * Counts.ceilDiv(degree, block) + product + 2;
  }

  /** Returns the number of powers of h to tabulate for this many compositions. */
  int block(int uses) {
    double best = Math.sqrt(degree * (HIGH_POWER + BLOCK * uses) / (1 + LOW_POWER * uses));
    double fits = Math.max(Math.sqrt(degree), (double) TABLE_BYTES / rowBytes());
    int blocks = (int) Math.ceil(degree / Math.min(best, fits));
    return Counts.ceilDiv(
        degree, blocks <= TILE_ROWS ? blocks : Counts.ceilDiv(blocks - 2, TILE_ROWS) * TILE_ROWS);
  }

  /** Returns the number of giant steps to expect, with this many baby steps. */
  public int giantSteps(int babySteps) {
    return (int) Math.ceil(SEARCHED * degree / babySteps);
  }

  /** Balances the baby steps against the giant steps. */
  public int babySteps() {
    int even = (int) Math.ceil(Math.sqrt(SEARCHED * degree));
    double giant = composition(even);
    double baby = Math.min(Math.min(powering(1), spreading(1, even)), giant) + 2 * SQUARE;
    return (int) Math.max(1, Math.round(even * Math.sqrt(Math.min(giant / baby, 4))));
  }

  /** Returns one core's time for the giant steps and intervals of a random polynomial. */
  public double seconds() {
    int giants = giantSteps(babySteps());
    double units = SEARCHED * degree + giants * composition(giants);
    double weight = planes() == 1 ? 1 : LIFTED_PLANE * planes();
    return units * SECONDS_PER_POINT * weight * step() * Counts.log2(2.0 * step());
  }

  /**
   * Returns the heap for the baby steps with their multipliers, two tables, and all steps for the
   * proof.
   */
  public long bytes() {
    int steps = babySteps();
    int block = block(giantSteps(steps));
    long composition = block * rowBytes() + Counts.ceilDiv(degree, block) * spectrumBytes();
    return 2 * composition
        + 2L * steps * (spectrumBytes() + wordBytes())
        + (steps + (long) degree / steps) * wordBytes();
  }

  /** Returns the heap for one composition and for the intervals in hand. */
  public long bytesPerTask(IntervalMethod method) {
    int steps = babySteps();
    long blocks = Counts.ceilDiv(degree, block(giantSteps(steps)));
    int levels = Integer.SIZE - Integer.numberOfLeadingZeros(steps);
    long spectra =
        method == IntervalMethod.CLASSIC
            ? WORKING_SPECTRA * SPREAD_ROUND
            : Counts.powerOfTwo(steps) * (WORKING_SPECTRA + SPECTRA_PER_LEVEL * levels);
    return blocks * (rowBytes() + wordBytes()) + spectra * spectrumBytes();
  }

  /** SCR takes the ring's own transforms, whose sizes are powers of two. */
  private long spectrumBytes() {
    return 2L * Math.max(step(), Counts.powerOfTwo(degree)) * planes() * Double.BYTES;
  }

  private long wordBytes() {
    return (long) degree * domain.width() * Long.BYTES;
  }

  private long rowBytes() {
    return (long) degree * Double.BYTES * Rings.kind(domain).matrixCost(degree).planes();
  }

  private int step() {
    return Convolutions.step(domain, degree);
  }

  private int planes() {
    return Convolutions.planes(domain, degree);
  }
}
