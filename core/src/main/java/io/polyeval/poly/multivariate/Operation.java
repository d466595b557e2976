package io.polyeval.poly.multivariate;

import io.polyeval.poly.moduli.Moduli;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.NotInvertibleException;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The four operations on polynomials, under several moduli in one pass. */
public enum Operation {
  ADD,
  SUB,
  MUL,
  DIV;

  /** A place in a dense polynomial costs a small part of a term in a heap. */
  private static final int PLACES_PER_TERM = 8;

  /** A place in a transform, under one modulus, costs about this many pairs of terms in a heap. */
  private static final int PAIRS_PER_PLACE = 4;

  /**
   * The outcome under one modulus.
   *
   * @param results the result, or quotient and remainder; none if the modulus is unlucky
   */
  public record Image(IntegersMod ring, List<SparsePolynomial> results) implements Serializable {
    /** Tells whether the divisor's leading coefficient has no inverse under this modulus. */
    public boolean isUnlucky() {
      return results.isEmpty();
    }
  }

  /**
   * Applies the operation under each modulus. The results may hold terms that are zero.
   *
   * @throws ArithmeticException if a denominator has no inverse, or a result is too large
   */
  public List<Image> apply(SparsePolynomial a, SparsePolynomial b, List<IntegersMod> rings) {
    List<List<Optional<SparsePolynomial>>> results;
    try {
      results = images(a, b, new Moduli(rings));
    } catch (NotInvertibleException e) {
      return rings.stream().map(ring -> new Image(ring, List.of())).toList();
    }
    return IntStream.range(0, rings.size())
        .mapToObj(
            lane ->
                new Image(
                    rings.get(lane), results.stream().flatMap(r -> r.get(lane).stream()).toList()))
        .toList();
  }

  /** Applies the operation to polynomials that carry their residues. */
  public <P extends MultiModular<P>> List<P> apply(P a, P b) {
    return switch (this) {
      case ADD -> List.of(a.add(b));
      case SUB -> List.of(a.subtract(b));
      case MUL -> List.of(a.multiply(b));
      case DIV -> a.divide(b);
    };
  }

  /** Tells whether {@link #apply} takes the dense representation under so many moduli. */
  public boolean isDense(SparsePolynomial a, SparsePolynomial b, int moduli) {
    double places = new Kronecker(a, b).places();
    if (a.variables() == 1 && places <= PLACES_PER_TERM * ((double) a.size() + b.size())) {
      return true;
    }
    return this == MUL
        && places <= Kronecker.MAX_PLACES
        && places * PAIRS_PER_PLACE * moduli < (double) a.size() * b.size();
  }

  private List<List<Optional<SparsePolynomial>>> images(
      SparsePolynomial a, SparsePolynomial b, Moduli moduli) {
    if (!isDense(a, b, moduli.size())) {
      return apply(SparseMultiModular.of(moduli, a), SparseMultiModular.of(moduli, b)).stream()
          .map(MultiModular::images)
          .toList();
    }
    Kronecker box = new Kronecker(a, b);
    return apply(
            DenseMultiModular.of(moduli, box.pack(a)), DenseMultiModular.of(moduli, box.pack(b)))
        .stream()
        .map(result -> box.unpack(result.images()))
        .toList();
  }
}
