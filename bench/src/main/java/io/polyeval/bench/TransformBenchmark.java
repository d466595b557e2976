package io.polyeval.bench;

import io.polyeval.ntt.Ntt;
import io.polyeval.ring.residues.TransformPrimes;
import io.polyeval.simd.Modulus;
import java.util.Collection;
import java.util.Locale;
import java.util.SplittableRandom;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Transforms modulo a 49-bit prime: in the first and second cache levels, and beyond them. */
@State(Scope.Thread)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
public class TransformBenchmark {
  /**
   * A butterfly's modular product takes the multiplier four times, each worth one FMA of 2 flops.
   */
  private static final int FLOPS_PER_BUTTERFLY = 8;

  /** Rows x columns. */
  @Param({"256x16", "4096x16", "65536x16", "1048576x1"})
  public String shape = "";

  private final Ntt transform =
      new Ntt(new Modulus(TransformPrimes.get(0)), TransformPrimes.MAX_SIZE);
  private double[] data = new double[0];
  private int size;
  private int columns;

  /** Fills the rows. A transform leaves residues that the next one can take. */
  @Setup
  public void prepare() {
    size = dimension(shape, 0);
    columns = dimension(shape, 1);
    data =
        new SplittableRandom(1)
            .longs((long) size * columns, 0, transform.prime().value())
            .asDoubleStream()
            .toArray();
  }

  private static int dimension(String shape, int index) {
    return Integer.parseInt(shape.split("x", -1)[index]);
  }

  /** Turns coefficients into values. */
  @Benchmark
  public double[] forward() {
    transform.forward(data, 0, size, columns, 0);
    return data;
  }

  /** Turns values into coefficients. */
  @Benchmark
  public double[] inverse() {
    transform.inverse(data, 0, size, columns, 0);
    return data;
  }

  /** Runs these benchmarks, and prints each as a share of the core's measured FMA peak. */
  public static void main(String[] args) throws RunnerException {
    OptionsBuilder options = new OptionsBuilder();
    options.include(TransformBenchmark.class.getName()).verbosity(VerboseMode.SILENT);
    Collection<RunResult> results = new Runner(options.shouldFailOnError(true).build()).run();
    double peak = FmaPeak.flops();
    System.out.printf(
        Locale.ROOT, "transform\tshape\tbutterflies/ns\tshare of %.1f GFLOP/s%n", peak / 1e9);
    for (RunResult result : results) {
      String shape = result.getParams().getParam("shape");
      int rows = dimension(shape, 0);
      double each = rows / 2.0 * Integer.numberOfTrailingZeros(rows) * dimension(shape, 1);
      double rate = each * result.getPrimaryResult().getScore();
      System.out.printf(
          Locale.ROOT,
          "%s\t%s\t%.2f\t%.0f%%%n",
          result.getPrimaryResult().getLabel(),
          shape,
          rate / 1e9,
          100 * FLOPS_PER_BUTTERFLY * rate / peak);
    }
  }
}
