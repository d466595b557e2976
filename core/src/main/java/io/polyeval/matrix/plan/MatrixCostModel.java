package io.polyeval.matrix.plan;

import static io.polyeval.matrix.plan.MatrixSchedule.best;

import io.polyeval.matrix.horner.SplitHorner;
import io.polyeval.matrix.krylov.KrylovBasis;
import io.polyeval.matrix.krylov.MatrixInversion;
import io.polyeval.matrix.product.BlockSizes;
import io.polyeval.matrix.storage.Denominators;
import io.polyeval.matrix.storage.IntegerNorms;
import io.polyeval.matrix.storage.PolynomialChunks;
import io.polyeval.matrix.storage.StoredMatrix;
import io.polyeval.ring.Elements;
import io.polyeval.ring.kind.MatrixCost;
import io.polyeval.ring.modular.StackedMatrices;
import io.polyeval.ring.modular.WordProduct;
import io.polyeval.ring.registry.Rings;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Estimates time and memory. The constants were measured on one core with AVX-512. */
public final class MatrixCostModel {
  /** One multiply-add of the dense product. */
  private static final double FMA = 22e-12;

  /** Packing an entry of the right operand, or clearing and reducing an entry of the result. */
  private static final double PASS = 0.25e-9;

  /** Fetching an entry of a packed matrix for one block of vectors. */
  private static final double FETCH = 0.1e-9;

  /** One entry of a sparse matrix times one vector, in a block that fills the lanes. */
  private static final double SPARSE_TERM = 0.5e-9;

  /** The fixed cost of a product. */
  private static final double CALL = 0.15e-6;

  /** Converting one plane of an entry to or from its stored form, beside the matrix products. */
  private static final double CONVERSION = 2e-9;

  /** Making or taking apart a BigInteger. */
  private static final double NUMBER = 60e-9;

  /** The small products around one pivot of an {@link MatrixInversion}, for each pass. */
  private static final double PIVOT = 2e-6;

  /** How often {@link KrylovBasis} converts a whole matrix, and how many more it holds at once. */
  private static final int KRYLOV_CONVERSIONS = 12;

  private static final int KRYLOV_MATRICES = 3;

  private static final int TILE_ROWS = 6;
  private static final int TILE_COLUMNS = 16;
  private static final double PRIME_BITS = 23.5;

  /** The vectors are not read before planning; exact ones are taken to be this long. */
  private static final int VECTOR_BITS = 64;

  /** A BigInteger, its array header and two references. */
  private static final int NUMBER_BYTES = 72;

  /** The input, the results, their parts before they are joined, and their text at 2.5 times. */
  private static final int COPIES = 6;

  /** About as many small primes as a residue system takes without a tree. */
  private static final int MAX_TABLE_PRIMES = 3000;

  /** With at most this many terms, g is examined for the baby steps that each d needs. */
  private static final int FEW_TERMS = 64;

  /** Stands for what no array holds, and leaves room to add. */
  private static final double IMPOSSIBLE_BYTES = 0x1p60;

  private final StoredMatrix matrix;
  private final long matrixBytes;
  private final int size;
  private final int degree;
  private final int terms;
  private final int[] fewExponents;
  private final long vectors;
  private final long memoryBytes;
  private final int tasks;
  private final boolean exact;

  /** For Z/M and doubles: the planes, and the floating-point products in a product. */
  private final int planes;

  private final int passes;
  private final long elementBytes;

  /** The vectors that {@link StackedMatrices} makes one of, or 1. */
  private final int digits;

  /** The floating-point products in a {@link WordProduct}, or 0 where there is none. */
  private final int wordPasses;

  /** For exact entries: the bits that each product adds, and those of g(A) and of a result. */
  private final double growth;

  private final double functionBits;
  private final double resultBits;

  public MatrixCostModel(
      StoredMatrix matrix, Elements polynomial, long vectors, long memoryBytes, int tasks) {
    this.tasks = tasks;
    this.matrix = matrix;
    this.vectors = Math.max(1, vectors);
    this.memoryBytes = memoryBytes;
    size = matrix.size();
    matrixBytes = matrix.bytes();
    degree = Math.max(0, polynomial.size() - 1);
    terms = (int) PolynomialChunks.nonzero(polynomial).count();
    fewExponents = terms <= FEW_TERMS ? PolynomialChunks.nonzero(polynomial).toArray() : new int[0];
    exact = matrix.isExact();
    MatrixCost cost = matrix.cost();
    planes = cost.planes();
    passes = cost.passes();
    digits =
        matrix
            .integersMod()
            .flatMap(ring -> StackedMatrices.of(ring, matrix.size(), Long.MAX_VALUE))
            .map(StackedMatrices::digits)
            .orElse(1);
    wordPasses =
        matrix
            .integersMod()
            .flatMap(ring -> WordProduct.cut(ring, matrix.size()))
            .map(WordProduct.Cut::products)
            .orElse(0);
    elementBytes = Rings.kind(matrix.domain()).elementBytes();
    growth = exact ? Denominators.growth(matrix) : 0;
    double coefficientBits = exact ? IntegerNorms.largest(Denominators.cleared(polynomial)) : 0;
    functionBits = coefficientBits + degree * growth;
    resultBits = functionBits + VECTOR_BITS;
  }

