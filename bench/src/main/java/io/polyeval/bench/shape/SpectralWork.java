package io.polyeval.bench.shape;

import io.polyeval.matrix.SquareMatrix;
import io.polyeval.ring.Elements;
import io.polyeval.ring.Extension;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.kind.ModularKind;
import io.polyeval.ring.plain.SparePrimes;
import io.polyeval.ring.registry.Rings;
import io.polyeval.spectral.Eigenstructure;
import io.polyeval.spectral.SpectralRows;
import java.util.ArrayList;
import java.util.List;

/** The task {@code eigenvectors}, on a random integer matrix, whose eigenvalues are simple. */
final class SpectralWork {
  private static final IntegersMod DIGEST_FIELD = IntegersMod.of((1L << 61) - 1);

  private SpectralWork() {}

  /** Returns each factor followed by an eigenvector. The time includes their checks. */
  static List<Elements> eigenvectors(SquareMatrix matrix, boolean normalize) {
    Eigenstructure structure = Eigenstructure.of(matrix);
    List<Elements> result = new ArrayList<>();
    for (SpectralRows basis :
        normalize ? structure.normalizedEigenvectors() : structure.eigenvectors()) {
      result.addAll(List.of(basis.eigenvalue().polynomial(), basis.row(0)));
    }
    return result;
  }

  /**
   * Any multiple of an eigenvector is right, so each is divided by its first entry, mod a prime.
   */
  static String digest(List<Elements> result) {
    List<Elements> scaled = new ArrayList<>();
    for (int i = 0; i < result.size(); i += 2) {
      Extension ring = new Extension(DIGEST_FIELD, SparePrimes.reduce(result.get(i), DIGEST_FIELD));
      ModularKind kind = Rings.modular(ring);
      WordArray vector =
          SparePrimes.reduce(result.get(i + 1), DIGEST_FIELD).withWidth(ring.width());
      long[] inverse = ((WordArray) kind.inverse(vector.slice(0, 1))).words();
      long[] quotients = new long[vector.words().length];
      kind.plain().addMultiple(quotients, 0, vector.words(), vector.size(), inverse, 0);
      scaled.add(new WordArray(quotients, 1));
    }
    return ResultDigest.of(DIGEST_FIELD, scaled);
  }
}
