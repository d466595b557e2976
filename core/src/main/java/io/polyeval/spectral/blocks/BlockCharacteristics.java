package io.polyeval.spectral.blocks;

import io.polyeval.matrix.storage.StoredMatrix;
import io.polyeval.ring.Elements;
import io.polyeval.ring.plain.FaultSite;
import io.polyeval.spectral.check.DeterminantCheck;
import io.polyeval.spectral.check.PowerProductCheck;
import io.polyeval.spectral.field.CyclicDecomposition;
import io.polyeval.spectral.field.PrimaryFactor;
import io.polyeval.spectral.work.Labour;
import io.polyeval.spectral.work.SpectralCosts;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * The characteristic polynomial, as the product of those of the diagonal blocks. Most often that of
 * a block is its minimal polynomial. If not, the exact one is a product of the same irreducible
 * factors, whose powers show under one prime.
 */
public final class BlockCharacteristics {
  private BlockCharacteristics() {}

  /** Takes the diagonal blocks of a block triangular matrix, and returns a checked polynomial. */
  public static Elements product(List<StoredMatrix> blocks, Labour labour) {
    StoredMatrix any = blocks.get(0);
    List<Elements> factors =
        labour.share(blocks, SpectralCosts::whole, BlockCharacteristics::factors).stream()
            .flatMap(List::stream)
            .toList();
    Elements product = FaultSite.SPECTRUM.pass(BlockPolynomials.product(any.domain(), factors));
    if (any.isExact()) {
      DeterminantCheck.verify(blocks, product);
    } else {
      PowerProductCheck.verify(any.domain(), List.of(product), factors, (j, i) -> 1);
    }
    return product;
  }

  private static List<Elements> factors(StoredMatrix block, Labour labour) {
    Elements minimal = BlockPolynomials.minimal(block, labour);
    if (minimal.size() == block.size() + 1) {
      return List.of(minimal);
    }
    if (block.isModular()) {
      return List.copyOf(CyclicDecomposition.characteristicFactors(block, labour));
    }
    List<Elements> factors = new ArrayList<>();
    for (PrimaryFactor f : JordanStructure.of(block, minimal, labour)) {
      factors.addAll(Collections.nCopies(f.multiplicity(), f.polynomial()));
    }
    return factors;
  }
}
