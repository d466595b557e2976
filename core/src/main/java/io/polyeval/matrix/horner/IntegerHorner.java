package io.polyeval.matrix.horner;

import io.polyeval.matrix.product.BlockSizes;
import io.polyeval.matrix.product.MatrixOperator;
import io.polyeval.matrix.storage.IntegerNorms;
import io.polyeval.ring.Elements;
import io.polyeval.ring.FractionArray;
import io.polyeval.ring.matrix.MatrixPlanes;
import io.polyeval.ring.modular.OnePlaneMatrices;
import io.polyeval.ring.residues.Primes;
import io.polyeval.ring.residues.ResidueSystem;
import io.polyeval.simd.Grid;
import io.polyeval.support.Counts;
import io.polyeval.support.Workers;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Split Horner over the integers: whole under one prime after the other, so that it stays in cache,
 * with as many primes as a proven bound on the results asks for.
 */
public final class IntegerHorner implements HornerSetup.Engine {
  /** When the small primes, worth 17 million bits, run out, those below this bound follow. */
  private static final long LARGE_PRIME_BOUND = 1L << 31;

  /** Up to so many systems of so many primes are kept: they cost more than a small product. */
  private static final int MAX_SHARED_PRIMES = 64;

  private static final Map<FirstPrimes, ResidueSystem> SHARED = new ConcurrentHashMap<>();

  private record FirstPrimes(long bound, int count) {}

  private final HornerSetup stage;
  private final double norm;
  private @Nullable Basis basis;
  private @Nullable Loaded kept;

  /** The first primes, which suffice for numbers up to 2^bits. */
  private record Basis(double bits, ResidueSystem system) {}

  /** The residues of A, A^d and g under primes {@code from} to {@code to}, a row for each. */
  private record Loaded(int from, int to, Grid matrix, Grid giant, Grid coefficients) {}

  IntegerHorner(HornerSetup stage) {
    this.stage = stage;
    double matrixNorm = IntegerNorms.norm(stage.matrix);
    double giantNorm = stage.giant == stage.matrix ? matrixNorm : IntegerNorms.norm(stage.giant);
    norm = IntegerNorms.norm(stage.chunks, matrixNorm, giantNorm);
  }

  /** Returns the primes for sums of {@code terms} terms, in the order in which they are used. */
  public static LongStream primes(int terms) {
    long bound = OnePlaneMatrices.modulusBound(terms);
    return LongStream.concat(
        Primes.below(bound), Primes.below(LARGE_PRIME_BOUND).takeWhile(p -> p >= bound));
  }

  /** Returns a system of the first primes, for integers up to 2^bits in size. */
  private static ResidueSystem system(int terms, double bits) {
    long bound = OnePlaneMatrices.modulusBound(terms);
    // The first primes are all within a part in a thousand of the bound.
    double primeBits = Counts.log2((double) bound) - 0.01;
    int count = (int) Math.ceil((bits + 1.01) / primeBits);
    if (count > MAX_SHARED_PRIMES) {
      return ResidueSystem.of(ResidueSystem.primesFor(bits, primes(terms)));
    }
    if (SHARED.size() > MAX_SHARED_PRIMES) {
      SHARED.clear();
    }
    return SHARED.computeIfAbsent(
        new FirstPrimes(bound, count),
        key -> ResidueSystem.of(primes(terms).limit(count).toArray()));
  }

  /** Returns the residues of integers, a row for each prime. */
  public static Grid residues(ResidueSystem system, Elements integers) {
    int count = integers.size();
    Grid grid = new Grid(new double[Math.multiplyExact(system.size(), count)], 0, count);
    system.toResidues(IntegerNorms.held(integers), grid);
    return grid;
  }

  public static MatrixPlanes row(Grid grid, int row) {
    return new MatrixPlanes(grid.data, grid.offset + row * grid.stride, 0);
  }

  @Override
  public Elements apply(Elements vectors) {
    ResidueSystem system = system(vectors);
    long doubles = system.size() + SplitHorner.blocks(stage.chunks.width, stage.chunks.count());
    int most = BlockSizes.vectors(stage.matrix, doubles * Double.BYTES, stage.memoryBytes / 4);
    return stage.inBlocks(
        vectors, most, block -> rebuild(system, images(system, 0, system.size(), block), block));
  }

