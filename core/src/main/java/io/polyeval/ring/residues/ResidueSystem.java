package io.polyeval.ring.residues;

import io.polyeval.ring.IntegerBytes;
import io.polyeval.simd.Grid;
import io.polyeval.simd.Modulus;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.PrimitiveIterator;
import java.util.stream.LongStream;

/**
 * Integers as residues under distinct primes below 2^49, in a grid with a row per prime and a
 * column per number. Both directions are matrix products on limbs (Doliskani, Giorgi, Lebreton and
 * Schost), under a product tree when the primes are very many. Thread-safe.
 */
public final class ResidueSystem {
  /** Up to here the quadratic product beats BigInteger's Toom-Cook; its table takes 100 MB. */
  static final int MAX_FLAT_BITS = 72_000;

  /** Under a tree, tables are built for each call, so they are kept near a megabyte. */
  static final int LEAF_BITS = 8192;

  private final long[] primes;
  private final Node root;

  private ResidueSystem(long[] primes) {
    this.primes = primes;
    root = node(0, primes.length, bits(0, primes.length) <= MAX_FLAT_BITS);
  }

  /** Takes at least one prime. Any pairwise coprime moduli from 2 to 2^49 serve as well. */
  public static ResidueSystem of(long... primes) {
    if (primes.length == 0) {
      throw new IllegalArgumentException("a residue system needs at least one prime");
    }
    return new ResidueSystem(primes.clone());
  }

  /**
   * Returns the first of the candidates that together tell apart all x with |x| &le; 2^bits.
   *
   * @throws IllegalArgumentException if they run out
   */
  public static long[] primesFor(double bits, LongStream candidates) {
    LongStream.Builder taken = LongStream.builder();
    PrimitiveIterator.OfLong rest = candidates.iterator();
    // One bit for the sign, and a hundredth for the rounding of the logarithms.
    for (double missing = Math.max(bits, 0) + 1.01; missing > 0; ) {
      if (!rest.hasNext()) {
        throw new IllegalArgumentException("too few primes for " + (long) bits + " bits");
      }
      long prime = rest.nextLong();
      taken.add(prime);
      missing -= Math.log((double) prime) / Math.log(2);
    }
    return taken.build().toArray();
  }

  /** Returns the number of primes. */
  public int size() {
    return primes.length;
  }

  /** Returns the prime of a row. */
  public long prime(int row) {
    return primes[row];
  }

  /** Returns the product P of the primes. */
  public BigInteger product() {
    return root.product();
  }

  /**
   * Writes tight residues of integers of any size and sign, in the sense of {@link IntegerBytes}.
   */
  public void toResidues(Object[] values, Grid target) {
    root.toResidues(values, target);
  }

  /**
   * Returns the {@code count} integers in (-P/2, P/2] that have these residues, which may be any
   * integers up to 2^51 in absolute value and are left as they are.
   */
  public BigInteger[] fromResidues(Grid residues, int count) {
    BigInteger product = product();
    BigInteger half = product.shiftRight(1);
    BigInteger least = half.subtract(product);
    Object[] found = root.combine(residues, count, BigInteger.ONE);
    BigInteger[] values = new BigInteger[count];
    for (int i = 0; i < count; i++) {
      values[i] = IntegerBytes.big(found[i]);
      if (values[i].compareTo(half) > 0 || values[i].compareTo(least) <= 0) {
        BigInteger reduced = values[i].mod(product);
        values[i] = reduced.compareTo(half) > 0 ? reduced.subtract(product) : reduced;
      }
    }
    return values;
  }

  /**
   * The same in the sense of {@link IntegerBytes}, for integers within the bound that {@link
   * #primesFor} was given. They lie so far from P/2 that one leaf's rounding finds them as they
   * are.
   */
  public Object[] boundedFromResidues(Grid residues, int count) {
    return root instanceof Branch
        ? fromResidues(residues, count)
        : root.combine(residues, count, BigInteger.ONE);
  }

  private long bits(int from, int to) {
    return Arrays.stream(primes, from, to).map(p -> Long.SIZE - Long.numberOfLeadingZeros(p)).sum();
  }

  private Node node(int from, int to, boolean flat) {
    if (flat || bits(from, to) <= LEAF_BITS) {
      Modulus[] moduli =
          Arrays.stream(primes, from, to).mapToObj(Modulus::new).toArray(Modulus[]::new);
      return new ResidueLeaf(moduli, flat);
    }
    int middle = (from + to) >>> 1;
    Node left = node(from, middle, false);
    Node right = node(middle, to, false);
    return new Branch(left, right, middle - from, left.product().multiply(right.product()));
  }

  /** A run of the primes, with product Q. */
  interface Node {
    BigInteger product();

    void toResidues(Object[] values, Grid target);

    /** Returns numbers x, not far above Q in size, such that x times the cofactor is as given. */
    Object[] combine(Grid residues, int count, BigInteger cofactor);
  }

  private record Branch(Node left, Node right, int leftRows, BigInteger product) implements Node {
    @Override
    public void toResidues(Object[] values, Grid target) {
      Object[] reduced = ResidueLeaf.remainders(values, product, 0);
      left.toResidues(reduced, target);
      right.toResidues(reduced, target.from(leftRows, 0));
    }

    @Override
    public Object[] combine(Grid residues, int count, BigInteger cofactor) {
      Object[] sums =
          left.combine(residues, count, cofactor.multiply(right.product()).mod(left.product()));
      Object[] others =
          right.combine(
              residues.from(leftRows, 0),
              count,
              cofactor.multiply(left.product()).mod(right.product()));
      Arrays.setAll(
          sums,
          i ->
              IntegerBytes.big(sums[i])
                  .multiply(right.product())
                  .add(IntegerBytes.big(others[i]).multiply(left.product())));
      return sums;
    }
  }
}
