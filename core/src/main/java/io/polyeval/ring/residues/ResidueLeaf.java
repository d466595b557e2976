package io.polyeval.ring.residues;

import io.polyeval.ring.IntegerBytes;
import io.polyeval.ring.WordArray;
import io.polyeval.simd.Grid;
import io.polyeval.simd.Modulus;
import io.polyeval.simd.elementwise.Kernels;
import io.polyeval.simd.matrix.MatrixProduct;
import java.math.BigInteger;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The primes of a {@link ResidueSystem} that one matrix product converts to and from. */
final class ResidueLeaf implements ResidueSystem.Node {
  /** Numbers converted at a time: their limbs stay in cache, and rows do not share cache sets. */
  static final int BLOCK = 224;

  /** A residue under a longer prime is cut in two pieces, to leave room for the limbs. */
  private static final int PIECE_BITS = 25;

  private static final double PIECE = 1 << PIECE_BITS;

  private final Modulus[] moduli;
  private final BigInteger product;
  private final boolean keepsTables;
  private final int pieces;

  /** Every piece is at most 2^factorBits in absolute value. */
  private final int factorBits;

  private volatile @Nullable Powers keptPowers;
  private volatile @Nullable Cofactors keptCofactors;

  /** Row i, column j: 2^(j limbBits) modulo prime i. The high pieces follow the low ones. */
  private record Powers(Grid table, int limbBits) {}

  /** A column of limbs for each piece of each y, and one for the quotient. */
  private record Cofactors(Grid table, int limbs, int limbBits, double[] inverses) {}

  ResidueLeaf(Modulus[] moduli, boolean keepsTables) {
    this.moduli = moduli;
    this.keepsTables = keepsTables;
    BigInteger all = BigInteger.ONE;
    long largest = 0;
    for (Modulus p : moduli) {
      all = all.multiply(BigInteger.valueOf(p.value()));
      largest = Math.max(largest, p.value());
    }
    product = all;
    int tightBits = Long.SIZE - Long.numberOfLeadingZeros(largest / 2);
    pieces = tightBits <= PIECE_BITS ? 1 : 2;
    factorBits = pieces == 1 ? tightBits : PIECE_BITS - 1;
  }

  @Override
  public BigInteger product() {
    return product;
  }

  /** Reduces the integers that are longer than both the modulus and {@code directBits}. */
  static Object[] remainders(Object[] values, BigInteger modulus, int directBits) {
    Object[] reduced = new Object[values.length];
    int bits = Math.max(modulus.bitLength(), directBits);
    Arrays.setAll(
        reduced,
        i ->
            IntegerBytes.bitLength(values[i]) > bits
                ? IntegerBytes.big(values[i]).remainder(modulus)
                : values[i]);
    return reduced;
  }

  @Override
  public void toResidues(Object[] values, Grid target) {
    int directBits = keepsTables ? ResidueSystem.MAX_FLAT_BITS : 0;
    int longest = IntegerBytes.longest(values);
    Object[] reduced = longest > directBits ? remainders(values, product, directBits) : values;
    toResidues(
        longest > directBits ? IntegerBytes.longest(reduced) : longest,
        values.length,
        (first, run, limbs, count, limbBits) -> {
          for (int i = 0; i < run; i++) {
            IntegerBytes.cut(reduced[first + i], limbs.from(0, i), count, limbBits);
          }
        },
        target);
  }

  /** Writes the residues of unsigned words that hold numbers of at most {@code bits} bits. */
  void toResidues(WordArray values, int bits, Grid target) {

    toResidues(
        bits,
        values.size(),
        (first, run, limbs, count, limbBits) ->
            Limbs.cut(values, first, run, limbs, count, limbBits),
        target);
  }

  /** Writes the residues of {@code count} numbers of at most {@code bits} bits. */
  private void toResidues(int bits, int count, LimbSource source, Grid target) {
    Powers powers = powers(bits);
    int limbs = Limbs.count(bits, powers.limbBits);
    int rows = pieces * moduli.length;
    int block = Math.min(count, BLOCK);
    Grid cut = new Grid(new double[limbs * block], 0, block);
    Grid sums = new Grid(new double[rows * block], 0, block);
    Kernels kernels = Kernels.get();
    for (int first = 0; first < count; first += block) {
      int run = Math.min(block, count - first);
      source.cut(first, run, cut, limbs, powers.limbBits);
      MatrixProduct.get().multiply(sums, powers.table, cut, rows, limbs, run);
      for (int i = 0; i < moduli.length; i++) {
        Modulus p = moduli[i];
        Grid low = sums.from(i, 0);
        if (pieces == 2) {
          Grid high = sums.from(moduli.length + i, 0);
          kernels.reduce(high, high, 1, run, p);
          kernels.combine(low, low, 1, high, p.reduce(PIECE), 1, run, p);
        }
        kernels.reduce(target.from(i, first), low, 1, run, p);
      }
    }
  }

