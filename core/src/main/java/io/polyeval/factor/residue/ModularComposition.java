package io.polyeval.factor.residue;

import io.polyeval.factor.residue.ResidueAlgebra.Multiplier;
import io.polyeval.matrix.product.RowCombinations;
import io.polyeval.poly.check.Fingerprints;
import io.polyeval.ring.Elements;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.batch.Batch;
import io.polyeval.ring.batch.Scope;
import io.polyeval.ring.batch.Spectrum;
import io.polyeval.support.Counts;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * g(h) modulo F for a fixed h, after Brent and Kung. BlockSizes of m coefficients of g are
 * evaluated by one matrix product with the powers of h below m. Their products with the powers of
 * h^m add up in the transform domain, so a block costs one transform and the sum one division.
 * Thread-safe, unless it is audited.
 */
public final class ModularComposition implements UnaryOperator<WordArray> {
  private final ResidueAlgebra residues;
  private final int block;
  private final RowCombinations lowPowers;
  private final List<Spectrum> highPowers = new ArrayList<>();

  private final @Nullable Audited audited;

  /** An audit, with the confirmed values of both tables of powers at its points. */
  private record Audited(
      ResidueAudit audit, Function<Elements, long[][]> low, List<long[][]> high) {}

  /** Prepares a reduced h for blocks of this many coefficients. */
  public ModularComposition(ResidueAlgebra residues, WordArray h, int block) {
    this(residues, h, block, null);
  }

  /** With an audit, each power and each result is confirmed by it. */
  ModularComposition(
      ResidueAlgebra residues, WordArray h, int block, @Nullable ResidueAudit audit) {
    this.residues = residues;
    this.block = block;
    Powers low = new Powers(residues, h, audit);
    lowPowers = new RowCombinations(residues.field.domain(), block, residues.degree, low);
    Powers high = new Powers(residues, (WordArray) low.get(), audit);
    for (int done = 0; done < residues.degree; done += block) {
      try (Scope scope = Scope.open()) {
        highPowers.add(residues.forward(residues.load((WordArray) high.get())).detached());
      }
    }
    audited =
        audit == null
            ? null
            : new Audited(audit, audit.prints.combining(low.values.subList(0, block)), high.values);
  }

  /** Gives 1, h, h^2 and so on, with n coefficients each. */
  private static final class Powers implements Supplier<Elements> {
    private final ResidueAlgebra residues;
    private final Multiplier factor;
    private final Batch power;
    private final @Nullable ResidueAudit audit;
    private final long[][] base;
    private final List<long[][]> values = new ArrayList<>();
    private boolean started;

    Powers(ResidueAlgebra residues, WordArray h, @Nullable ResidueAudit audit) {
      this.residues = residues;
      this.audit = audit;
      base = audit == null ? new long[0][] : audit.prints.of(h);
      try (Scope scope = Scope.open()) {
        factor = residues.multiplier(residues.load(h)).detached();
        power = residues.load(residues.field.one()).detached();
      }
    }

    @Override
    public Elements get() {
      try (Scope scope = Scope.open()) {
        if (audit != null) {
          return confirmedNext(audit);
        }
        if (started) {
          power.set(residues.times(power, factor));
        }
        started = true;
        return residues.ring.store(power);
      }
    }

    private Elements confirmedNext(ResidueAudit by) {
      List<WordArray> quotient = new ArrayList<>(List.of(residues.field.domain().elements()));
      long[][] product = by.prints.power(0);
      if (!values.isEmpty()) {
        product = by.prints.multiply(values.get(values.size() - 1), base);
        power.set(
            residues.times(
                power, factor, q -> quotient.set(0, residues.store(residues.ring.negate(q)))));
      }
      WordArray next = (WordArray) residues.ring.store(power);
      values.add(by.confirm(product, quotient.get(0), next));
      return next;
    }
  }

  /** Returns g(h) for a reduced g. */
  @Override
  public WordArray apply(WordArray g) {
    int n = residues.degree;
    int blocks = Math.max(1, Counts.ceilDiv(g.size(), block));
    Elements values = lowPowers.combine(g.slice(0, blocks * block));
    try (Scope scope = Scope.open()) {
      Batch total = sum(values, 0, Math.min(blocks, ResidueAlgebra.SUMMANDS));
      for (int from = ResidueAlgebra.SUMMANDS; from < blocks; from += ResidueAlgebra.SUMMANDS) {
        int to = Math.min(blocks, from + ResidueAlgebra.SUMMANDS);
        total = residues.ring.add(total, sum(values, from, to));
        scope.retain(total);
      }
      return audited == null
          ? residues.store(residues.divisor.remainder(total.rows(0, 2 * n - 1)))
          : audited.audit.remainder(total, valueOfSum(audited, g, blocks));
    }
  }

  /** Returns what the blocks times the high powers must add up to at the points of the audit. */
  private long[][] valueOfSum(Audited tables, WordArray g, int blocks) {
    Fingerprints prints = tables.audit.prints;
    long[][] sum = prints.zero();
    for (int i = 0; i < blocks; i++) {
      long[][] low = tables.low.apply(g.slice(i * block, (i + 1) * block));
      sum = prints.multiplyAdd(low, tables.high.get(i), sum);
    }
    return sum;
  }

  private Batch sum(Elements values, int from, int to) {
    Spectrum sum = forward(values, from).timesInPlace(highPowers.get(from));
    for (int i = from + 1; i < to; i++) {
      try (Scope scope = Scope.open()) {
        sum.addProduct(forward(values, i), highPowers.get(i));
      }
    }
    return residues.ring.inverse(sum, 0, 2 * residues.degree);
  }

  private Spectrum forward(Elements values, int index) {
    return residues.forward(
        residues.ring.load(values, index * residues.degree, residues.degree, 1));
  }
}
