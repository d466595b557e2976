package io.polyeval.poly.multivariate;

import io.polyeval.poly.moduli.Moduli;
import io.polyeval.poly.moduli.MultiResidues;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** A sparse polynomial in any number of variables under several moduli, in lex order. */
public final class SparseMultiModular extends MultiModular<SparseMultiModular> {
  /** A product starts with room for all its pairs of terms, up to this many. */
  private static final int FIRST_CAPACITY = 1 << 10;

  private final Packing packing;
  private final long[] keys;

  private SparseMultiModular(
      Moduli moduli,
      Packing packing,
      long[] keys,
      MultiResidues residues,
      int size,
      BigInteger unlucky) {
    super(moduli, residues, size, unlucky);
    this.packing = packing;
    this.keys = keys;
  }

  /** Reduces a polynomial. Its terms stay, even those that become zero. */
  public static SparseMultiModular of(Moduli moduli, SparsePolynomial polynomial) {
    int degree = Arrays.stream(polynomial.exponents()).max().orElse(0);
    Packing packing = Packing.of(polynomial.variables(), degree);
    return new SparseMultiModular(
        moduli,
        packing,
        packing.pack(polynomial.exponents()),
        moduli.load(polynomial.coefficients()),
        polynomial.size(),
        BigInteger.ZERO);
  }

  private SparseMultiModular packedAs(Packing other) {
    if (other.variables() != packing.variables()) {
      throw new IllegalArgumentException("the polynomials have different variables");
    }
    if (other.perWord() >= packing.perWord()) {
      return this;
    }
    long[] repacked = other.pack(packing.unpack(keys, size));
    return new SparseMultiModular(moduli, other, repacked, residues, size, unlucky);
  }

  private SparseMultiModular finished(TermBuffer terms, BigInteger marks) {
    return new SparseMultiModular(moduli, packing, terms.keys, terms.residues, terms.size, marks);
  }

  @Override
  SparseMultiModular add(int sign, SparseMultiModular other) {
    return packedAs(other.packing).merge(sign, other.packedAs(packing));
  }

  private SparseMultiModular merge(int sign, SparseMultiModular other) {
    BigInteger marks = unluckyWith(other);
    int capacity = MultiResidues.entries((long) size + other.size);
    long[] merged = new long[MultiResidues.entries((long) capacity * packing.words())];
    MultiResidues sum = residues.fresh(capacity);
    int count = 0;
    for (int i = 0, j = 0, order = order(0, other, 0); i < size || j < other.size; ) {
      int first = count;
      if (order > 0) {
        do {
          packing.copy(merged, count++, keys, i++);
          order = order(i, other, j);
        } while (order > 0);
        sum.copy(first, 1, residues, i - (count - first), count - first);
      } else if (order < 0) {
        do {
          packing.copy(merged, count++, other.keys, j++);
          order = order(i, other, j);
        } while (order < 0);
        sum.copy(first, sign, other.residues, j - (count - first), count - first);
      } else {
        packing.copy(merged, count, keys, i);
        sum.add(count, residues, i++, sign, other.residues, j++);
        count += sum.isZero(count) ? 0 : 1;
        order = order(i, other, j);
      }
    }
    return new SparseMultiModular(moduli, packing, merged, sum, count, marks);
  }

  /** Compares two terms; one past the end is less than all others. */
  private int order(int i, SparseMultiModular other, int j) {
    if (i == size || j == other.size) {
      return (i < size ? 1 : 0) - (j < other.size ? 1 : 0);
    }
    return packing.compare(keys, i, other.keys, j);
  }

  @Override
  public SparseMultiModular multiply(SparseMultiModular other) {
    SparseMultiModular a = packedAs(other.packing);
    SparseMultiModular b = other.packedAs(packing);
    try {
      return size <= other.size ? a.product(b) : b.product(a);
    } catch (Packing.Overflow e) {
      return a.packedAs(a.packing.wider()).multiply(b);
    }
  }

