package io.polyeval.bench.kernel;

import io.polyeval.bench.Stopwatch;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** Measures the most floating-point operations a second that one core does from Java. */
final class FmaPeak {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;

  /** Independent sums: more than two FMA units of latency 4 or 5 can keep busy. */
  private static final int SUMS = 12;

  private static final int STEPS = 20_000;

  /** Enough for C2 to take up the loop as a whole method. */
  private static final int WARM_UP_CALLS = 50_000;

  private FmaPeak() {}

  /** Returns the operations a second, counting two for each lane of an FMA. */
  static double flops() {
    double[] sums = new double[SUMS * SPECIES.length()];
    for (int call = 0; call < WARM_UP_CALLS; call++) {
      run(sums, 1e-9, 2);
    }
    return 2.0 * sums.length * STEPS / Stopwatch.time(() -> run(sums, 1e-9, STEPS)).seconds();
  }

  private static DoubleVector load(double[] sums, int index) {
    return DoubleVector.fromArray(SPECIES, sums, index * SPECIES.length());
  }

  private static double[] run(double[] sums, double factor, int steps) {
    DoubleVector x = DoubleVector.broadcast(SPECIES, factor);
    DoubleVector s0 = load(sums, 0);
    DoubleVector s1 = load(sums, 1);
    DoubleVector s2 = load(sums, 2);
    DoubleVector s3 = load(sums, 3);
    DoubleVector s4 = load(sums, 4);
    DoubleVector s5 = load(sums, 5);
    DoubleVector s6 = load(sums, 6);
    DoubleVector s7 = load(sums, 7);
    DoubleVector s8 = load(sums, 8);
    DoubleVector s9 = load(sums, 9);
    DoubleVector s10 = load(sums, 10);
    DoubleVector s11 = load(sums, 11);
    for (int step = 0; step < steps; step++) {
      s0 = x.fma(x, s0);
      s1 = x.fma(x, s1);
      s2 = x.fma(x, s2);
      s3 = x.fma(x, s3);
      s4 = x.fma(x, s4);
      s5 = x.fma(x, s5);
      s6 = x.fma(x, s6);
      s7 = x.fma(x, s7);
      s8 = x.fma(x, s8);
      s9 = x.fma(x, s9);
      s10 = x.fma(x, s10);
      s11 = x.fma(x, s11);
    }
    DoubleVector half = s0.add(s1).add(s2).add(s3).add(s4).add(s5);
    half.add(s6).add(s7).add(s8).add(s9).add(s10).add(s11).mul(1.0 / SUMS).intoArray(sums, 0);
    return sums;
  }
}
