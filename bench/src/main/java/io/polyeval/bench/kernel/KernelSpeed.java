package io.polyeval.bench.kernel;

import io.polyeval.bench.Stopwatch;
import io.polyeval.bench.Tsv;
import io.polyeval.ntt.Ntt;
import io.polyeval.ring.residues.TransformPrimes;
import io.polyeval.simd.Grid;
import io.polyeval.simd.Modulus;
import io.polyeval.simd.matrix.MatrixProduct;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** The two kernels that serve every ring, as shares of the core's measured FMA peak. */
final class KernelSpeed {
  /** A butterfly's modular product takes the multiplier four times, each worth 2 flops. */
  private static final int FLOPS_PER_BUTTERFLY = 8;

  private final double peak = FmaPeak.flops();

  public static void main(String[] args) {
    new KernelSpeed().run();
  }

  private void run() {
    Tsv.row("kernel", "size", "GFLOP/s", "share of " + Math.round(peak / 1e9), "bytes allocated");
    // In the first and second cache levels, and beyond them.
    transform(1 << 8, 16);
    transform(1 << 12, 16);
    transform(1 << 16, 16);
    transform(1 << 20, 1);
    List.of(64, 128, 512, 1024).forEach(this::product);
  }

  /** A transform leaves residues that the next one can take. */
  private void transform(int rows, int columns) {
    Ntt ntt = new Ntt(new Modulus(TransformPrimes.get(0)), TransformPrimes.MAX_SIZE);
    double[] data =
        new SplittableRandom(1)
            .longs((long) rows * columns, 0, ntt.prime().value())
            .asDoubleStream()
            .toArray();
    double flops = rows / 2.0 * Integer.numberOfTrailingZeros(rows) * columns * FLOPS_PER_BUTTERFLY;
    row("forward", rows + "x" + columns, flops, () -> ntt.forward(data, 0, rows, columns, 0));
    row("inverse", rows + "x" + columns, flops, () -> ntt.inverse(data, 0, rows, columns, 0));
  }

  /** Packing is included. */
  private void product(int n) {
    SplittableRandom random = new SplittableRandom(1);
    List<Grid> m =
        Stream.generate(() -> new Grid(random.doubles((long) n * n).toArray(), 0, n))
            .limit(3)
            .toList();
    row(
        "product",
        n + "x" + n,
        2.0 * n * n * n,
        () -> MatrixProduct.get().multiply(m.get(0), m.get(1), m.get(2), n, n, n));
  }

  private void row(String kernel, String size, double flops, Runnable work) {
    Stopwatch.Lap<Runnable> lap =
        Stopwatch.time(
            () -> {
              work.run();
              return work;
            });
    double rate = flops / lap.seconds();
    Tsv.row(kernel, size, rate / 1e9, Math.round(100 * rate / peak) + "%", lap.bytes());
  }
}