  private SparseMultiModular product(SparseMultiModular other) {
    BigInteger marks = unluckyWith(other);
    int capacity = (int) Math.min((long) size * other.size, FIRST_CAPACITY);
    TermBuffer product = new TermBuffer(residues, packing, capacity);
    PairHeap heap = new PairHeap(packing, size);
    if (size > 0) {
      heap.insert(keys, 0, other.keys, 0);
    }
    while (!heap.isEmpty()) {
      product.reserve();
      int k = product.size;
      packing.copy(product.keys, k, heap.keys, heap.top());
      boolean first = true;
      do {
        for (int row = heap.pop(), following; row != PairHeap.NONE; row = following) {
          following = heap.next[row];
          int column = heap.columns[row];
          if (first) {
            product.residues.multiply(k, residues, row, other.residues, column);
          } else {
            product.residues.addProducts(k, residues, row, other.residues, column, 1);
          }
          first = false;
          if (column == 0 && row + 1 < size) {
            heap.insert(keys, row + 1, other.keys, 0);
          }
          if (column + 1 < other.size) {
            heap.insert(keys, row, other.keys, column + 1);
          }
        }
      } while (!heap.isEmpty() && packing.compare(heap.keys, heap.top(), product.keys, k) == 0);
      product.keepUnlessZero();
    }
    return finished(product, marks);
  }

  @Override
  public List<SparseMultiModular> divide(SparseMultiModular divisor) {
    SparseMultiModular a = packedAs(divisor.packing);
    SparseMultiModular b = divisor.packedAs(packing);
    try {
      return a.division(b);
    } catch (Packing.Overflow e) {
      return a.packedAs(a.packing.wider()).divide(b);
    }
  }

  /** Finds the terms of a - qb in descending order; each joins the quotient or the remainder. */
  private List<SparseMultiModular> division(SparseMultiModular divisor) {
    Inverse inverse = divisor.leadingInverse(0, unluckyWith(divisor));
    MultiResidues minus = divisor.negated();
    TermBuffer quotient = new TermBuffer(residues, packing, size);
    TermBuffer rest = new TermBuffer(residues, packing, size);
    PairHeap heap = new PairHeap(packing, size);
    for (int i = 0; i < size || !heap.isEmpty(); ) {
      rest.reserve();
      int k = rest.size;
      boolean own =
          i < size && (heap.isEmpty() || packing.compare(keys, i, heap.keys, heap.top()) >= 0);
      packing.copy(rest.keys, k, own ? keys : heap.keys, own ? i : heap.top());
      rest.residues.copy(k, own ? 1 : 0, residues, own ? i++ : 0);
      while (!heap.isEmpty() && packing.compare(heap.keys, heap.top(), rest.keys, k) == 0) {
        for (int row = heap.pop(), following; row != PairHeap.NONE; row = following) {
          following = heap.next[row];
          int column = heap.columns[row];
          rest.residues.addProducts(k, quotient.residues, row, minus, column, 1);
          if (column + 1 < divisor.size) {
            heap.insert(quotient.keys, row, divisor.keys, column + 1);
          }
        }
      }
      quotient.reserve();
      int row = quotient.size;
      if (!packing.divide(quotient.keys, row, rest.keys, k, divisor.keys, 0)) {
        rest.keepUnlessZero();
        continue;
      }
      quotient.residues.multiply(row, rest.residues, k, inverse.row(), 0);
      if (quotient.keepUnlessZero() && divisor.size > 1) {
        if (row == heap.columns.length) {
          heap.resize(quotient.capacity);
        }
        heap.insert(quotient.keys, row, divisor.keys, 1);
      }
    }
    return List.of(finished(quotient, inverse.unlucky()), finished(rest, inverse.unlucky()));
  }

  @Override
  public List<Optional<SparsePolynomial>> images() {
    int[] exponents = packing.unpack(keys, size);
    return images(
        lane -> new SparsePolynomial(packing.variables(), exponents, residues.lane(lane, 0, size)));
  }
}
