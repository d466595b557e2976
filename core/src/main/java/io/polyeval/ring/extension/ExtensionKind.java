package io.polyeval.ring.extension;

import io.polyeval.ring.Elements;
import io.polyeval.ring.Extension;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.batch.BatchRing;
import io.polyeval.ring.kind.BatchCost;
import io.polyeval.ring.kind.DirectEvaluator;
import io.polyeval.ring.kind.MatrixCost;
import io.polyeval.ring.kind.ModularKind;
import io.polyeval.ring.matrix.MatrixRing;
import io.polyeval.ring.modular.IntegersModKind;
import java.util.Optional;
import java.util.function.Supplier;

/** The kind of (Z/M)[t]/(F). */
public record ExtensionKind(Extension domain) implements ModularKind {
  @Override
  public IntegersMod base() {
    return domain.base();
  }

  @Override
  public Optional<WordArray> definingPolynomial() {
    return Optional.of(domain.polynomial());
  }

  @Override
  public BatchRing batches(long size, long terms) {
    return new ExtensionRing(this, size, terms);
  }

  @Override
  public BatchCost cost(long size, long terms) {
    int spacing = ExtensionRing.spacing(degree());
    BatchCost base = new IntegersModKind(base()).cost(size * spacing, terms * spacing);
    double inT = new BatchCost(base.planes(), spacing, false, 0).transform(0);
    double reduction = spacing == 1 ? base.reduction() : 4 * inT + 3 * spacing * base.reduction();
    return new BatchCost(base.planes(), spacing, false, reduction);
  }

  @Override
  public Optional<DirectEvaluator> directEvaluator() {
    return ExtensionEvaluator.of(domain);
  }

  @Override
  public Supplier<MatrixRing> matrices(long terms) {
    return ExtensionMatrices.of(this, terms);
  }

  @Override
  public MatrixCost matrixCost(long terms) {
    return ExtensionMatrices.cost(this, terms);
  }

  @Override
  public Elements inverse(Elements element) {
    WordArray a = domain.coefficients((WordArray) element, 0).trimmed();
    Elements inverse = ExtensionInverse.of(base(), a, domain.polynomial());
    return ((WordArray) inverse.slice(0, domain.degree())).withWidth(domain.width());
  }
}
