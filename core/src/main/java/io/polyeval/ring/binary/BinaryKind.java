package io.polyeval.ring.binary;

import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.batch.BatchRing;
import io.polyeval.ring.binary.bits.BitPolynomials;
import io.polyeval.ring.binary.bits.PackedBits;
import io.polyeval.ring.binary.field.PackedField;
import io.polyeval.ring.binary.field.PackedPolynomials;
import io.polyeval.ring.binary.field.TabledProduct;
import io.polyeval.ring.kind.BatchCost;
import io.polyeval.ring.kind.DirectEvaluator;
import io.polyeval.ring.kind.MatrixCost;
import io.polyeval.ring.kind.ModularKind;
import io.polyeval.ring.kind.Notation;
import io.polyeval.ring.matrix.MatrixRing;
import io.polyeval.ring.plain.Component;
import io.polyeval.ring.plain.PlainRing;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.function.Supplier;

/**
 * The kind of Z/2, (Z/2)[t]/(F) and GF(2^k), which multiplies and evaluates on packed bits.
 *
 * @param general the same ring as any other modulus has it, for the algorithms on batches
 */
public record BinaryKind(ModularKind general) implements ModularKind {
  /** Returns the kind with packed arithmetic if the modulus is 2, and else the one given. */
  public static ModularKind orElse(ModularKind general) {
    return general.base().modulus().equals(BigInteger.TWO) ? new BinaryKind(general) : general;
  }

  @Override
  public Optional<DirectEvaluator> directEvaluator() {
    return Optional.of(
        degree() == 1
            ? new ParityEvaluator()
            : new PackedEvaluator(definingPolynomial().orElseThrow()));
  }

  @Override
  public Optional<Elements> directProduct(Elements a, Elements b) {
    int length = Math.addExact(a.size(), b.size() - 1);
    if (degree() == 1) {
      long[] left = PackedBits.pack(((WordArray) a).words());
      long[] right = a == b ? left : PackedBits.pack(((WordArray) b).words());
      long[] product = BitPolynomials.multiply(left, right);
      return Optional.of(new WordArray(PackedBits.unpack(product, length), 1));
    }
    PackedField field = field();
    long[] left = field.pack(a);
    long[] right = a == b ? left : field.pack(b);
    return Optional.of(
        field.unpack(new PackedPolynomials(field).multiply(left, right, 0, length), width()));
  }

  @Override
  public Optional<Elements> directMatrixProduct(Elements a, Elements b, int depth) {
    if (degree() == 1) {
      return Optional.empty();
    }
    PackedField field = field();
    TabledProduct product = new TabledProduct(field, field.view(b), depth);
    return Optional.of(
        ((WordArray) a)
            .asBytes()
            .filter(bytes -> degree() <= Byte.SIZE)
            .map(bytes -> WordArray.ofBytes(product.times(bytes)))
            .orElseGet(() -> field.unpack(product.times(field.view(a)), width())));
  }

  private PackedField field() {
    return PackedField.of(definingPolynomial().orElseThrow());
  }

  @Override
  public Optional<SortedMap<Integer, WordArray>> directDistinctDegree(WordArray polynomial) {
    return degree() == 1 && polynomial.size() - 1 <= BinaryDistinctDegree.MAX_DEGREE
        ? Optional.of(BinaryDistinctDegree.of(polynomial))
        : Optional.empty();
  }

  @Override
  public Domain domain() {
    return general.domain();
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
  public BatchRing batches(long size, long terms) {
    return general.batches(size, terms);
  }

  @Override
  public BatchCost cost(long size, long terms) {
    return general.cost(size, terms);
  }

  @Override
  public Supplier<MatrixRing> matrices(long terms) {
    return degree() == 1 ? general.matrices(terms) : () -> new BinaryMatrices(field(), width());
  }

  @Override
  public MatrixCost matrixCost(long terms) {
    return degree() == 1 ? general.matrixCost(terms) : BinaryMatrices.cost(degree());
  }

  @Override
  public Elements inverse(Elements element) {
    return general.inverse(element);
  }

  @Override
  public int width() {
    return general.width();
  }

  @Override
  public Notation notation() {
    return general.notation();
  }

  @Override
  public WordArray coefficients(Elements elements) {
    return general.coefficients(elements);
  }

  @Override
  public WordArray withCoefficients(Elements residues) {
    return general.withCoefficients(residues);
  }

  @Override
  public PlainRing plain() {
    return general.plain();
  }

  @Override
  public List<Component> components() {
    return general.components();
  }

  @Override
  public boolean holds(Elements elements) {
    return general.holds(elements);
  }
}
