package io.polyeval.matrix.minpoly;

import io.polyeval.matrix.check.FreivaldsCheck;
import io.polyeval.matrix.horner.PreparationNotes;
import io.polyeval.matrix.plan.MatrixCostModel;
import io.polyeval.matrix.plan.MatrixSchedule;
import io.polyeval.matrix.plan.PreparedFunction;
import io.polyeval.matrix.storage.Denominators;
import io.polyeval.matrix.storage.IntegerNorms;
import io.polyeval.matrix.storage.StoredMatrix;
import io.polyeval.matrix.storage.Vectors;
import io.polyeval.ring.CheckFailedException;
import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import io.polyeval.ring.Fraction;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.Rationals;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.modular.OnePlaneMatrices;
import io.polyeval.ring.plain.CheckMode;
import io.polyeval.ring.plain.FaultSite;
import io.polyeval.ring.plain.PlainRing;
import io.polyeval.ring.registry.Rings;
import io.polyeval.ring.residues.Primes;
import io.polyeval.support.Workers;
import java.io.Serializable;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Finds minimal polynomials. A candidate comes from confirmed terms, so its degree is never too
 * high, and it is returned only once plain arithmetic shows that it annihilates. Immutable and
 * thread-safe.
 */
public final class AnnihilatorSearch implements Serializable {
  private static final long serialVersionUID = 1;

  /** An attempt fails with a chance far below a half, so this many failures mean a fault. */
  private static final int MAX_ATTEMPTS = 40;

  /**
   * After the first attempt, exact work scouts under a random prime between this and its double.
   */
  private static final long SCOUT_PRIME_FLOOR = 1L << 30;

  /** Blocks keep up to 2n vectors beside the matrix, which is also loaded and packed. */
  private static final int BLOCK_COPIES = 5;

  private final StoredMatrix given;

  /** Over the rationals, A times its common denominator. */
  private final StoredMatrix matrix;

  private final BigInteger denominator;
  private final long memoryBytes;
  private final int size;

  /** Takes a matrix over the rationals or a prime field, and the memory of one task. */
  public AnnihilatorSearch(StoredMatrix given, long memoryBytes) {
    Domain domain = given.domain();
    if (!given.isExact()
        && Rings.kind(domain)
            .asIntegersMod()
            .filter(ring -> ring.equals(domain) && Primes.isPrime(ring.modulus()))
            .isEmpty()) {
      throw new IllegalArgumentException(
          "minimal polynomials need exact entries or a prime modulus, not " + domain);
    }
    this.given = given;
    boolean exact = given.isExact();
    matrix = exact ? Denominators.cleared(given) : given;
    denominator = exact ? Denominators.of(given.entries()) : BigInteger.ONE;
    this.memoryBytes = memoryBytes;
    size = given.size();
  }

  /** Returns the minimal polynomial, with the primes and the proof dealt out to workers. */
  public Elements ofMatrix(Workers workers) {
    SplittableRandom random = new SplittableRandom();
    for (int attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
      IntegersMod field = field(attempt, random);
      Optional<Elements> found =
          matrix.isSparse() || BLOCK_COPIES * matrix.bytes() > memoryBytes
              ? byRows(field, attempt, random, workers)
              : byBlocks(field, random, workers);
      if (found.isPresent()) {
        return found.get();
      }
    }
    throw new CheckFailedException("no candidate for the minimal polynomial annihilates A");
  }

  private Optional<Elements> byRows(
      IntegersMod field, int attempt, SplittableRandom random, Workers workers) {
    WiedemannCandidates scout = scout(field, attempt, random);
    int count = scout.projections();
    WordArray vectors = WiedemannCandidates.randomRow(field, count * size, random);
    return checked(scout.candidates(vectors, count).get(0), vectors, workers);
  }

