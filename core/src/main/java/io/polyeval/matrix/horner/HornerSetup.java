package io.polyeval.matrix.horner;

import io.polyeval.matrix.product.BlockSizes;
import io.polyeval.matrix.product.MatrixOperator;
import io.polyeval.matrix.storage.PolynomialChunks;
import io.polyeval.matrix.storage.StoredMatrix;
import io.polyeval.matrix.storage.Vectors;
import io.polyeval.ring.Elements;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.modular.WordProduct;
import io.polyeval.support.Workers;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A polynomial, A and A^d, ready for vectors. Over the rationals all of them, and the vectors, are
 * integers. Thread-safe: the matrices are loaded into the ring once for each JVM.
 */
public final class HornerSetup implements Serializable {
  private static final long serialVersionUID = 1;

  public final StoredMatrix matrix;
  final StoredMatrix giant;
  final PolynomialChunks chunks;
  final long memoryBytes;
  private transient @Nullable Engine engine;

  /** Runs split Horner in one kind of ring. */
  interface Engine {
    /** Applies the polynomial to at least one vector. */
    Elements apply(Elements vectors);
  }

  /** The giant step is A^d, or A itself when no chunk but the first is left. */
  public HornerSetup(
      StoredMatrix matrix, StoredMatrix giant, PolynomialChunks chunks, long memoryBytes) {
    this.matrix = matrix;
    this.giant = giant;
    this.chunks = chunks;
    this.memoryBytes = memoryBytes;
  }

  /** Computes A^d, on the workers. */
  public static HornerSetup split(
      StoredMatrix matrix, PolynomialChunks chunks, long memoryBytes, Workers workers) {
    int d = chunks.giantSteps() == 0 ? 1 : chunks.splitDegree;
    return new HornerSetup(matrix, power(matrix, d, memoryBytes, workers), chunks, memoryBytes);
  }

  /** Returns the stage that only multiplies by the matrix. */
  public static HornerSetup product(StoredMatrix matrix, long memoryBytes) {
    PolynomialChunks x = new PolynomialChunks(matrix, matrix.domain().elements(0, 1), 1);
    return new HornerSetup(matrix, matrix, x, memoryBytes);
  }

  /** Returns A^d for a dense A, or for d = 1. */
  public static StoredMatrix power(StoredMatrix matrix, int d, long memoryBytes, Workers workers) {
    return SplitHorner.power(
        matrix,
        d,
        (a, b) -> b.with(b.domain(), product(a, memoryBytes).apply(b.entries(), workers)));
  }

  public Elements apply(Elements vectors) {
    return isTrivial(vectors) ? vectors.gather(vectors.size(), i -> -1) : engine().apply(vectors);
  }

  /** As {@link #apply(Elements)}, with the vectors, or else the primes, dealt out to workers. */
  public Elements apply(Elements vectors, Workers workers) {
    if (workers.count() == 1 || isTrivial(vectors)) {
      return apply(vectors);
    }
    int length = matrix.size();
    int count = vectors.size() / length;
    if (count < Workers.MIN_VECTORS_PER_TASK * workers.count() && matrix.isExact()) {
      return ((IntegerHorner) engine()).apply(vectors, workers);
    }
    int tasks = Math.min(count, workers.count());
    return Vectors.join(
        workers.map(
            new Work(this, vectors),
            tasks,
            (work, task) ->
                work.stage.apply(
                    work.vectors.slice(
                        Workers.start(count, task, tasks) * length,
                        Workers.start(count, task + 1, tasks) * length))));
  }

  /** Returns the columns of g(A). */
  public Elements columns(Workers workers) {
    int size = matrix.size();
    if (size < Workers.MIN_VECTORS_PER_TASK * workers.count()) {
      return apply(Vectors.units(matrix.domain(), size, 0, size), workers);
    }
    int tasks = workers.count();
    return Vectors.join(
        workers.map(
            this,
            tasks,
            (stage, task) -> {
              int first = Workers.start(size, task, tasks);
              int count = Workers.start(size, task + 1, tasks) - first;
              return stage.apply(Vectors.units(stage.matrix.domain(), size, first, count));
            }));
  }

  /**
   * Hands the vectors to the engine in even blocks of at most {@code most}, and joins the parts.
   */
  Elements inBlocks(Elements vectors, int most, Engine block) {
    int length = matrix.size();
    int count = vectors.size() / length;
    int blocks = (count - 1) / most + 1;
    int step = matrix.isSparse() ? most : (count - 1) / blocks + 1;
    List<Elements> parts = new ArrayList<>();
    for (int first = 0; first < count; first += step) {
      int taken = Math.min(step, count - first);
      int padded = matrix.isSparse() ? BlockSizes.padded(taken, most) : taken;
      Elements part = Vectors.range(vectors, first * length, (first + padded) * length);
      Elements images =
          MatrixOperator.restore(matrix, block.apply(MatrixOperator.arrange(matrix, part)));
      parts.add(Vectors.range(images, 0, taken * length));
    }
    return Vectors.join(parts);
  }

  private boolean isTrivial(Elements vectors) {
    return vectors.size() == 0 || chunks.count() == 0;
  }

  synchronized Engine engine() {
    if (engine == null) {
      engine = matrix.isExact() ? new IntegerHorner(this) : fixedSizeEngine();
    }
    return engine;
  }

  private Engine fixedSizeEngine() {
    Optional<WordProduct.Cut> cut =
        matrix.integersMod().flatMap(ring -> WordProduct.cut(ring, matrix.size()));
    if (!chunks.isX || matrix.isSparse() || cut.isEmpty()) {
      return new FixedSizeHorner(this);
    }
    WordProduct product =
        new WordProduct(
            (IntegersMod) matrix.domain(), (WordArray) matrix.entries(), matrix.size(), cut.get());
    return vectors -> product.apply((WordArray) vectors);
  }

  /** What the tasks of one call share. */
  record Work(HornerSetup stage, Elements vectors) implements Serializable {}
}
