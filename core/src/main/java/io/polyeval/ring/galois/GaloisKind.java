package io.polyeval.ring.galois;

import io.polyeval.ring.Elements;
import io.polyeval.ring.GaloisField;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.batch.BatchRing;
import io.polyeval.ring.extension.ExtensionKind;
import io.polyeval.ring.extension.ExtensionMatrices;
import io.polyeval.ring.extension.ExtensionRing;
import io.polyeval.ring.kind.BatchCost;
import io.polyeval.ring.kind.DirectEvaluator;
import io.polyeval.ring.kind.MatrixCost;
import io.polyeval.ring.kind.ModularKind;
import io.polyeval.ring.kind.Notation;
import io.polyeval.ring.matrix.MatrixRing;
import io.polyeval.ring.modular.IntegersModKind;
import io.polyeval.ring.plain.Component;
import io.polyeval.ring.plain.PlainRing;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * The kind of GF(p^k). For k = 1 its elements are those of Z/p, and it has all of that ring's
 * arithmetic as it is.
 *
 * @param general the kind of the same field with its elements as coefficients
 */
public record GaloisKind(GaloisField domain, ModularKind general) implements ModularKind {
  public GaloisKind(GaloisField domain) {
    this(
        domain,
        domain.extension().degree() == 1
            ? new IntegersModKind(domain.extension().base())
            : new ExtensionKind(domain.extension()));
  }

  @Override
  public IntegersMod base() {
    return general.base();
  }

  @Override
  public Optional<WordArray> definingPolynomial() {
    return general.definingPolynomial();
  }

  @Override
  public int width() {
    return domain.width();
  }

  @Override
  public Notation notation() {
    return Notation.of(domain);
  }

  @Override
  public WordArray coefficients(Elements elements) {
    return domain.toExtension((WordArray) elements).withWidth(base().width());
  }

  @Override
  public WordArray withCoefficients(Elements residues) {
    return domain.fromExtension(((WordArray) residues).withWidth(general.width()));
  }

  @Override
  public BatchRing batches(long size, long terms) {
    return degree() == 1 ? general.batches(size, terms) : new ExtensionRing(this, size, terms);
  }

  @Override
  public BatchCost cost(long size, long terms) {
    return general.cost(size, terms);
  }

  @Override
  public Supplier<MatrixRing> matrices(long terms) {
    return degree() == 1 ? general.matrices(terms) : ExtensionMatrices.of(this, terms);
  }

  @Override
  public MatrixCost matrixCost(long terms) {
    return general.matrixCost(terms);
  }

  @Override
  public Elements inverse(Elements element) {
    return withCoefficients(general.inverse(domain.toExtension((WordArray) element)));
  }

  @Override
  public Optional<DirectEvaluator> directEvaluator() {
    return degree() == 1 ? general.directEvaluator() : Optional.empty();
  }

  @Override
  public Optional<Elements> directProduct(Elements a, Elements b) {
    return degree() == 1 ? general.directProduct(a, b) : Optional.empty();
  }

  @Override
  public PlainRing plain() {
    if (degree() == 1) {
      return general.plain();
    }
    return base().modulus().equals(BigInteger.TWO)
        ? components().get(0).ring()
        : new DigitRing(domain, general.plain());
  }

  @Override
  public List<Component> components() {
    return degree() == 1 ? general.components() : Component.of(domain);
  }

  @Override
  public boolean holds(Elements elements) {
    IntegersMod integers = new IntegersMod(domain.order());
    return elements instanceof WordArray words
        && words.width() == width()
        && new IntegersModKind(integers).holds(words.resized(integers.width()));
  }
}
