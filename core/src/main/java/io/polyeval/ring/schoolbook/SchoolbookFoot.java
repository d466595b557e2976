package io.polyeval.ring.schoolbook;

import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.batch.Batch;
import io.polyeval.ring.batch.Scope;
import io.polyeval.ring.batch.TreeFoot;
import io.polyeval.simd.Grid;
import io.polyeval.simd.Modulus;
import io.polyeval.simd.schoolbook.TileSums;
import io.polyeval.simd.schoolbook.TileSums.Program;
import io.polyeval.support.Counts;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/**
 * A {@link TreeFoot} that multiplies modulo M itself, whatever primes the ring's transforms take.
 * It works on a few columns at a time, through all levels, in the first-level cache.
 */
public final class SchoolbookFoot implements TreeFoot {
  /** The last level whose terms cost less than its transforms under one prime, and under more. */
  private static final int DIRECT_HEIGHT = 3;

  private static final int LIFTED_HEIGHT = 6;

  /** A level with reciprocals takes 14 transforms instead of 4. */
  private static final int RECIPROCALS_HEIGHT = 5;

  private record Shape(int height, int rowLength) {}

  private static final Map<Shape, TilePrograms> PROGRAMS = new ConcurrentHashMap<>();

  private final TileSums kernels;
  private final int planes;

  private SchoolbookFoot(TileSums kernels, int planes) {
    this.kernels = kernels;
    this.planes = planes;
  }

  /** Takes the primes of a ring's planes. Returns nothing for an M of several words. */
  public static Optional<TreeFoot> of(IntegersMod domain, Modulus[] primes) {
    return domain.width() > 1
        ? Optional.empty()
        : TileSums.of(domain.modulus(), primes)
            .map(sums -> new SchoolbookFoot(sums, primes.length));
  }

  /** Returns the height under so many primes, for a long row of points and no reciprocals. */
  public static int levels(int planes) {
    return planes == 1 ? DIRECT_HEIGHT : LIFTED_HEIGHT;
  }

  @Override
  public int height(int points, boolean withReciprocals) {
    int most = Math.max(1, Math.min(kernels.maxTerms(), points / kernels.columns()));
    return Math.min(
        Counts.ceilLog(most), Math.max(levels(planes), withReciprocals ? RECIPROCALS_HEIGHT : 0));
  }

  @Override
  public Batch vanishing(Batch points) {
    int height = Counts.ceilLog(points.rows());
    TilePrograms programs = programs(height);
    return inTiles(
        points, programs, programs.nodes(height), (tile, column) -> run(tile, programs.products));
  }

  @Override
  public Batch values(Batch points, Batch fractions) {
    int height = Counts.ceilLog(points.rows());
    return withState(points, fractions, height, 0, programs(height).descent);
  }

  @Override
  public Batch combine(Batch points, Batch weights) {
    int height = Counts.ceilLog(points.rows());
    return withState(points, weights, 0, height, programs(height).combination);
  }

  private TilePrograms programs(int height) {
    return PROGRAMS.computeIfAbsent(
        new Shape(height, kernels.rowLength()), key -> new TilePrograms(key.height, key.rowLength));
  }

  /** Takes a state from one level to another. */
  private Batch withState(Batch points, Batch state, int from, int to, List<Program> steps) {
    TilePrograms programs = programs(steps.size());
    List<Program> underRoot = programs.products.subList(0, steps.size() - 1);
    return inTiles(
        points,
        programs,
        programs.state(to),
        (tile, column) -> {
          run(tile, underRoot);
          load(tile.from(0, programs.state(from)), state, column, 1);
          run(tile, steps);
        });
  }

  /** Works on a tile that holds the points from a column on. */
  private interface Work {
    void accept(Grid tile, int column);
  }

  /** Returns what the work leaves at this place of each tile. */
  private Batch inTiles(Batch points, TilePrograms programs, int place, Work work) {
    Batch result = Batch.allocate(planes, points.rows(), points.columns());
    try (Scope scope = Scope.open()) {
      Grid tile = Batch.allocate(1, programs.rows(), kernels.rowLength()).plane(0);
      Arrays.fill(tile.data, tile.offset, tile.offset + tile.stride, 0);
      for (int column = 0; column < points.columns(); column += kernels.columns()) {
        load(tile.from(0, programs.nodes(0)), points, column, -1);
        work.accept(tile, column);
        Grid target = result.plane(0).from(0, column);
        kernels.store(target, result.across().stride, tile.from(0, place), points.rows());
      }
    }
    return result;
  }

  private void load(Grid rows, Batch batch, int column, int sign) {
    kernels.load(rows, batch.plane(0).from(0, column), batch.across().stride, batch.rows(), sign);
  }

  private void run(Grid tile, List<Program> programs) {
    for (Program program : programs) {
      kernels.run(tile, program);
    }
  }
}
