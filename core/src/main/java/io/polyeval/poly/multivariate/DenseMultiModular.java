package io.polyeval.poly.multivariate;

import io.polyeval.poly.Polynomials;
import io.polyeval.poly.moduli.Moduli;
import io.polyeval.poly.moduli.MultiResidues;
import io.polyeval.ring.Elements;
import io.polyeval.ring.WordArray;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** A dense polynomial in one variable under several moduli, constant first. */
public final class DenseMultiModular extends MultiModular<DenseMultiModular> {
  /** Past this many products for each coefficient, transforms under each modulus are faster. */
  private static final int SCHOOLBOOK_LENGTH = 128;

  private DenseMultiModular(Moduli moduli, MultiResidues residues, int size, BigInteger unlucky) {
    super(moduli, residues, size, unlucky);
  }

  /** Reduces a polynomial in one variable. Its leading term stays, even if it becomes zero. */
  public static DenseMultiModular of(Moduli moduli, SparsePolynomial polynomial) {
    if (polynomial.variables() != 1) {
      throw new IllegalArgumentException("a dense polynomial has one variable");
    }
    int size = polynomial.size() == 0 ? 0 : MultiResidues.entries(polynomial.exponent(0, 0) + 1L);
    int[] termOf = new int[size];
    IntStream.range(0, polynomial.size()).forEach(i -> termOf[polynomial.exponent(i, 0)] = i + 1);
    Elements dense = polynomial.coefficients().gather(size, degree -> termOf[degree] - 1);
    return new DenseMultiModular(moduli, moduli.load(dense), size, BigInteger.ZERO);
  }

  private DenseMultiModular trimmed(MultiResidues rows, int count, BigInteger marks) {
    int length = count;
    while (length > 0 && rows.isZero(length - 1)) {
      length--;
    }
    return new DenseMultiModular(moduli, rows, length, marks);
  }

  @Override
  DenseMultiModular add(int sign, DenseMultiModular other) {
    BigInteger marks = unluckyWith(other);
    int common = Math.min(size, other.size);
    int length = Math.max(size, other.size);
    MultiResidues sum = residues.fresh(length);
    for (int i = 0; i < common; i++) {
      sum.add(i, residues, i, sign, other.residues, i);
    }
    for (int i = common; i < length; i++) {
      sum.copy(i, i < size ? 1 : sign, i < size ? residues : other.residues, i);
    }
    return trimmed(sum, length, marks);
  }

  @Override
  public DenseMultiModular multiply(DenseMultiModular other) {
    BigInteger marks = unluckyWith(other);
    int length = size == 0 || other.size == 0 ? 0 : MultiResidues.entries(size + other.size - 1L);
    MultiResidues product = residues.fresh(length);
    if (Math.min(size, other.size) > SCHOOLBOOK_LENGTH) {
      for (int lane = 0; lane < moduli.size(); lane++) {
        Elements image = Polynomials.multiply(moduli.ring(lane), lane(lane), other.lane(lane));
        product.setLane(lane, (WordArray) image);
      }
      return trimmed(product, length, marks);
    }
    for (int k = 0; k < length; k++) {
      int first = Math.max(0, k - other.size + 1);
      product.copy(k, 0, residues, 0);
      product.addProducts(
          k, residues, first, other.residues, k - first, Math.min(k + 1, size) - first);
    }
    return trimmed(product, length, marks);
  }

  @Override
  public List<DenseMultiModular> divide(DenseMultiModular divisor) {
    int degree = divisor.size - 1;
    Inverse inverse = divisor.leadingInverse(degree, unluckyWith(divisor));
    int length = Math.max(0, size - degree);
    int rest = Math.min(size, degree);
    MultiResidues quotient = residues.fresh(length);
    MultiResidues remainder = residues.fresh(rest);
    if (Math.min(length, degree) > SCHOOLBOOK_LENGTH) {
      for (int lane = 0; lane < moduli.size(); lane++) {
        if (!inverse.unlucky().testBit(lane)) {
          Polynomials.Division image =
              Polynomials.divide(moduli.ring(lane), lane(lane), divisor.lane(lane));
          quotient.setLane(lane, (WordArray) image.quotient());
          remainder.setLane(lane, (WordArray) image.remainder());
        }
      }
    } else {
      schoolbook(divisor, inverse.row(), quotient, remainder);
    }
    return List.of(
        trimmed(quotient, length, inverse.unlucky()), trimmed(remainder, rest, inverse.unlucky()));
  }

  /** Rows are written in order, so the quotient is first found from the top down, reversed. */
  private void schoolbook(
      DenseMultiModular divisor,
      MultiResidues inverse,
      MultiResidues quotient,
      MultiResidues remainder) {
    int degree = divisor.size - 1;
    int length = Math.max(0, size - degree);
    MultiResidues minusReversed = residues.fresh(divisor.size);
    for (int i = 0; i <= degree; i++) {
      minusReversed.copy(i, -1, divisor.residues, degree - i);
    }
    MultiResidues reversed = residues.fresh(length);
    MultiResidues sum = residues.fresh(1);
    for (int k = 0; k < length; k++) {
      int count = Math.min(k, degree);
      sum.copy(0, 1, residues, size - 1 - k);
      sum.addProducts(0, reversed, k - count, minusReversed, count, count);
      reversed.multiply(k, sum, 0, inverse, 0);
    }
    for (int k = 0; k < length; k++) {
      quotient.copy(k, 1, reversed, length - 1 - k);
    }
    for (int k = 0; k < Math.min(size, degree); k++) {
      int count = Math.min(k + 1, length);
      remainder.copy(k, 1, residues, k);
      remainder.addProducts(
          k, reversed, length - count, minusReversed, degree - k + count - 1, count);
    }
  }

  private WordArray lane(int lane) {
    return residues.lane(lane, 0, size);
  }

  @Override
  public List<Optional<SparsePolynomial>> images() {
    int[] degrees = IntStream.range(0, size).map(i -> size - 1 - i).toArray();
    return images(
        lane -> new SparsePolynomial(1, degrees, lane(lane).gather(size, i -> degrees[i])));
  }
}