  private Optional<Elements> byBlocks(IntegersMod field, SplittableRandom random, Workers workers) {
    return BlockWiedemann.find(reduced(field), matrix.isExact(), random)
        .flatMap(
            found -> {
              if (matrix.isExact() || !isCharacteristic(found.polynomial())) {
                return checked(found.polynomial(), found.vector(), workers);
              }
              // The sequences need degree n, so the one monic recurrence of that degree is the
              // answer.
              Elements result = finished(found.polynomial(), found.polynomial());
              if (!found.annihilates(PlainRing.of(field), (WordArray) result)) {
                throw new CheckFailedException(
                    "the minimal polynomial does not annihilate its terms");
              }
              return Optional.of(result);
            });
  }

  /** Lifts an image, and returns it if it annihilates A. The kernels tell bad luck from a fault. */
  private Optional<Elements> checked(WordArray image, WordArray vector, Workers workers) {
    Elements first = matrix.isExact() ? given.domain().elements(vector.words()) : vector;
    return lift(image, first, workers)
        .flatMap(
            candidate -> {
              Elements result = finished(candidate, image);
              if (FreivaldsCheck.annihilates(given, result)) {
                return Optional.of(result);
              }
              if (isCharacteristic(candidate) || vanishes(candidate, workers)) {
                throw new CheckFailedException(
                    "the minimal polynomial does not annihilate a random row");
              }
              return Optional.empty();
            });
  }

  private StoredMatrix reduced(IntegersMod field) {
    return matrix.with(field, FreivaldsCheck.reduce(matrix.entries(), field));
  }

  /** Returns the polynomial of each vector, with primes and proofs dealt out to workers. */
  public List<Elements> ofVectors(Elements vectors, Workers workers) {
    int count = matrix.count(vectors);
    Elements all =
        matrix.isExact() ? Denominators.cleared(vectors, size, new BigInteger[count]) : vectors;
    Elements[] results = new Elements[count];
    SplittableRandom random = new SplittableRandom();
    List<Integer> open = IntStream.range(0, count).boxed().toList();
    for (int attempt = 0; !open.isEmpty(); attempt++) {
      if (attempt == MAX_ATTEMPTS) {
        throw new CheckFailedException("no candidate annihilates vector " + open.get(0));
      }
      IntegersMod field = field(attempt, random);
      List<WordArray> images =
          scout(field, attempt, random)
              .candidates(FreivaldsCheck.reduce(Vectors.select(all, size, open), field), 1);
      // Vectors with one image very likely have one polynomial, which is lifted and proven once.
      Map<WordArray, List<Integer>> classes = new LinkedHashMap<>();
      for (int i = 0; i < open.size(); i++) {
        classes.computeIfAbsent(images.get(i), image -> new ArrayList<>()).add(open.get(i));
      }
      classes.forEach((image, members) -> settle(image, members, all, results, workers));
      open = open.stream().filter(number -> results[number] == null).toList();
    }
    confirm(List.of(results), vectors);
    return List.of(results);
  }

  /** Confirms that each result annihilates its vector as it was given. */
  private void confirm(List<Elements> results, Elements vectors) {
    Map<Elements, List<Integer>> owners = new LinkedHashMap<>();
    for (int i = 0; i < results.size(); i++) {
      owners.computeIfAbsent(results.get(i), f -> new ArrayList<>()).add(i);
    }
    long seed = new SplittableRandom().nextLong();
    Iterator<FreivaldsCheck> checks =
        FreivaldsCheck.ofEach(given, List.copyOf(owners.keySet()), seed, CheckMode.ALL, null)
            .iterator();
    for (List<Integer> members : owners.values()) {
      Elements own = Vectors.select(vectors, size, members);
      checks.next().verify(own, own.gather(own.size(), i -> -1));
    }
  }

