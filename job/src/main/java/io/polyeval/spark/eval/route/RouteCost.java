package io.polyeval.spark.eval.route;

import io.polyeval.ring.Domain;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.modular.StridedProduct;
import io.polyeval.spark.eval.reduced.SpreadReduction;
import io.polyeval.spark.eval.staged.StageAudit;
import io.polyeval.spark.eval.staged.StageForest;
import io.polyeval.spark.runtime.TaskCapacity;
import io.polyeval.spark.source.PolynomialSource;
import java.util.List;

/**
 * What a route costs beside its blocks; docs/scale.md derives the formulas. Spark's framing of each
 * record is left out.
 *
 * @param seconds the work on one core
 * @param broadcastBytes what each executor receives
 * @param shuffledBytes what all shuffles write
 * @param taskBytes the heap of the largest task
 */
public record RouteCost(double seconds, long broadcastBytes, long shuffledBytes, long taskBytes) {
  /**
   * Parsing, checking and reducing a coefficient, for each byte of its transform (bench/run scale).
   */
  private static final double SECONDS_PER_REDUCED_BYTE = 8e-9;

  /** Writing and reading a shuffled byte, with its share of the products (bench/run scale). */
  private static final double SECONDS_PER_SHUFFLED_BYTE = 1.2e-8;

  /** Takes a list of polynomials for each domain. */
  public static RouteCost ofReduction(
      List<List<PolynomialSource>> all, int points, int capacity, int slots) {
    int piece = SpreadReduction.pieceLength(points, capacity);
    long broadcast = 0;
    long shuffled = 0;
    long task = 0;
    for (List<PolynomialSource> polynomials : all) {
      Domain domain = polynomials.get(0).domain();
      long gamma = points * TaskCapacity.bytes(domain);
      broadcast += (2 + polynomials.size()) * gamma;
      task = Math.max(task, Math.max(points, piece / 2) * TaskCapacity.productBytes(domain));
      for (PolynomialSource g : polynomials) {
        broadcast += g.sharedBytes() / 2;
        int segments =
            g.length() <= points ? 0 : g.parts(SpreadReduction.parts(g.length(), piece, slots));
        for (; segments > 1; segments = SpreadReduction.groups(segments)) {
          shuffled += 2 * gamma * segments;
        }
      }
    }
    return new RouteCost(reductionSeconds(all), broadcast, shuffled, task);
  }

  private static double reductionSeconds(List<List<PolynomialSource>> all) {
    return SECONDS_PER_REDUCED_BYTE
        * all.stream()
            .flatMap(List::stream)
            .mapToDouble(
                g -> (double) g.length() * (double) TaskCapacity.transformBytes(g.domain()))
            .sum();
  }

  /** Takes a list of polynomials for each domain. */
  public static RouteCost ofStages(
      List<List<PolynomialSource>> all, long points, StageForest forest) {
    long broadcast = 0;
    long shuffled = 0;
    long task = 0;
    for (List<PolynomialSource> polynomials : all) {
      IntegersMod domain = (IntegersMod) polynomials.get(0).domain();
      long element = TaskCapacity.bytes(domain);
      long fingerprint = StageAudit.fingerprintBytes(domain, forest);
      int count = polynomials.size();
      long tree = 2 * (forest.degree() + forest.capacity()) * element;
      // The audit moves each level's nodes, and the U of each g, once more.
      tree += (1L + count) * (forest.levels() + 1) * forest.degree() * element;
      for (long size = 2L * forest.capacity(); size <= forest.length(); size *= 2) {
        long transform =
            Double.BYTES * (long) StridedProduct.planes(domain, size, forest.classes());
        // A level: two transforms and a product up; a transform and two products down for each g.
        tree += size <= forest.degree() ? (3 + 3L * count) * forest.degree() * transform : 0;
        // A Newton step: three transforms and two products. The last one divides each g instead.
        tree += (size < forest.length() ? 5 : 2 + 6L * count) * size * transform;
      }
      for (PolynomialSource g : polynomials) {
        tree += (g.length() + forest.degree()) * element;
        broadcast += g.sharedBytes() / 2 + 2L * forest.leaves() * fingerprint;
      }
      shuffled += points * element + forest.trees() * tree;
      task = Math.max(task, forest.capacity() * TaskCapacity.productBytes(domain));
    }
    double seconds = reductionSeconds(all) + SECONDS_PER_SHUFFLED_BYTE * (double) shuffled;
    return new RouteCost(seconds, broadcast, shuffled, task);
  }
}