  /** Returns the best Horner, split and explicit plans, for {@code slots} tasks at once in all. */
  public List<MatrixSchedule> candidates(int splitDegree, int slots) {
    MatrixSchedule explicit = best(plans(MatrixMethod.EXPLICIT, splitDegree));
    if (splitDegree == 0) {
      explicit = best(Stream.concat(Stream.of(explicit), krylovPlans(explicit, slots)));
    }
    return List.of(
        best(plans(MatrixMethod.HORNER, 1)),
        best(plans(MatrixMethod.SPLIT, splitDegree)),
        explicit);
  }

  /** Returns the time to square A as a dense matrix. */
  public double squareSeconds() {
    return power(2);
  }

  /** Returns the plans of a method with the given split degree, or with all sensible ones. */
  private Stream<MatrixSchedule> plans(MatrixMethod method, int splitDegree) {
    IntStream degrees =
        splitDegree > 0
            ? IntStream.of(Math.min(splitDegree, degree + 1))
            : splitDegrees(method == MatrixMethod.SPLIT ? 2 : 1);
    return degrees
        .boxed()
        .flatMap(
            d ->
                matrix.isSparse() && (d == 1 || d > degree)
                    ? Stream.of(plan(method, d, true), plan(method, d, false))
                    : Stream.of(plan(method, d, false)));
  }

  private IntStream splitDegrees(int least) {
    int most = Math.min(degree + 1, 4 * (int) Math.sqrt(degree) + 2);
    return IntStream.concat(
        IntStream.rangeClosed(Math.min(least, most), most),
        Arrays.stream(fewExponents).filter(exponent -> exponent > most));
  }

  /** Returns the plans that form g(A) by {@link KrylovBasis}, where they and their fallback fit. */
  private Stream<MatrixSchedule> krylovPlans(MatrixSchedule fallback, int slots) {
    if (!fallback.memory().fits() || !KrylovBasis.suits(matrix.domain(), size)) {
      return Stream.empty();
    }
    return splitDegrees(1)
        .mapToObj(d -> krylovPlan(d, fallback, slots))
        .filter(plan -> plan.memory().fits());
  }

  /** What the driver does alone is charged for every slot, since the others wait. */
  private MatrixSchedule krylovPlan(int d, MatrixSchedule fallback, int slots) {
    double cells = (double) size * size;
    int few = KrylovBasis.VECTORS;
    double square = product(size, size, false, 0);
    double alone =
        2 * product(size, few, false, 0)
            + horner(few, few, d, false, 0)
            + square
            + size * passes * PIVOT
            + conversion(KRYLOV_CONVERSIONS * cells, 0, 0);
    double spread = (d > 1 && d <= degree ? power(d) : 0) + square;
    double working = KRYLOV_MATRICES * (cells * storedBytes(0) + loadedBytes(cells));
    MatrixMemory memory = memory(MatrixMethod.EXPLICIT, d, false, working);
    double seconds = slots * alone + spread + applying(memory.vectorsPerBlock());
    return new MatrixSchedule(MatrixMethod.EXPLICIT, d, false, memory, seconds, fallback);
  }

  private MatrixMemory memory(MatrixMethod method, int d, boolean sparse, double workingBytes) {
    double cells = (double) size * size;
    double stored = sparse ? matrix.entries().size() : cells;
    boolean giant = d > 1 && d <= degree;
    boolean explicit = method == MatrixMethod.EXPLICIT;
    int chunks = chunks(d);
    double shared = (double) matrixBytes + loadedBytes(stored + (double) chunks * babies(d));
    shared += sparse || !matrix.isSparse() ? 0 : cells * (storedBytes(0) + Integer.BYTES);
    shared += giant ? 2 * cells * storedBytes(d * growth) + loadedBytes(cells) : 0;
    shared += explicit ? 2 * cells * storedBytes(functionBits) + loadedBytes(cells) : 0;
    shared += giant || explicit ? 2 * cells * wordPasses * Double.BYTES : 0;
    shared += tableBytes(resultBits) + workingBytes;
    if ((!sparse || explicit) && cells * planes * Double.BYTES > BlockSizes.MAX_BYTES) {
      shared = IMPOSSIBLE_BYTES;
    }
    long free = (long) Math.max(0, memoryBytes - shared) / tasks;
    double workspace = (double) SplitHorner.blocks(babies(d), chunks) * planes * Double.BYTES;
    double perEntry =
        COPIES * storedBytes(resultBits)
            + (exact ? planes(resultBits) * Double.BYTES : 0)
            + workspace;
    int block = BlockSizes.vectors(size, sparse && !explicit, perEntry, free / 2);
    return new MatrixMemory(
        block,
        (long) storedBytes(resultBits),
        (long) Math.min(IMPOSSIBLE_BYTES, shared),
        (long) Math.min(IMPOSSIBLE_BYTES, perEntry * size * block),
        free);
  }

