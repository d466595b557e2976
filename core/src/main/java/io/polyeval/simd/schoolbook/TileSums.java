package io.polyeval.simd.schoolbook;

import io.polyeval.simd.Grid;
import io.polyeval.simd.Modulus;
import io.polyeval.simd.Simd;
import java.math.BigInteger;
import java.util.Optional;

/**
 * Sums of products modulo an M of one word, in a <em>tile</em>: a few columns of residues, whose
 * rows follow one another in a form of the kernels' own. Outside a tile, an element is an integer
 * of at most M + 2 in size, with a plane of loose residues for each prime; or else M is the one
 * prime. A tile lies in the first 2^28 entries of its array. There is no scalar twin, as single
 * residues are faster in transforms.
 */
public interface TileSums {
  /** The entries of a {@link Program} for one sum. */
  int ENTRIES = 5;

  /**
   * Sums of two rows and some products of rows. All places count doubles from the tile's start.
   *
   * @param sums for each: the two rows, the two factors of the first product, and the number of
   *     products
   * @param up from one first factor to the next
   * @param down from one second factor back to the next
   * @param target where the sums go, row after row; no sum reads from there
   */
  record Program(int[] sums, int up, int down, int target) {}

  /** Makes the kernels of a modulus. */
  interface Maker {
    TileSums of(BigInteger modulus, Modulus[] primes);
  }

  /** Returns the kernels, if this JVM runs vectors. */
  static Optional<TileSums> of(BigInteger modulus, Modulus[] primes) {
    return Simd.vector(Maker.class, "VectorTiles").map(maker -> maker.of(modulus, primes));
  }

  /** Returns the columns of a tile, a power of two. */
  int columns();

  /** Returns the doubles of a row. */
  int rowLength();

  /** Returns the most products in a sum, a power of two. */
  int maxTerms();

  /** Sets rows of a tile to elements times a sign. The grid is their first plane. */
  void load(Grid tile, Grid elements, int planeStride, int rows, double sign);

  /** Undoes {@link #load}, and leaves elements of at most 0.51M in size, or M/2 + 1. */
  void store(Grid elements, int planeStride, Grid tile, int rows);

  void run(Grid tile, Program program);
}
