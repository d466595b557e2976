package io.polyeval.matrix;

import io.polyeval.matrix.minpoly.AnnihilatorSearch;
import io.polyeval.ring.Elements;
import io.polyeval.support.Internal;
import io.polyeval.support.Workers;
import java.io.Serializable;
import java.util.List;

/**
 * The minimal polynomial of a matrix, and the minimal annihilating polynomials of vectors, over the
 * rationals or a prime field. Results are monic, constant first, and checked: a wrong one passes
 * with a chance below 2^-40. Immutable and thread-safe.
 */
public final class Annihilators implements Serializable {
  private static final long serialVersionUID = 2;

  private final AnnihilatorSearch search;

  private Annihilators(AnnihilatorSearch search) {
    this.search = search;
  }

  /** Takes a matrix over the rationals or Z/P, and works within half of the heap. */
  public static Annihilators of(SquareMatrix matrix) {
    return of(matrix, Runtime.getRuntime().maxMemory() / 2);
  }

  /**
   * Takes a matrix and the memory of one task.
   *
   * @throws IllegalArgumentException unless the entries are rational or modulo a prime
   */
  public static Annihilators of(SquareMatrix matrix, long memoryBytes) {
    return new Annihilators(new AnnihilatorSearch(matrix.stored, memoryBytes));
  }

  /** Returns the minimal polynomial of the matrix. */
  public Elements ofMatrix() {
    return ofMatrix(Workers.LOCAL);
  }

  /**
   * As {@link #ofMatrix()}, with the primes and the proof dealt out to workers.
   *
   * @hidden
   */
  @Internal
  public Elements ofMatrix(Workers workers) {
    return search.ofMatrix(workers);
  }

  /** Returns the minimal annihilating polynomial of each vector; that of the zero vector is 1. */
  public List<Elements> ofVectors(Elements vectors) {
    return ofVectors(vectors, Workers.LOCAL);
  }

  /**
   * As {@link #ofVectors(Elements)}, with primes and proofs dealt out to workers.
   *
   * @hidden
   */
  @Internal
  public List<Elements> ofVectors(Elements vectors, Workers workers) {
    return search.ofVectors(vectors, workers);
  }
}
