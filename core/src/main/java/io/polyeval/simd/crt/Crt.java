package io.polyeval.simd.crt;

import io.polyeval.simd.Grid;
import io.polyeval.simd.Modulus;
import io.polyeval.simd.Simd;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;

/**
 * The explicit Chinese remainder theorem. It takes the loose residues x_i of an integer X, a row
 * for each prime p_i, to a small integer that is congruent to X modulo M. With |X| &lt; P/3, for
 * the product P of the primes, and the tight factors f_i = (P/p_i)^-1 mod p_i:
 *
 * <pre>
 * y_i = f_i x_i mod p_i,   v = round(sum y_i/p_i),   X = sum y_i P/p_i - vP,
 * X = sum y_i c_i + v c_v  (mod M),   c_i = P/p_i mod M,   c_v = -P mod M.
 * </pre>
 *
 * A caller may fold a scale into the factors.
 */
public interface Crt {
  /** Makes the kernels that are written out for these primes, if there are any. */
  interface Maker {
    Optional<Crt> of(BigInteger modulus, Modulus[] primes, List<BigInteger> weights);
  }

  /** Takes the c_i and then c_v, each at most M/2 in size. Vectors serve two and three primes. */
  static Optional<Crt> writtenOut(BigInteger modulus, Modulus[] primes, List<BigInteger> weights) {
    return Simd.vector(Maker.class, "VectorCrts")
        .flatMap(maker -> maker.of(modulus, primes, weights));
  }

  /** Returns the power of two that divides every run. */
  int lanes();

  /** Returns how many rows of scratch space a call needs, each of a run. */
  int scratchRows();

  /** Replaces the residues by those of the small integers, which are at most 0.51p. */
  void normalize(Grid residues, double[] factors, Grid scratch, int run);

  /** Writes their representatives in 0..M-1 instead, from an element's index on. */
  void store(long[] words, int from, Grid residues, double[] factors, Grid scratch, int run);
}
