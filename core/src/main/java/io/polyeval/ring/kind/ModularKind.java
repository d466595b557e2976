package io.polyeval.ring.kind;

import io.polyeval.ring.Elements;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.NotInvertibleException;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.batch.BatchRing;
import io.polyeval.ring.plain.Component;
import io.polyeval.ring.plain.PlainRing;
import io.polyeval.ring.plain.Probe;
import io.polyeval.ring.plain.Words;
import io.polyeval.ring.residues.Limbs;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.SortedMap;
import java.util.stream.IntStream;

/** A finite ring Z/M or (Z/M)[t]/(F). Every polynomial algorithm is written once against this. */
public interface ModularKind extends RingKind {
  /** Returns Z/M. */
  IntegersMod base();

  /** Returns F, constant first, unless the ring is Z/M itself. */
  Optional<WordArray> definingPolynomial();

  /** Returns arithmetic for transforms up to {@code size}, and sums of {@code terms} products. */
  BatchRing batches(long size, long terms);

  /** Returns arithmetic for single products of polynomials, with transforms up to a size. */
  default BatchRing batches(long size) {
    return batches(size, size);
  }

  /** Returns what {@link #batches(long, long)} costs. */
  BatchCost cost(long size, long terms);

  /** Returns the inverse of a single element, or throws {@link NotInvertibleException}. */
  Elements inverse(Elements element);

  /** Returns the ring's own evaluation without a tree, if it has one. */
  default Optional<DirectEvaluator> directEvaluator() {
    return Optional.empty();
  }

  /** Returns the product of two polynomials, not empty, if the ring has its own way to it. */
  default Optional<Elements> directProduct(Elements a, Elements b) {
    return Optional.empty();
  }

  /**
   * Returns the product of the irreducible factors of each degree of a monic, square-free
   * polynomial, where the ring is a field that beats giant steps at it.
   */
  default Optional<SortedMap<Integer, WordArray>> directDistinctDegree(WordArray polynomial) {
    return Optional.empty();
  }

  /** Returns the residues modulo M in an element. */
  default int degree() {
    return definingPolynomial().map(f -> f.size() - 1).orElse(1);
  }

  /** Returns the 64-bit words in an element. */
  default int width() {
    return degree() * base().width();
  }

  /** Returns the residues of each element, constant first, as elements of Z/M. */
  default WordArray coefficients(Elements elements) {
    return ((WordArray) elements).withWidth(base().width());
  }

  /** Undoes {@link #coefficients}. */
  default WordArray withCoefficients(Elements residues) {
    return ((WordArray) residues).withWidth(width());
  }

  /** Returns the sum of a few elements. */
  default WordArray sum(Elements terms) {
    WordArray residues = coefficients(terms);
    int degree = degree();
    Elements.Builder sum = base().builder();
    for (int power = 0; power < degree; power++) {
      sum.add(
          IntStream.iterate(power, i -> i < residues.size(), i -> i + degree)
              .mapToObj(residues::get)
              .reduce(BigInteger.ZERO, BigInteger::add));
    }
    return withCoefficients(sum.build());
  }

  /** Returns new arithmetic in plain integers, for checks. */
  default PlainRing plain() {
    return PlainRing.of(base(), definingPolynomial());
  }

  /** Returns the ring modulo each prime power of M. */
  default List<Component> components() {
    return Component.of(base(), definingPolynomial());
  }

  /**
   * Returns random points that together tell a polynomial of at most this total degree from zero.
   * For several variables, draw the other coordinates from each probe's ring.
   */
  default List<Probe> probes(double degree, Random random) {
    return components().stream().flatMap(part -> part.probes(degree, random).stream()).toList();
  }

  @Override
  default WordArray integers(long... values) {
    return base().elements(values).resized(width());
  }

  @Override
  default Family family() {
    return Family.MODULAR;
  }

  @Override
  default Notation notation() {
    return Notation.modular(base(), definingPolynomial());
  }

  @Override
  default boolean holds(Elements elements) {
    if (!(elements instanceof WordArray words) || words.width() != width()) {
      return false;
    }
    long[] all = words.words();
    int width = base().width();
    long[] modulus = Limbs.words(base().modulus(), width);
    for (int first = 0; first < all.length; first += width) {
      int word = width - 1;
      while (word > 0 && all[first + word] == modulus[word]) {
        word--;
      }
      if (Words.below(all[first + word], modulus[word]) == 0) {
        return false;
      }
    }
    return true;
  }
}
