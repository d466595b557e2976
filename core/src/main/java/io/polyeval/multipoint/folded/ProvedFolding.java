package io.polyeval.multipoint.folded;

import io.polyeval.poly.check.Fingerprints;
import io.polyeval.poly.dense.Divisor;
import io.polyeval.ring.Elements;
import io.polyeval.ring.batch.Batch;
import io.polyeval.ring.batch.BatchRing;
import io.polyeval.ring.batch.Scope;
import io.polyeval.ring.batch.Spectrum;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

/**
 * Remainders of long polynomials modulo the root Γ of a tree of b points, with their proofs.
 *
 * <p>Horner's rule runs over pieces of b coefficients, on a state of two pieces. A step puts the
 * state on top of several new pieces, and replaces piece i, from i = 2 on, by its product with
 * z^(bi) mod Γ. That takes one transform for each piece and one back, and no division until the
 * end.
 *
 * <p>The same steps run on fingerprints. Each quotient, and the upper half of each state, is taken
 * from the computation as a witness. Whatever those are, the predicted fingerprint is that of a
 * polynomial congruent to g, so one comparison at the end proves the remainder.
 */
final class ProvedFolding {
  private final Divisor divisor;
  private final BatchRing ring;
  private final int block;
  private final Fingerprints prints;
  private final long[][] gamma;
  private final long[][] shift;

  /** Entry i is z^(b(i + 2)) mod Γ. */
  private final List<Power> powers = new ArrayList<>();

  /** A polynomial, and the fingerprint that it should have. */
  record Traced(Batch polynomial, long[][] print) {}

  private record Power(Spectrum spectrum, long[][] print) {}

  /** Makes so many powers in the current scope. The fingerprint of Γ must come from its roots. */
  ProvedFolding(Divisor divisor, Fingerprints prints, long[][] gamma, int count) {
    this.divisor = divisor;
    this.prints = prints;
    this.gamma = gamma;
    ring = divisor.ring();
    block = divisor.degree();
    shift = prints.power(block);
    try (Scope scope = Scope.open()) {
      Traced power = new Traced(ring.ones(1), prints.power(0));
      for (int i = 1; count > 0 && i < count + 2; i++) {
        Batch below = power.polynomial;
        power =
            divide(
                new Traced(
                    below.window(-block, below.rows()), prints.multiply(power.print, shift)));
        scope.retain(power.polynomial);
        if (i >= 2) {
          powers.add(new Power(scope.keep(ring.forward(power.polynomial, 2 * block)), power.print));
        }
      }
    }
  }

  /**
   * Returns a bound on the degree of what the fingerprints stand for. False witnesses cancel
   * nothing, and then a step over f pieces multiplies by a power of degree up to (f + 2)b.
   */
  static double degree(long length, int block) {
    return 3.0 * (double) length + 4.0 * block;
  }

  /** Returns g mod Γ in the current scope, given the fingerprint of each piece of g. */
  Traced remainder(Elements g, List<long[][]> pieces) {
    int next = Math.max(0, pieces.size() - 2);
    try (Scope scope = Scope.open()) {
      long[][] top = prints.sum(prints.row(pieces.subList(next, pieces.size())), block);
      Traced state =
          new Traced(ring.load(g, next * block, pieces.size() < 2 ? block : 2 * block, 1), top);
      while (next > 0) {
        int first = Math.max(0, next - Math.max(1, powers.size()));
        List<long[][]> below = pieces.subList(first, next);
        state =
            powers.isEmpty()
                ? shifted(divide(state), g, first, below.get(0))
                : step(state, g, first, below);
        scope.retain(state.polynomial);
        next = first;
      }
      Traced rest = divide(state);
      scope.keep(rest.polynomial);
      return rest;
    }
  }

  private Batch piece(Elements g, int index) {
    return ring.load(g, index * block, block, 1);
  }

  private Traced shifted(Traced rest, Elements g, int index, long[][] print) {
    return new Traced(
        piece(g, index).followedBy(rest.polynomial), prints.multiplyAdd(rest.print, shift, print));
  }

  /** Takes the fingerprints of the pieces from {@code first} on, which lie under the state. */
  private Traced step(Traced state, Elements g, int first, List<long[][]> below) {
    int count = below.size();
    Batch high = state.polynomial.rows(block, 2 * block);
    long[][] highPrint = prints.of(ring.store(high));
    List<long[][]> parts = new ArrayList<>(below);
    parts.add(prints.subtract(state.print, prints.multiply(highPrint, shift)));
    parts.add(highPrint);
    IntFunction<Batch> part =
        i -> i < count ? piece(g, first + i) : state.polynomial.rows(0, block);
    long[][] print = prints.multiplyAdd(parts.get(1), shift, parts.get(0));
    for (int i = 2; i < parts.size(); i++) {
      print = prints.multiplyAdd(parts.get(i), powers.get(i - 2).print, print);
    }
    try (Scope scope = Scope.open()) {
      Spectrum sum = ring.forward(high, 2 * block).timesInPlace(powers.get(count - 1).spectrum);
      for (int i = 2; i <= count; i++) {
        sum.addProduct(ring.forward(part.apply(i), 2 * block), powers.get(i - 2).spectrum);
        scope.retain(sum.values());
      }
      Batch result = ring.inverse(sum, 0, 2 * block);
      for (int i = 0; i < 2; i++) {
        Batch half = result.rows(i * block, (i + 1) * block);
        half.set(ring.add(half, part.apply(i)));
        scope.retain(result);
      }
      return new Traced(scope.keep(result), print);
    }
  }

  private Traced divide(Traced dividend) {
    List<long[][]> quotient = new ArrayList<>();
    Batch rest =
        divisor.remainder(dividend.polynomial, q -> quotient.add(prints.of(ring.store(q))));
    return new Traced(
        rest, prints.subtract(dividend.print, prints.multiply(quotient.get(0), gamma)));
  }
}
