package io.polyeval.multipoint.descent;

import io.polyeval.multipoint.tree.HalfDivisor;
import io.polyeval.multipoint.tree.PowerSums;
import io.polyeval.multipoint.tree.ProductTree;
import io.polyeval.poly.dense.Units;
import io.polyeval.ring.Elements;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.batch.Batch;
import io.polyeval.ring.batch.BatchRing;
import io.polyeval.ring.batch.Scope;
import io.polyeval.ring.batch.Spectrum;
import io.polyeval.ring.kind.ModularKind;
import io.polyeval.support.Counts;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The transposed algorithm without its Newton iteration, modulo a prime with roots of unity. Let U
 * = g/Γ modulo z^n - 1, a division of values. Then UΓ = g + (z^n - 1)K, where U is the root's state
 * for K and g(h) = (1 - h^n) K(h). A point with h^n = 1 would make Γ a zero divisor, so it leaves
 * the tree: its value is in the transform of g.
 */
public final class CyclicEntry {
  /** From here on there is a level above the subtrees. */
  public static final int MIN_BLOCK = 2 * ProductTree.SMALL_SUBTREE / ProductTree.MIN_ROOTS;

  /** Bits of a root that are looked up in a filter before the whole is in a map. */
  private static final int FILTER_MASK = (1 << 16) - 1;

  private CyclicEntry() {}

  /** Needs a group that is either cut into the smaller subtrees or higher than the larger. */
  public static boolean applies(ModularKind kind, BlockShape shape, long length) {
    return shape.method() == EvalMethod.TRANSPOSED
        && length <= shape.block()
        && shape.block() >= MIN_BLOCK
        && shape.group() <= ProductTree.MIN_ROOTS * shape.block()
        && kind.cost(shape.block(), 1).direct();
  }

  /** Takes the points also as a padded row, which it changes. */
  static List<Elements> evaluate(
      ModularKind kind,
      BatchRing ring,
      List<Elements> polynomials,
      WordArray points,
      Batch row,
      BlockShape shape,
      @Nullable PowerSums sums) {
    int n = shape.block();
    Batch factors = factors(ring, row, n);
    long[] reduced = ((WordArray) ring.store(factors)).words();
    int[] onCircle = IntStream.range(0, points.size()).filter(i -> reduced[i] == 0).toArray();
    for (int index : onCircle) {
      row.columns(index, index + 1).clear();
    }
    ProductTree tree =
        new ProductTree(ring, row, points.size(), Counts.ceilLog(n), false, shape.keep());
    if (sums != null) {
      try (Scope scope = Scope.open()) {
        sums.add(HalfDivisor.of(ring, tree.roots().low()), tree.roots().low());
        sums.add(points.gather(onCircle.length, i -> onCircle[i]));
      }
    }
    Spectrum children = tree.top().products(tree.top().height() - 1);
    Spectrum inverses = children.left().times(children.right());
    Batch values = inverses.values().reshaped(1, row.columns());
    values.set(Units.inverses(kind, ring, values));

    TransposedDescent descent = new TransposedDescent(ring);
    List<Spectrum> spectra = new ArrayList<>();
    List<Batch> state = new ArrayList<>();
    for (Elements g : polynomials) {
      Spectrum spectrum = ring.forward(ring.load(g, 0, n, 1), n);
      spectra.add(spectrum);
      try (Scope scope = Scope.open()) {
        state.add(scope.keep(descent.descend(tree.top(), inverses.times(spectrum))));
      }
    }
    state = tree.descendSubtrees(descent, state);
    int[] rows = rowsOf(ring, n, points.words(), onCircle);
    List<Elements> results = new ArrayList<>();
    for (int i = 0; i < state.size(); i++) {
      try (Scope scope = Scope.open()) {
        Batch result = ring.multiply(state.get(i), factors);
        for (int j = 0; j < rows.length; j++) {
          Batch value = spectra.get(i).values().rows(rows[j], rows[j] + 1);
          result.columns(onCircle[j], onCircle[j] + 1).set(value);
        }
        results.add(ring.store(result.columns(0, points.size())));
      }
    }
    return results;
  }

  /** Returns 1 - h^n, a cached strip at a time. */
  private static Batch factors(BatchRing ring, Batch row, int n) {
    Batch factors = Batch.allocate(1, 1, row.columns());
    int strip = Math.min(row.columns(), MIN_BLOCK);
    for (int from = 0; from < row.columns(); from += strip) {
      try (Scope scope = Scope.open()) {
        Batch power = row.columns(from, from + strip);
        for (int exponent = 1; exponent < n; exponent *= 2) {
          power = ring.multiply(power, power);
          scope.retain(power);
        }
        factors.columns(from, from + strip).set(ring.addUnit(ring.negate(power), 1));
      }
    }
    return factors;
  }

  /** Returns the rows of a transform that belong to the chosen points, all roots of unity. */
  private static int[] rowsOf(BatchRing ring, int n, long[] points, int[] chosen) {
    if (chosen.length == 0) {
      return chosen;
    }
    BitSet filter = new BitSet();
    IntStream.of(chosen).forEach(i -> filter.set((int) points[i] & FILTER_MASK));
    Map<Long, Integer> rows = new HashMap<>();
    try (Scope scope = Scope.open()) {
      Spectrum z = ring.forward(ring.ones(1).window(-1, 1), n);
      long[] roots = ((WordArray) ring.store(z.values())).words();
      for (int row = 0; row < n; row++) {
        if (filter.get((int) roots[row] & FILTER_MASK)) {
          rows.put(roots[row], row);
        }
      }
    }
    return IntStream.of(chosen).map(i -> rows.getOrDefault(points[i], -1)).toArray();
  }
}
