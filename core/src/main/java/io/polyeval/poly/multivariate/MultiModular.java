package io.polyeval.poly.multivariate;

import io.polyeval.poly.moduli.Moduli;
import io.polyeval.poly.moduli.MultiResidues;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.NotInvertibleException;
import io.polyeval.ring.WordArray;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * A polynomial whose every coefficient carries one residue per modulus, so that its structure is
 * walked once for all of them (the pseudo-parallel arithmetic of Sado et al.). A modulus that was
 * unlucky for a division stays marked in all that is computed from the result. Immutable.
 *
 * @param <P> the representation, which operands share, as they do their {@link Moduli}
 */
public abstract sealed class MultiModular<P extends MultiModular<P>>
    permits DenseMultiModular, SparseMultiModular {
  final Moduli moduli;
  final MultiResidues residues;
  final int size;

  /** A bit for each modulus. */
  final BigInteger unlucky;

  MultiModular(Moduli moduli, MultiResidues residues, int size, BigInteger unlucky) {
    this.moduli = moduli;
    this.residues = residues;
    this.size = size;
    this.unlucky = unlucky;
  }

  /** Returns the sum. */
  public final P add(P other) {
    return add(1, other);
  }

  /** Returns this + sign other. */
  abstract P add(int sign, P other);

  /** Returns the difference. */
  public final P subtract(P other) {
    return add(-1, other);
  }

  /** Returns the product. */
  public abstract P multiply(P other);

  /**
   * Returns quotient and remainder. Moduli under which the divisor's leading coefficient has no
   * inverse become unlucky.
   *
   * @throws NotInvertibleException if the divisor is zero, or no modulus stays lucky
   */
  public abstract List<P> divide(P divisor);

  /**
   * Returns the polynomial under each modulus, or nothing where that is unlucky. It may hold zeros.
   */
  public abstract List<Optional<SparsePolynomial>> images();

  final List<Optional<SparsePolynomial>> images(IntFunction<SparsePolynomial> image) {
    return IntStream.range(0, moduli.size())
        .mapToObj(lane -> Optional.of(lane).filter(i -> !unlucky.testBit(i)).map(image::apply))
        .toList();
  }

  final BigInteger unluckyWith(MultiModular<P> other) {
    if (moduli != other.moduli) {
      throw new IllegalArgumentException("the polynomials have different moduli");
    }
    return other.unlucky.signum() == 0 ? unlucky : unlucky.or(other.unlucky);
  }

  /** One row: the inverse of a leading coefficient, and zero under the moduli that are unlucky. */
  record Inverse(MultiResidues row, BigInteger unlucky) {}

  final Inverse leadingInverse(int row, BigInteger marked) {
    if (size == 0) {
      throw new NotInvertibleException("division by zero");
    }
    MultiResidues inverse = moduli.rows(1);
    BigInteger now = marked;
    for (int lane = 0; lane < moduli.size(); lane++) {
      WordArray leading = residues.lane(lane, row, row + 1);
      Optional<WordArray> found =
          marked.testBit(lane) ? Optional.empty() : inverse(leading, moduli.ring(lane));
      if (found.isPresent()) {
        inverse.setLane(lane, found.get());
      } else {
        now = now.setBit(lane);
      }
    }
    if (now.bitCount() == moduli.size()) {
      throw new NotInvertibleException(
          "the divisor's leading coefficient has no inverse under any modulus");
    }
    return new Inverse(inverse, now);
  }

  /** Euclid's algorithm in words where they suffice: BigInteger's outweighs a short division. */
  private static Optional<WordArray> inverse(WordArray residue, IntegersMod ring) {
    if (!Moduli.fitsLane(ring)) {
      return Optional.of(residue.get(0))
          .filter(value -> value.gcd(ring.modulus()).equals(BigInteger.ONE))
          .map(value -> ring.builder().add(value.modInverse(ring.modulus())).build());
    }
    long previous = ring.modulus().longValue();
    long previousFactor = 0;
    for (long rest = residue.words()[0], factor = 1; rest != 0; ) {
      long quotient = previous / rest;
      long nextRest = previous - quotient * rest;
      long nextFactor = previousFactor - quotient * factor;
      previous = rest;
      previousFactor = factor;
      rest = nextRest;
      factor = nextFactor;
    }
    long[] word = {Math.floorMod(previousFactor, ring.modulus().longValue())};
    return previous == 1 ? Optional.of(new WordArray(word, 1)) : Optional.empty();
  }

  final MultiResidues negated() {
    MultiResidues negated = residues.fresh(size);
    for (int i = 0; i < size; i++) {
      negated.copy(i, -1, residues, i);
    }
    return negated;
  }
}
