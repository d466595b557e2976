package io.polyeval.ring.lifting;

import io.polyeval.simd.Grid;
import io.polyeval.simd.Modulus;
import io.polyeval.simd.crt.Crt;
import io.polyeval.simd.elementwise.Kernels;

/** Under one prime p, a residue of at most 0.62p is the integer itself, which is below p/3. */
record OnePrimeCrt(Modulus modulus, Modulus prime) implements Crt {
  @Override
  public int lanes() {
    return 1;
  }

  @Override
  public int scratchRows() {
    return 1;
  }

  @Override
  public void normalize(Grid residues, double[] factors, Grid scratch, int run) {
    Kernels.get().scale(residues, residues, factors[0], 1, run, prime);
    Kernels.get().reduce(residues, residues, 1, run, modulus);
  }

  @Override
  public void store(
      long[] words, int from, Grid residues, double[] factors, Grid scratch, int run) {
    Kernels.get().scale(scratch, residues, factors[0], 1, run, prime);
    Kernels.get().toWords(words, from, scratch, run, modulus);
  }
}