  /** Returns the result for a candidate. It must be monic, of the degree that the scout proved. */
  private Elements finished(Elements candidate, WordArray image) {
    Elements f = FaultSite.POLYNOMIAL.pass(rescaled(candidate));
    if (f.size() != image.size()
        || !f.slice(f.size() - 1, f.size()).equals(given.domain().elements(1))) {
      throw new CheckFailedException("a minimal polynomial is not monic of its proven degree");
    }
    return f;
  }

  /** Fills in the results of those members that the candidate with this image annihilates. */
  private void settle(
      WordArray image, List<Integer> members, Elements all, Elements[] results, Workers workers) {
    Elements vectors = Vectors.select(all, size, members);
    Optional<Elements> candidate = lift(image, vectors.slice(0, size), workers);
    if (candidate.isEmpty()) {
      return;
    }
    Elements f = candidate.get();
    Elements result = finished(f, image);
    Elements images =
        isCharacteristic(f)
            ? vectors.gather(vectors.size(), i -> -1)
            : function(f, plan(f, members.size()), workers).apply(vectors, workers);
    for (int i = 0; i < members.size(); i++) {
      if (images.slice(i * size, (i + 1) * size).trimmed().size() == 0) {
        results[members.get(i)] = result;
      }
    }
  }

  private IntegersMod field(int attempt, SplittableRandom random) {
    if (matrix.isModular()) {
      return Rings.modular(matrix.domain()).base();
    }
    long bound =
        attempt == 0
            ? OnePlaneMatrices.modulusBound(size)
            : random.nextLong(SCOUT_PRIME_FLOOR, 2 * SCOUT_PRIME_FLOOR);
    return IntegersMod.of(Primes.below(bound).findFirst().orElseThrow());
  }

  /** Exact work keeps to one row and one vector, as the lifting does, and changes the prime. */
  private WiedemannCandidates scout(IntegersMod field, int attempt, SplittableRandom random) {

    return new WiedemannCandidates(
        reduced(field).transposed(), matrix.isExact() ? 0 : attempt, random, memoryBytes);
  }

  private Optional<Elements> lift(WordArray image, Elements vector, Workers workers) {
    return matrix.isExact()
        ? MinpolyLifting.lift(matrix, vector, image.size() - 1, memoryBytes, workers)
        : Optional.of(image);
  }

  /** A candidate of degree n is the characteristic polynomial, which annihilates everything. */
  private boolean isCharacteristic(Elements f) {
    return f.size() == size + 1;
  }

  /** Tells whether f(A) is zero, by applying it to every unit vector. */
  private boolean vanishes(Elements f, Workers workers) {
    MatrixSchedule plan = plan(f, size);
    Domain domain = matrix.domain();
    int length = size;
    int block = plan.memory().vectorsPerBlock();
    int tasks = Math.min(length, workers.count());
    List<Boolean> zero =
        workers.map(
            function(f, plan, workers),
            tasks,
            (function, task) ->
                Vectors.unitBlocks(domain, length, task, tasks, block)
                    .allMatch(units -> function.apply(units, Workers.LOCAL).trimmed().size() == 0));
    return !zero.contains(false);
  }

  private MatrixSchedule plan(Elements f, int vectors) {
    return MatrixSchedule.choose(
        new MatrixCostModel(matrix, f, vectors, memoryBytes, 1).candidates(0, 1));
  }

  private PreparedFunction function(Elements f, MatrixSchedule plan, Workers workers) {
    return PreparedFunction.of(matrix, f, plan, workers, new PreparationNotes());
  }

  /** The polynomial of B/a is f(ax)/a^D, where f is that of B. */
  private Elements rescaled(Elements f) {
    if (denominator.equals(BigInteger.ONE)) {
      return f;
    }
    BigInteger[] coefficients = IntegerNorms.integers(f);
    Elements.Builder scaled = Rationals.INSTANCE.builder();
    for (int i = 0; i < coefficients.length; i++) {
      scaled.add(new Fraction(coefficients[i], denominator.pow(coefficients.length - 1 - i)));
    }
    return scaled.build();
  }
}
