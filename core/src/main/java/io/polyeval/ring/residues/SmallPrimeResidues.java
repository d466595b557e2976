package io.polyeval.ring.residues;

import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.WordArray;
import io.polyeval.simd.Grid;
import io.polyeval.simd.Modulus;
import io.polyeval.simd.elementwise.Kernels;
import io.polyeval.simd.matrix.MatrixProduct;
import java.math.BigInteger;
import java.util.Arrays;

/**
 * Z/M of any size as residues under primes so small that a floating-point matrix product multiplies
 * them exactly. Grids have a row per prime. Thread-safe.
 *
 * <p>Reduction modulo M stays in the lanes, by Bernstein's explicit Chinese remainder theorem. With
 * y = r/(P/p) mod p and q = round(sum of y/p), the number is the sum of y P/p, less qP. Replacing
 * P/p and P by their residues c modulo M gives a congruent sum; taking off tM, where t is the sum
 * of y c/M rounded, leaves at most 0.54M. All of that is one matrix product with the rows y, q, t.
 */
public final class SmallPrimeResidues {
  /** 256 products of residues up to p/2 + 2 add up to less than 2^53 - 2^36. */
  public static final long PRIME_BOUND = 11_863_000;

  /** Residues, and the other factors of the product, are below 2^23. */
  private static final int FACTOR_BITS = 23;

  /** The quotient t is cut at this power of two into two rows, each below a residue's bound. */
  private static final int CUT_BITS = 22;

  private static final Modulus CUT = new Modulus(1L << CUT_BITS);
  private static final Grid UNCUT = new Grid(new double[] {1.0 / CUT.value()}, 0, 0);

  private final IntegersMod domain;
  private final Modulus[] moduli;
  private final ResidueLeaf leaf;
  private final int terms;
  private final double[] inverses;
  private final Grid reciprocals;
  private final Grid ratios;
  private final Grid residueTable;
  private final Grid limbTable;
  private final int limbBits;
  private final int limbs;
  private final long[] modulusWords;

  /** Makes room for sums of {@code products} products of two numbers below M. */
  public SmallPrimeResidues(IntegersMod domain, long products) {
    this.domain = domain;
    moduli = Arrays.stream(primes(domain, products)).mapToObj(Modulus::new).toArray(Modulus[]::new);
    leaf = new ResidueLeaf(moduli, true);
    int size = moduli.length;
    terms = size + 3;
    BigInteger m = domain.modulus();
    BigInteger[] columns = new BigInteger[terms];
    inverses = new double[size];
    for (int i = 0; i < size; i++) {
      BigInteger p = BigInteger.valueOf(moduli[i].value());
      BigInteger others = leaf.product().divide(p);
      inverses[i] = moduli[i].reduce(others.mod(p).modInverse(p).doubleValue());
      columns[i] = others.mod(m);
    }
    columns[size] = leaf.product().negate().mod(m);
    columns[size + 1] = m.negate();
    columns[size + 2] = m.negate().shiftLeft(CUT_BITS);
    reciprocals = new Grid(Arrays.stream(moduli).mapToDouble(p -> 1.0 / p.value()).toArray(), 0, 0);
    ratios = new Grid(new double[size + 1], 0, 0);
    Arrays.setAll(
        ratios.data, i -> columns[i].shiftLeft(Long.SIZE).divide(m).doubleValue() * 0x1p-64);
    residueTable = new Grid(new double[size * terms], 0, terms);
    leaf.toResidues(columns, residueTable);
    limbBits = Limbs.widest(FACTOR_BITS, terms) + 1;
    limbs = Limbs.count(m.bitLength() + CUT_BITS, limbBits);
    limbTable = Limbs.table(columns, limbs, limbBits);
    modulusWords = Limbs.words(m, domain.width());
  }

