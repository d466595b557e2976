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
import io.polyeval.ring.kind.BatchCost;
import io.polyeval.ring.kind.DirectEvaluator;
import io.polyeval.ring.kind.MatrixCost;
import io.polyeval.ring.kind.ModularKind;
import io.polyeval.ring.matrix.MatrixRing;
import java.math.BigInteger;
import java.util.Optional;
import java.util.SortedMap;
import java.util.function.Supplier;

/**
 * The kind of Z/2 and of (Z/2)[t]/(F), which multiplies and evaluates on packed bits.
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
    PackedField field = PackedField.of(definingPolynomial().orElseThrow());
    long[] left = field.pack(a);
    long[] right = a == b ? left : field.pack(b);
    return Optional.of(field.unpack(new PackedPolynomials(field).multiply(left, right, 0, length)));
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
    return general.matrices(terms);
  }

  @Override
  public MatrixCost matrixCost(long terms) {
    return general.matrixCost(terms);
  }

  @Override
  public Elements inverse(Elements element) {
    return general.inverse(element);
  }
}