  /** Deals the primes out to the workers. */
  Elements apply(Elements vectors, Workers workers) {
    ResidueSystem system = system(vectors);
    int primes = system.size();
    int tasks = Math.min(primes, workers.count());
    int most =
        BlockSizes.vectors(stage.matrix, (long) primes * Double.BYTES, stage.memoryBytes / 4);
    long[] all = slice(system, 0, primes);
    return stage.inBlocks(
        vectors,
        most,
        block -> {
          List<double[]> parts =
              workers.map(
                  new HornerSetup.Work(stage, block),
                  tasks,
                  (work, task) -> {
                    int from = Workers.start(primes, task, tasks);
                    int to = Workers.start(primes, task + 1, tasks);
                    ResidueSystem share = ResidueSystem.of(Arrays.copyOfRange(all, from, to));
                    return ((IntegerHorner) work.stage().engine())
                        .images(share, from, to, work.vectors());
                  });
          double[] images = new double[primes * block.size()];
          for (int task = 0; task < tasks; task++) {
            double[] part = parts.get(task);
            int to = Workers.start(primes, task, tasks) * block.size();
            System.arraycopy(part, 0, images, to, part.length);
          }
          return rebuild(system, images, block);
        });
  }

  private static Elements rebuild(ResidueSystem system, double[] images, Elements block) {
    Grid residues = new Grid(images, 0, block.size());
    return FractionArray.holding(system.boundedFromResidues(residues, block.size()));
  }

  /** Keeps the last system, with its tables, while it is large enough and not much too large. */
  private synchronized ResidueSystem system(Elements vectors) {
    double bits = Math.max(0, norm + IntegerNorms.largest(vectors));
    if (basis == null || bits > basis.bits || bits < basis.bits / 2) {
      int terms = Math.max(stage.matrix.size(), stage.chunks.width);
      basis = new Basis(bits, system(terms, bits));
    }
    return basis.system;
  }

  /** Returns g(A)v under the system's primes, which are those numbered from {@code from} on. */
  private double[] images(ResidueSystem system, int from, int to, Elements block) {
    Grid vectors = residues(system, block);
    int size = stage.matrix.size();
    SplitHorner horner = new SplitHorner(stage.chunks, 1, size, block.size() / size);
    long perPrime = stage.matrix.entries().size() * (stage.giant == stage.matrix ? 1L : 2L);
    perPrime = Double.BYTES * (perPrime + stage.chunks.coefficients.size());
    long budget = Math.min(stage.memoryBytes / 2, BlockSizes.MAX_BYTES);
    int group = (int) Math.max(1, Math.min(to - from, budget / perPrime));
    for (int first = from; first < to; first += group) {
      int end = Math.min(to, first + group);
      Loaded loaded =
          group == to - from
              ? keep(system, from, to)
              : load(ResidueSystem.of(slice(system, first - from, end - from)), first, end);
      for (int prime = first; prime < end; prime++) {
        int row = prime - loaded.from;
        MatrixPlanes entries = row(vectors, prime - from);
        horner.input().copyFrom(entries, 1, block.size());
        MatrixOperator a = MatrixOperator.of(stage.matrix, row(loaded.matrix, row), 1);
        MatrixOperator giant =
            stage.giant == stage.matrix
                ? a
                : MatrixOperator.of(stage.giant, row(loaded.giant, row), 1);
        MatrixPlanes result =
            horner.apply(
                new OnePlaneMatrices(system.prime(prime - from)),
                a,
                giant,
                row(loaded.coefficients, row));
        entries.copyFrom(result, 1, block.size());
      }
    }
    return vectors.data;
  }

  /** Only the first primes are kept: a task that has others will not be asked for them again. */
  private Loaded keep(ResidueSystem system, int from, int to) {
    if (from > 0) {
      return load(system, from, to);
    }
    synchronized (this) {
      if (kept == null || kept.to < to) {
        kept = null;
        kept = load(system, from, to);
      }
      return kept;
    }
  }

  private Loaded load(ResidueSystem system, int from, int to) {
    Grid matrix = residues(system, stage.matrix.entries());
    Grid giant = stage.giant == stage.matrix ? matrix : residues(system, stage.giant.entries());
    return new Loaded(from, to, matrix, giant, residues(system, stage.chunks.coefficients));
  }

  private static long[] slice(ResidueSystem system, int from, int to) {
    long[] primes = new long[to - from];
    Arrays.setAll(primes, i -> system.prime(from + i));
    return primes;
  }
}