  /** Returns the primes that the constructor takes: sums stay below 0.47P, so q rounds safely. */
  public static long[] primes(IntegersMod domain, long products) {
    double bits = 2.0 * domain.modulus().bitLength() + Math.log(products + 1.0) / Math.log(2);
    return ResidueSystem.primesFor(bits + 0.1, Primes.below(PRIME_BOUND));
  }

  /** Returns the number of primes. */
  public int size() {
    return moduli.length;
  }

  /** Returns the prime of a row. */
  public Modulus modulus(int row) {
    return moduli[row];
  }

  /** Writes tight residues of the elements. */
  public void load(WordArray elements, Grid target) {
    leaf.toResidues(elements, domain.modulus().bitLength(), target);
  }

  /** Replaces {@code count} sums of products by congruent numbers of absolute value below M. */
  public void reduce(Grid residues, int count) {
    Grid y = scratch(terms, count);
    MatrixProduct product = MatrixProduct.get();
    MatrixProduct.Reduction byRow =
        (strip, firstRow, rows, run) -> {
          for (int i = 0; i < rows; i++) {
            Grid row = strip.from(i, 0);
            Kernels.get().reduce(row, row, 1, run, moduli[firstRow + i]);
          }
        };
    for (int first = 0; first < count; first += y.stride) {
      int run = Math.min(y.stride, count - first);
      Grid block = residues.from(0, first);
      expand(y, block, run);
      MatrixProduct.Shape shape = new MatrixProduct.Shape(moduli.length, terms, run);
      product.multiply(block, residueTable, product.operand(y), shape, false, terms, byRow);
    }
  }

  /** Returns the elements that {@code count} sums of products stand for. */
  public WordArray store(Grid residues, int count) {
    int width = domain.width();
    long[] result = new long[Math.multiplyExact(count, width)];
    Grid y = scratch(terms, count);
    long[][] words = new long[domain.modulus().bitLength() / Long.SIZE + 2][y.stride];
    Grid sums = scratch(limbs, count);
    for (int first = 0; first < count; first += y.stride) {
      int run = Math.min(y.stride, count - first);
      expand(y, residues.from(0, first), run);
      MatrixProduct.get().multiply(sums, limbTable, y, limbs, terms, run);
      Limbs.carry(sums, limbs, limbBits, run, words);
      addModulusIfNegative(words, run, result, first * width);
    }
    return new WordArray(result, width);
  }

  private void addModulusIfNegative(long[][] words, int run, long[] target, int to) {
    int width = modulusWords.length;
    long[] signs = words[words.length - 2];
    long[] carries = words[words.length - 1];
    Arrays.fill(carries, 0);
    for (int i = 0; i < width; i++) {
      long[] row = words[i];
      for (int j = 0; j < run; j++) {
        long added = modulusWords[i] & signs[j] >> 63;
        long sum = row[j] + added + carries[j];
        carries[j] = ((row[j] & added) | ((row[j] | added) & ~sum)) >>> 63;
        target[to + j * width + i] = sum;
      }
    }
  }

  private static Grid scratch(int rows, int count) {
    int block = Math.min(count, ResidueLeaf.BLOCK);
    return new Grid(new double[rows * block], 0, block);
  }

  /** Writes y, q and the halves of t. With k primes t is off by at most k^2 2^-30 &lt; 0.04. */
  private void expand(Grid y, Grid residues, int run) {
    Kernels kernels = Kernels.get();
    int size = moduli.length;
    for (int i = 0; i < size; i++) {
      kernels.scale(y.from(i, 0), residues.from(i, 0), inverses[i], 1, run, moduli[i]);
    }
    Grid t = y.from(size + 1, 0);
    kernels.roundedDot(y.from(size, 0), y, reciprocals, size, run);
    kernels.roundedDot(t, y, ratios, size + 1, run);
    kernels.roundedDot(y.from(size + 2, 0), t, UNCUT, 1, run);
    kernels.reduce(t, t, 1, run, CUT);
  }
}
