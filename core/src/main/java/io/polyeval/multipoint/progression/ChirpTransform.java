package io.polyeval.multipoint.progression;

import io.polyeval.poly.dense.Units;
import io.polyeval.ring.Elements;
import io.polyeval.ring.NotInvertibleException;
import io.polyeval.ring.batch.Batch;
import io.polyeval.ring.batch.BatchRing;
import io.polyeval.ring.batch.Scope;
import io.polyeval.ring.batch.Spectrum;
import io.polyeval.ring.kind.ModularKind;
import java.util.ArrayList;
import java.util.List;

/**
 * Bluestein's transform, for a ratio q with an inverse. Since ij = C(i + j, 2) - C(i, 2) - C(j, 2),
 * g(a q^i) is q^-C(i, 2) times the sum over j of g_j a^j q^-C(j, 2) q^C(i + j, 2).
 */
final class ChirpTransform implements Shortcut {
  private final PointRule.Geometric rule;
  private final BatchRing ring;
  private final Sequences sequences;
  private final int length;
  private final Spectrum kernel;
  private final Batch inverseChirp;
  private final List<Batch> weighted = new ArrayList<>();

  ChirpTransform(
      ModularKind kind,
      PointRule.Geometric rule,
      List<Elements> polynomials,
      int length,
      int size) {
    this.rule = rule;
    this.length = length;
    ring = kind.batches(size, length);
    sequences = new Sequences(ring);
    try (Scope scope = Scope.open()) {
      Batch ratio = ring.load(rule.ratio(), 0, 1, 1);
      kernel = ring.forward(sequences.chirp(ratio, size), size).detached();
      inverseChirp = sequences.chirp(Units.inverses(kind, ring, ratio), size).detached();
      for (Elements g : polynomials) {
        Batch coefficients = ring.load(g, 0, length, 1);
        weighted.add(ring.multiply(coefficients, inverseChirp.rows(0, length)).detached());
        scope.retain();
      }
    }
  }

  static boolean exists(ModularKind kind, PointRule.Geometric rule) {
    try {
      kind.inverse(rule.ratio());
      return true;
    } catch (NotInvertibleException e) {
      return false;
    }
  }

  @Override
  public List<Elements> evaluate(List<Elements> first, long from, int count) {
    int step = kernel.size() - length;
    List<List<Elements>> parts = new ArrayList<>();
    weighted.forEach(g -> parts.add(new ArrayList<>()));
    for (int done = 0; done < count; done += step) {
      try (Scope scope = Scope.open()) {
        Batch start = sequences.term(rule, from + done);
        Batch powers = sequences.geometric(ring.ones(1), start, length);
        Batch weights = inverseChirp.rows(0, Math.min(step, count - done));
        for (int i = 0; i < weighted.size(); i++) {
          Batch terms = ring.multiply(weighted.get(i), powers).reversed();
          parts.get(i).add(ring.store(sequences.middleProduct(terms, kernel, length - 1, weights)));
          scope.retain(powers);
        }
      }
    }
    return parts.stream().map(part -> ring.domain().elements().concat(part)).toList();
  }
}
