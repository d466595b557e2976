package io.polyeval.ring.kind;

import io.polyeval.ring.Domain;
import io.polyeval.ring.Doubles;
import io.polyeval.ring.Elements;
import io.polyeval.ring.GaloisField;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.Rationals;
import io.polyeval.ring.WordArray;
import java.math.BigInteger;
import java.util.Optional;

/**
 * How the elements of a ring are written, which is all that reading and printing know of it: as one
 * number, or as a polynomial in t whose coefficients lie side by side, constant first.
 *
 * @param scalars the ring of the single numbers: the ring itself, or that of the coefficients
 * @param residues the same, if these numbers are residues
 * @param relation the monic polynomial of which t is a root, if elements are written in t
 * @param isDouble whether numbers are doubles, so that decimals are rounded and not refused
 * @param field the ring, if its elements are written as the integers below its order. These are the
 *     residues then, though nothing is reduced modulo that order, and none is added as an integer.
 */
public record Notation(
    Domain scalars,
    Optional<IntegersMod> residues,
    Optional<WordArray> relation,
    boolean isDouble,
    Optional<GaloisField> field) {
  /** The variable in which elements are written. */
  public static final String GENERATOR = "t";

  /** Integers and fractions of any size. */
  public static final Notation FRACTIONS =
      new Notation(Rationals.INSTANCE, Optional.empty(), Optional.empty(), false, Optional.empty());

  /** Decimals that read back as the same double. */
  public static final Notation DECIMALS =
      new Notation(Doubles.INSTANCE, Optional.empty(), Optional.empty(), true, Optional.empty());

  /** Returns the notation of residues, or of polynomials in t over them if there is a relation. */
  public static Notation modular(IntegersMod residues, Optional<WordArray> relation) {
    return new Notation(residues, Optional.of(residues), relation, false, Optional.empty());
  }

  /** Returns the notation of a field whose elements are integers. */
  public static Notation of(GaloisField field) {
    IntegersMod integers = new IntegersMod(field.order());
    return new Notation(
        integers, Optional.of(integers), Optional.empty(), false, Optional.of(field));
  }

  /** Returns the notation in which expressions are multiplied out: a field's is in t too. */
  public Notation inExpressions() {
    return field
        .map(GaloisField::extension)
        .map(e -> modular(e.base(), Optional.of(e.polynomial()).filter(f -> e.degree() > 1)))
        .orElse(this);
  }

  /** Tells whether an element is a polynomial in t. */
  public boolean isPolynomial() {
    return relation.isPresent();
  }

  /** Returns the single numbers in an element. */
  public int terms() {
    return relation.map(f -> f.size() - 1).orElse(1);
  }

  /** Tells whether every element is one integer that fits a signed long. */
  public boolean fitsLong() {
    return fitsBits(Long.SIZE - 1);
  }

  /** Tells whether every element is one integer in 0..2^bits - 1. */
  public boolean fitsBits(int bits) {
    return !isPolynomial()
        && residues
            .filter(r -> r.modulus().subtract(BigInteger.ONE).bitLength() <= bits)
            .isPresent();
  }

  /** Returns elements as their single numbers, without copying. */
  public Elements toScalars(Elements elements) {
    return isPolynomial() ? ((WordArray) elements).withWidth(scalarWidth()) : elements;
  }

  /** Returns the elements that these single numbers make. */
  public Elements fromScalars(Elements numbers) {
    if (field.isPresent()) {
      return ((WordArray) numbers).resized(field.get().width());
    }
    return isPolynomial() ? ((WordArray) numbers).withWidth(terms() * scalarWidth()) : numbers;
  }

  private int scalarWidth() {
    return residues.orElseThrow().width();
  }
}
