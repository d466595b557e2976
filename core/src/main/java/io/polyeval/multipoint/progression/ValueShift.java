package io.polyeval.multipoint.progression;

import io.polyeval.poly.dense.Units;
import io.polyeval.ring.Elements;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.batch.Batch;
import io.polyeval.ring.batch.BatchRing;
import io.polyeval.ring.batch.Scope;
import io.polyeval.ring.batch.Spectrum;
import io.polyeval.ring.kind.ModularKind;
import io.polyeval.ring.registry.Rings;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/**
 * Continues n values at consecutive integers, where 1 to the transform's size have inverses. By
 * Lagrange, f(n + i) is (n + i)!/i! times the sum over j of f(j) (-1)^(n-1-j) / (j! (n-1-j)!) times
 * 1/(n + i - j). Nothing in this depends on where the values lie.
 */
final class ValueShift implements Shortcut {
  private final BatchRing ring;
  private final Sequences sequences;
  private final int length;
  private final Spectrum kernel;
  private final Batch before;
  private final Batch after;

  ValueShift(ModularKind kind, int length, int size) {

    this.length = length;
    ring = kind.batches(size, length);
    sequences = new Sequences(ring);
    try (Scope scope = Scope.open()) {
      Elements counting = new PointRule.Range(BigInteger.ZERO).points(ring.domain(), 0, size);
      Batch factorials = sequences.accumulate(ring.addUnit(ring.load(counting, 0, size, 1), 1));
      Batch inverses = Units.inverses(kind, ring, factorials.reshaped(1, size)).reshaped(size, 1);
      Batch reciprocals = ring.multiply(inverses, factorials.window(-1, size - 1));
      kernel = ring.forward(reciprocals, size).detached();
      Batch low = inverses.rows(0, length);
      Batch signs = sequences.geometric(ring.ones(1), ring.negate(ring.ones(1)), length);
      before = ring.multiply(low, ring.multiply(low, signs).reversed()).detached();
      after =
          ring.multiply(factorials.rows(length, size), inverses.rows(0, size - length)).detached();
    }
  }

  /** Tells whether the modulus has no factor below a power of two. */
  static boolean exists(IntegersMod residues, int bound) {
    BigInteger modulus = residues.modulus();
    if (residues.width() == 1 && modulus.isProbablePrime(Integer.SIZE)) {
      return modulus.compareTo(BigInteger.valueOf(bound)) > 0;
    }
    BatchRing ring = Rings.modular(residues).batches(1);
    try (Scope scope = Scope.open()) {
      Batch counting =
          ring.load(PointRule.Range.COUNTING.points(residues, 0, bound - 1), 0, 1, bound);
      ring.addUnit(counting.columns(bound - 1, bound), 1);
      while (counting.columns() > 1) {
        int half = counting.columns() / 2;
        counting = ring.multiply(counting.columns(0, half), counting.columns(half, 2 * half));
      }
      return ((WordArray) ring.store(counting)).get(0).gcd(modulus).equals(BigInteger.ONE);
    }
  }

  @Override
  public List<Elements> evaluate(List<Elements> first, long from, int count) {
    return first.stream().map(values -> extend(values, count)).toList();
  }

  private Elements extend(Elements first, int count) {
    List<Elements> parts = new ArrayList<>(List.of(first));
    int step = after.rows();
    try (Scope scope = Scope.open()) {
      Batch last = ring.load(first, 0, length, 1);
      for (int done = length; done < count; done += step) {
        Batch weights = after.rows(0, Math.min(step, count - done));
        Batch next = sequences.middleProduct(ring.multiply(last, before), kernel, length, weights);
        parts.add(ring.store(next));
        Batch known = next.rows() < length ? last.followedBy(next) : next;
        last = known.rows(known.rows() - length, known.rows());
        scope.retain(last);
      }
    }
    return ring.domain().elements().concat(parts);
  }
}
