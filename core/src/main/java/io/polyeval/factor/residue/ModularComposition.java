package io.polyeval.factor.residue;

import io.polyeval.factor.product.Convolutions.Values;
import io.polyeval.factor.residue.ResidueAlgebra.Multiplier;
import io.polyeval.matrix.product.RowCombinations;
import io.polyeval.ring.Elements;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.batch.Batch;
import io.polyeval.ring.batch.Scope;
import io.polyeval.support.Counts;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * g(h) modulo F for a fixed h, after Brent and Kung. Blocks of m coefficients of g are evaluated by
 * one matrix product with the powers of h below m. Their products with the powers of h^m add up in
 * the transform domain, so a block costs one transform and the sum one division. Each power and
 * each result is confirmed by the audit. Thread-safe.
 */
public final class ModularComposition implements UnaryOperator<WordArray> {
  private final ResidueAudit audit;
  private final ResidueAlgebra residues;
  private final int block;
  private final UnaryOperator<WordArray> lowPowers;
  private final List<Values> highPowers = new ArrayList<>();
  private final Function<Elements, long[][]> lowValues;
  private final List<long[][]> highValues;

  /**
   * The powers of h below m, and h^m.
   *
   * @param blocks takes blocks of m coefficients to their values at h, of n coefficients each
   * @param values the fingerprints of the powers
   */
  private record Low(UnaryOperator<WordArray> blocks, List<long[][]> values, WordArray next) {}

  /** Prepares a reduced h for blocks of this many coefficients. */
  public ModularComposition(ResidueAudit audit, WordArray h, int block) {
    this(audit, tabled(audit, h, block));
  }

  private ModularComposition(ResidueAudit audit, Low low) {
    this.audit = audit;
    block = low.values.size();
    residues = audit.residues;
    lowPowers = low.blocks;
    lowValues = audit.prints.combining(low.values);
    Powers high = new Powers(audit, low.next);
    for (int done = 0; done < residues.degree; done += block) {
      try (Scope scope = Scope.open()) {
        highPowers.add(residues.transforms.forward(high.next().batch).detached());
      }
    }
    highValues = high.values;
  }

  /** Prepares h = z^e, whose powers below z^n need no table: they only spread a block out. */
  public static ModularComposition spreading(ResidueAudit audit, int e) {
    int n = audit.residues.degree;
    int block = Counts.ceilDiv(n, e);
    FieldPolynomials field = audit.residues.field;
    long[][] h = audit.valueOf(field.monomial(e));
    List<long[][]> values =
        Stream.iterate(audit.valueOf(field.one()), value -> audit.product(value, h))
            .limit(block)
            .toList();
    WordArray next = audit.reduce(field.monomial(e * block));
    return new ModularComposition(audit, new Low(g -> spread(g, block, e, n), values, next));
  }

  private static WordArray spread(WordArray g, int block, int e, int n) {
    int width = g.width();
    int blocks = g.size() / block;
    long[] words = g.words();
    long[] spread = new long[blocks * n * width];
    for (int b = 0; b < blocks; b++) {
      for (int word = 0; word < width; word++) {
        for (int i = 0; i < block; i++) {
          spread[(b * n + i * e) * width + word] = words[(b * block + i) * width + word];
        }
      }
    }
    return new WordArray(spread, width);
  }

  private static Low tabled(ResidueAudit audit, WordArray h, int block) {
    int n = audit.residues.degree;
    Powers powers = new Powers(audit, h);
    UnaryOperator<WordArray> blocks =
        RowCombinations.of(
            audit.residues.field.domain(), block, n, () -> powers.next().residue.slice(0, n));
    return new Low(blocks, List.copyOf(powers.values), powers.next().residue);
  }

  /** Gives 1, h, h^2 and so on, and keeps their fingerprints. */
  private static final class Powers {
    private final ResidueAudit audit;
    private final Multiplier factor;
    private final long[][] base;
    private final ResidueAudit.Running power;
    private final List<long[][]> values = new ArrayList<>();

    Powers(ResidueAudit audit, WordArray h) {
      this.audit = audit;
      base = audit.valueOf(h);
      power = audit.new Running(audit.residues.field.one());
      try (Scope scope = Scope.open()) {
        factor = audit.residues.multiplier(audit.residues.load(h)).detached();
      }
    }

    ResidueAudit.Running next() {
      if (!values.isEmpty()) {
        power.advance(
            audit.product(power.value, base),
            observer -> audit.residues.times(power.batch, factor, observer));
      }
      values.add(power.value);
      return power;
    }
  }

  /** Returns g(h) for a reduced g. */
  @Override
  public WordArray apply(WordArray g) {
    int blocks = Math.max(1, Counts.ceilDiv(g.size(), block));
    Elements values = lowPowers.apply(g.slice(0, blocks * block));
    ResidueAudit.Running result = audit.new Running(residues.field.one());
    result.advance(valueOfSum(g, blocks), observer -> remainderOfSum(values, blocks, observer));
    return result.residue;
  }

  /** Returns what the blocks times the high powers must add up to at the points of the audit. */
  private long[][] valueOfSum(WordArray g, int blocks) {
    synchronized (audit) {
      long[][] sum = audit.prints.zero();
      for (int i = 0; i < blocks; i++) {
        long[][] low = lowValues.apply(g.slice(i * block, (i + 1) * block));
        sum = audit.prints.multiplyAdd(low, highValues.get(i), sum);
      }
      return sum;
    }
  }

  /** Blocks that one sum has no room for add up as coefficients. */
  private Batch remainderOfSum(Elements values, int blocks, Consumer<Batch> observer) {
    int room = residues.transforms.summands();
    if (blocks < room) {
      return residues.remainder(sum(values, 0, blocks), observer);
    }
    int n = residues.degree;
    try (Scope scope = Scope.open()) {
      Batch total = sum(values, 0, room).inverse(0, 2 * n);
      for (int from = room; from < blocks; from += room) {
        Values more = sum(values, from, Math.min(blocks, from + room));
        total = residues.ring.add(total, more.inverse(0, 2 * n));
        scope.retain(total);
      }
      return scope.keep(residues.remainder(total.rows(n, 2 * n), total.rows(0, n), observer));
    }
  }

  private Values sum(Elements values, int from, int to) {
    try (Scope scope = Scope.open()) {
      Values sum = forward(values, from).times(highPowers.get(from));
      for (int i = from + 1; i < to; i++) {
        scope.retain(sum.batch());
        sum.addProduct(forward(values, i), highPowers.get(i));
      }
      scope.keep(sum.batch());
      return sum;
    }
  }

  private Values forward(Elements values, int index) {
    return residues.transforms.forward(
        residues.ring.load(values, index * residues.degree, residues.degree, 1));
  }
}
