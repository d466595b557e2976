package io.polyeval.ring.kind;

import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import io.polyeval.ring.GaloisField;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.matrix.MatrixRing;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** What differs from one {@link Domain} to another. Code asks this, and never tests the domain. */
public interface RingKind {
  /** The three sorts of arithmetic. An algorithm has one form for each, whatever the ring. */
  enum Family {
    /** Finite rings, whose kinds are {@link ModularKind}s. */
    MODULAR,
    /** Numbers that grow, and are computed from their residues or limbs. */
    EXACT,
    /** Numbers that are rounded. */
    FLOATING
  }

  /** Returns the ring. */
  Domain domain();

  /** Returns its sort of arithmetic. */
  Family family();

  /** Returns how its elements are read and printed. */
  Notation notation();

  /** Tells whether these could have been made by the ring's builder. */
  boolean holds(Elements elements);

  /** Returns the sums of so many ones, which in a {@link GaloisField} its builder does not give. */
  default Elements integers(long... values) {
    return domain().elements(values);
  }

  /** Returns a maker of matrix arithmetic for sums of {@code terms} products of fixed size. */
  default Supplier<MatrixRing> matrices(long terms) {
    throw new IllegalArgumentException("there is no matrix product of fixed size over " + domain());
  }

  /** Returns what {@link #matrices} costs. */
  default MatrixCost matrixCost(long terms) {
    return new MatrixCost(1, 1);
  }

  /**
   * Returns the product of two matrices, where a has {@code depth} columns, if the ring has a way
   * to it that needs no planes.
   */
  default Optional<Elements> directMatrixProduct(Elements a, Elements b, int depth) {
    return Optional.empty();
  }

  /** Returns the ring if it is Z/M itself, for the algorithms that need no less. */
  default Optional<IntegersMod> asIntegersMod() {
    Notation notation = notation().inExpressions();
    return notation.isPolynomial() ? Optional.empty() : notation.residues();
  }

  /** Returns the bytes of one element at rest; for exact numbers, of a small one. */
  default long elementBytes() {
    return domain().elements(1).bytes();
  }

  /** Returns the elements of any number of parts, in order. */
  default Elements join(List<? extends Elements> parts) {
    return parts.size() == 1 ? parts.get(0) : domain().elements().concat(parts);
  }
}