  private MatrixSchedule plan(MatrixMethod method, int d, boolean sparse) {
    double cells = (double) size * size;
    double stored = sparse ? matrix.entries().size() : cells;
    boolean giant = d > 1 && d <= degree;
    boolean explicit = method == MatrixMethod.EXPLICIT;
    MatrixMemory memory = memory(method, d, sparse, 0);
    int block = memory.vectorsPerBlock();
    double seconds = 0;
    if (explicit
        && !exact
        && d > 1
        && babies(d) == d
        && !sparse
        && SplitHorner.fitsWhole(size, planes, d, chunks(d), memory.allowedBytes())) {
      seconds += horner(size, size, d, false, 0) - (giant ? 0 : product(size, size, false, 0));
    } else {
      seconds += giant ? power(d) : 0;
      seconds +=
          horner(
              (double) (explicit ? size : vectors),
              block,
              d,
              sparse,
              explicit ? functionBits : resultBits);
    }
    seconds +=
        conversion(stored, growth, resultBits)
            + (giant ? conversion(cells, d * growth, resultBits) : 0);
    seconds +=
        explicit
            ? 2 * conversion(cells, functionBits, resultBits) + applying(block)
            : vectorConversion();
    return new MatrixSchedule(method, d, sparse, memory, seconds, null);
  }

  /** Returns the time to take all vectors through g(A), once that is a matrix. */
  private double applying(int block) {
    return wordPasses > 0
        ? (double) vectors * size * (wordPasses * size * FMA + CONVERSION)
        : product((double) vectors, block, false, resultBits) + vectorConversion();
  }

  private double vectorConversion() {
    return conversion((double) vectors * size, VECTOR_BITS + resultBits, resultBits);
  }

  private int chunks(int d) {
    return Math.min(terms, degree / d + 1);
  }

  private int babies(int d) {
    int most = fewExponents.length == 0 ? d - 1 : 0;
    for (int i = 0; i < fewExponents.length && most < d - 1; i++) {
      most = Math.max(most, fewExponents[i] % d);
    }
    return most + 1;
  }

  private double power(int d) {
    double[] seconds = {0};
    SplitHorner.power(
        1,
        d,
        (a, b) -> {
          double bits = (a + b) * growth;
          seconds[0] += product(size, size, false, bits);
          seconds[0] += 3 * conversion((double) size * size, bits * 2 / 3, bits);
          return a + b;
        });
    return seconds[0];
  }

  private double horner(double count, int block, int d, boolean sparse, double bits) {
    int chunks = chunks(d);
    int group = SplitHorner.group(babies(d), Math.max(1, chunks));
    double groups = Math.ceil((double) chunks / group);
    double sums =
        groups * babies(d) * (roundUp(group, TILE_ROWS) * FMA + 2 * PASS) + chunks * 2 * PASS;
    int products = babies(d) - 1 + degree / d;
    double stacked = sparse ? count : Math.ceil(count / digits);
    return products * product(count, block, sparse, bits) + sums * stacked * size * passes(bits);
  }

  /** Returns the time to multiply {@code count} vectors, a block at a time, by A or A^d. */
  private double product(double count, int block, boolean sparse, double bits) {
    double calls = Math.ceil(count / block);
    double normalising = planes == 1 ? 0 : count * size * planes * (planes * FMA + 2 * PASS);
    if (sparse) {
      double each = (Math.max(count, 3 * calls) * matrix.entries().size()) * SPARSE_TERM;
      return planes(bits) * (each + count * size * PASS + calls * CALL) + normalising;
    }
    double stacked = Math.ceil(count / digits);
    calls = Math.ceil(stacked / block);
    double rows = calls * roundUp(stacked / calls, TILE_ROWS);
    double each = (rows * FMA + calls * FETCH) * size * roundUp(size, TILE_COLUMNS);
    return passes(bits) * (each + count * size * 2 * PASS + calls * CALL) + normalising;
  }

  /** Returns the time to convert entries of {@code length} bits to or from planes for others. */
  private double conversion(double entries, double length, double bits) {
    if (!exact) {
      return entries * planes * (CONVERSION + planes * FMA);
    }
    double limbs = length / PRIME_BITS + 1;
    return entries * (NUMBER + limbs * CONVERSION + planes(bits) * (limbs * FMA + 3 * PASS));
  }

  private double planes(double bits) {
    return exact ? Math.ceil((bits + 2) / PRIME_BITS) : planes;
  }

  private double passes(double bits) {
    return exact ? planes(bits) : passes;
  }

  private double storedBytes(double bits) {
    return exact ? NUMBER_BYTES + bits / Byte.SIZE : elementBytes;
  }

  /** Exact entries are loaded for as many primes at a time as fit, so for one at least. */
  private double loadedBytes(double entries) {
    return entries * planes * Double.BYTES;
  }

  /** The tables of a residue system are square, up to the size at which a tree takes over. */
  private double tableBytes(double bits) {
    double primes = exact ? Math.min(planes(bits), MAX_TABLE_PRIMES) : planes;
    return 2 * primes * primes * Double.BYTES;
  }

  private static double roundUp(double count, int unit) {
    return Math.ceil(count / unit) * unit;
  }
}
