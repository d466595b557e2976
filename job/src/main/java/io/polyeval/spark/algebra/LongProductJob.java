package io.polyeval.spark.algebra;

import io.polyeval.input.PolynomialInput;
import io.polyeval.input.expression.TermList;
import io.polyeval.output.formats.OutputFormat;
import io.polyeval.poly.check.Fingerprints;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.modular.StridedProduct;
import io.polyeval.ring.registry.Rings;
import io.polyeval.spark.runtime.ClusterResources;
import io.polyeval.spark.runtime.JobSession;
import io.polyeval.spark.runtime.PackedWords;
import io.polyeval.spark.runtime.PlannedJob;
import io.polyeval.spark.runtime.TaskCapacity;
import io.polyeval.spark.source.PolynomialSource;
import io.polyeval.spark.spread.LongPolynomial;
import io.polyeval.spark.spread.SpreadPolynomials;
import io.polyeval.spark.spread.SpreadShape;
import io.polyeval.spark.spread.SpreadTransform;
import io.polyeval.spark.spread.StreamedPolynomial;
import java.util.List;
import java.util.Optional;
import org.apache.spark.api.java.JavaSparkContext;

/**
 * Multiplies two polynomials in x modulo one number, when no task holds their product. Both are
 * dealt to classes and multiplied by a {@link SpreadTransform}. The check compares the product with
 * the factors, read once more, at random points.
 */
public final class LongProductJob {
  private final JobSession session;
  private final IntegersMod ring;
  private final List<PolynomialSource> factors;
  private final int capacity;

  private LongProductJob(
      JobSession session, IntegersMod ring, List<PolynomialSource> factors, int capacity) {
    this.session = session;
    this.ring = ring;
    this.factors = factors;
    this.capacity = capacity;
  }

  /** Plans the product, unless one task can form it or this job cannot. */
  public static Optional<PlannedJob> plan(
      JobSession session, IntegersMod ring, List<PolynomialInput> operands, OutputFormat format) {
    int capacity = TaskCapacity.of(List.of(ring), 1, session.resources());
    long listed =
        operands.stream()
            .flatMap(operand -> operand.coefficientList().stream())
            .mapToLong(list -> list.estimatedCount(ring))
            .sum();
    if (listed <= 2L * capacity
        || !LongPolynomial.canBeWritten(format)
        || !operands.stream().allMatch(operand -> isInX(operand, ring))) {
      return Optional.empty();
    }
    List<PolynomialSource> factors =
        operands.stream().map(g -> new PolynomialSource(g, ring, Long.MAX_VALUE)).toList();
    if (factors.stream().anyMatch(g -> g.fewTerms().isPresent() || g.length() == 0)) {
      return Optional.empty();
    }
    return Optional.of(new LongProductJob(session, ring, factors, capacity).described(format));
  }

  private static boolean isInX(PolynomialInput operand, IntegersMod ring) {
    return operand.coefficientList().isPresent()
        || TermList.variables(List.of(operand.terms(ring, List.of(ring)))).equals(List.of("x"));
  }

  private SpreadShape shape(long a, long b) {
    return SpreadShape.covering(ring, a + b - 1, capacity, "the product");
  }

  private PlannedJob described(OutputFormat format) {
    long a = factors.get(0).length();
    long b = factors.get(1).length();
    SpreadShape shape = shape(a, b);
    long perTask = capacity * TaskCapacity.productBytes(ring);
    long shared = factors.stream().mapToLong(PolynomialSource::sharedBytes).sum();
    session.resources().requireOnExecutor("the product", shared, perTask);
    double transform = StridedProduct.bytes(Rings.modular(ring), shape.length(), shape.classes());
    double ordering = 2.0 * (double) (a + b) * PackedWords.elementBytes(ring);
    return new PlannedJob(() -> compute().result(format))
        .with("variables", "x")
        .with("terms", a + " and " + b)
        .with("route", "spread transform")
        .with("partitions", shape.classes())
        .with("memory per task", ClusterResources.size(perTask))
        .with("bytes shuffled", (long) (3 * transform * (double) shape.length() + ordering));
  }

  private LongPolynomial compute() {
    JavaSparkContext spark = session.spark();
    StreamedPolynomial a = StreamedPolynomial.of(session, factors.get(0), capacity);
    StreamedPolynomial b = StreamedPolynomial.of(session, factors.get(1), capacity);
    SpreadShape shape = shape(a.length(), b.length());
    Fingerprints.Key key = Fingerprints.Key.random(ring, (double) shape.length());
    long[][] expected =
        new Fingerprints(key)
            .multiply(a.fingerprint(spark, key, capacity), b.fingerprint(spark, key, capacity));
    List<SpreadPolynomials> dealt = List.of(a.spread(spark, shape), b.spread(spark, shape));
    try (SpreadTransform left = new SpreadTransform(dealt.get(0), shape.length());
        SpreadTransform right = new SpreadTransform(dealt.get(1), shape.length())) {
      return LongPolynomial.checked(
          left.times(right), key, found -> Fingerprints.require(found, expected, "the product"));
    } finally {
      dealt.forEach(SpreadPolynomials::release);
    }
  }
}
