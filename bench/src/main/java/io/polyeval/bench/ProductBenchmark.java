package io.polyeval.bench;

import io.polyeval.simd.Grid;
import io.polyeval.simd.matrix.MatrixProduct;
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

/** The product of square matrices of doubles, packing included, which serves every ring. */
@State(Scope.Thread)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
public class ProductBenchmark {
  @Param({"64", "128", "512", "1024"})
  public int size;

  private Grid[] matrices = {};

  /** Fills the operands. */
  @Setup
  public void prepare() {
    SplittableRandom random = new SplittableRandom(1);
    matrices = new Grid[3];
    for (int i = 0; i < matrices.length; i++) {
      matrices[i] = new Grid(random.doubles((long) size * size).toArray(), 0, size);
    }
  }

  /** Multiplies two of the matrices into the third. */
  @Benchmark
  public Grid multiply() {
    MatrixProduct.get().multiply(matrices[0], matrices[1], matrices[2], size, size, size);
    return matrices[0];
  }

  /** Runs the benchmark, and prints each size as a share of the core's measured FMA peak. */
  public static void main(String[] args) throws RunnerException {
    double peak = FmaPeak.flops();
    System.out.printf(Locale.ROOT, "n\tGFLOP/s\tshare of %.1f GFLOP/s%n", peak / 1e9);
    OptionsBuilder options = new OptionsBuilder();
    options.include(ProductBenchmark.class.getName()).verbosity(VerboseMode.SILENT);
    for (RunResult result : new Runner(options.shouldFailOnError(true).build()).run()) {
      int n = Integer.parseInt(result.getParams().getParam("size"));
      double rate = 2.0 * n * n * n * result.getPrimaryResult().getScore();
      System.out.printf(Locale.ROOT, "%d\t%.1f\t%.0f%%%n", n, rate / 1e9, 100 * rate / peak);
    }
  }
}
