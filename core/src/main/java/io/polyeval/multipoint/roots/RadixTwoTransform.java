package io.polyeval.multipoint.roots;

import io.polyeval.multipoint.roots.panel.FourierSum;
import io.polyeval.multipoint.roots.panel.PanelTransform;
import io.polyeval.ring.Elements;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.kind.ModularKind;
import java.math.BigInteger;

/**
 * The transform in the prime field itself, for a power of two. In an extension of that field, each
 * coordinate of the elements is transformed as a row of its own.
 */
final class RadixTwoTransform implements RootTransform {
  private final RootSet set;
  private final ModularKind kind;
  private final int size;

  /** Whether the shift lies outside the prime field, and is applied apart from the transform. */
  private final boolean shiftsApart;

  private final PanelTransform forward;
  private final PanelTransform inverse;

  RadixTwoTransform(RootSet set) {
    this.set = set;
    kind = set.kind();
    size = Math.toIntExact(set.size());
    shiftsApart = !isConstant(kind, set.shift());
    BigInteger shift = shiftsApart ? BigInteger.ONE : constant(set.shift());
    FourierSum sum =
        FourierSum.evaluation(kind.base(), size, constant(set.root()), shift, set.bitReversed());
    forward = new PanelTransform(sum);
    inverse = new PanelTransform(sum.inverse());
  }

  static boolean exists(RootSet set) {
    return set.isRadixTwo()
        && isConstant(set.kind(), set.root())
        && set.kind().base().modulus().bitLength() <= PanelTransform.MAX_BITS;
  }

  private static boolean isConstant(ModularKind kind, Elements element) {
    return kind.coefficients(element).trimmed().size() <= 1;
  }

  private BigInteger constant(Elements element) {
    return kind.coefficients(element).get(0);
  }

  @Override
  public Elements forward(Elements rows, int length) {
    Elements folded = RowPowers.fold(set, rows, length);
    int rest = Math.min(length, size);
    return apply(forward, shiftsApart ? scale(folded, rest, set.shift()) : folded, rest);
  }

  @Override
  public Elements inverse(Elements rows) {
    Elements coefficients = apply(inverse, rows, size);
    return shiftsApart ? scale(coefficients, size, kind.inverse(set.shift())) : coefficients;
  }

  private Elements scale(Elements rows, int length, Elements ratio) {
    return RowPowers.scale(kind, rows, length, set.domain().elements(1), ratio);
  }

  private Elements apply(PanelTransform transform, Elements rows, int length) {
    int degree = kind.degree();
    WordArray residues = kind.coefficients(rows);
    WordArray result = transform.apply(transposed(residues, length, degree), length);
    return kind.withCoefficients(transposed(result, degree, size));
  }

  /** Transposes each of the matrices that lie one after another. */
  private static WordArray transposed(WordArray matrices, int rows, int columns) {
    if (rows == 1 || columns == 1) {
      return matrices;
    }
    int entries = rows * columns;
    return matrices.gather(
        matrices.size(), i -> i - i % entries + i % rows * columns + i % entries / rows);
  }
}