  private Powers powers(int bits) {
    Powers kept = keptPowers;
    if (kept != null && kept.table.stride * kept.limbBits >= bits) {
      return kept;
    }
    // Sums stay within 2^51, which the kernels reduce under any prime.
    int limbBits = Math.min(Integer.SIZE, Limbs.widest(factorBits, 1));
    while (limbBits > Limbs.widest(factorBits + 1, Limbs.count(bits, limbBits))) {
      limbBits--;
    }
    int limbs = Limbs.count(bits, limbBits);
    double[] table = new double[pieces * moduli.length * limbs];
    for (int i = 0; i < moduli.length; i++) {
      Modulus p = moduli[i];
      double base = p.reduce((double) (1L << limbBits));
      double power = 1;
      for (int j = 0; j < limbs; j++) {
        table[i * limbs + j] = power;
        power = p.reduce(p.multiply(power, base));
      }
    }
    split(table, moduli.length * limbs);
    Powers powers = new Powers(new Grid(table, 0, limbs), limbBits);
    keptPowers = keepsTables ? powers : null;
    return powers;
  }

  /** Leaves the low pieces of the first {@code count} entries in place, the high ones after. */
  private void split(double[] residues, int count) {
    for (int i = 0; i < count && pieces == 2; i++) {
      double high = Math.rint(residues[i] * (1 / PIECE));
      residues[count + i] = high;
      residues[i] -= high * PIECE;
    }
  }

  /** With y = r / (cofactor Q/p) mod p, x is the sum of y Q/p, less Q times round(sum of y/p). */
  @Override
  public Object[] combine(Grid residues, int count, BigInteger cofactor) {
    Cofactors cofactors = cofactors(cofactor);
    int size = moduli.length;
    int terms = pieces * size + 1;
    int block = Math.min(count, BLOCK);
    Grid y = new Grid(new double[terms * block], 0, block);
    Grid sums = new Grid(new double[cofactors.limbs * block], 0, block);
    Grid weights =
        new Grid(Arrays.stream(moduli).mapToDouble(p -> 1.0 / p.value()).toArray(), 0, 0);
    Object[] values = new Object[count];
    Kernels kernels = Kernels.get();
    for (int first = 0; first < count; first += block) {
      int run = Math.min(block, count - first);
      for (int i = 0; i < size; i++) {
        Grid row = y.from(i, 0);
        kernels.scale(row, residues.from(i, first), cofactors.inverses[i], 1, run, moduli[i]);
        kernels.reduce(row, row, 1, run, moduli[i]);
      }
      kernels.roundedDot(y.from(terms - 1, 0), y, weights, size, run);
      split(y.data, size * block);
      MatrixProduct.get().multiply(sums, cofactors.table, y, cofactors.limbs, terms, run);
      for (int i = 0; i < run; i++) {
        values[first + i] = IntegerBytes.join(sums.from(0, i), cofactors.limbs, cofactors.limbBits);
      }
    }
    return values;
  }

  private Cofactors cofactors(BigInteger cofactor) {
    Cofactors kept = keptCofactors;
    if (kept != null) {
      return kept;
    }
    int size = moduli.length;
    BigInteger[] columns = new BigInteger[pieces * size + 1];
    double[] inverses = new double[size];
    for (int i = 0; i < size; i++) {
      BigInteger p = BigInteger.valueOf(moduli[i].value());
      columns[i] = product.divide(p);
      if (pieces == 2) {
        columns[size + i] = columns[i].shiftLeft(PIECE_BITS);
      }
      BigInteger others = columns[i].mod(p).multiply(cofactor.mod(p));
      inverses[i] = moduli[i].reduce(others.modInverse(p).doubleValue());
    }
    columns[pieces * size] = product.negate();
    // The quotient is at most size/2 + 1, so below the largest prime's half. Sums may reach 2^53.
    int limbBits = Math.min(Integer.SIZE, Limbs.widest(factorBits, columns.length) + 1);
    int limbs = Limbs.count(Limbs.longest(columns), limbBits);
    Cofactors made =
        new Cofactors(Limbs.table(columns, limbs, limbBits), limbs, limbBits, inverses);
    keptCofactors = keepsTables ? made : null;
    return made;
  }

  /** Numbers that write their own limbs. */
  private interface LimbSource {
    void cut(int first, int run, Grid limbs, int count, int limbBits);
  }
}
