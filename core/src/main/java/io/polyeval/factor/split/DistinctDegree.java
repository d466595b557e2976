package io.polyeval.factor.split;

import static io.polyeval.factor.residue.FieldPolynomials.degree;

import io.polyeval.factor.residue.FactorCostModel;
import io.polyeval.factor.residue.FieldPolynomials;
import io.polyeval.factor.residue.Frobenius;
import io.polyeval.factor.residue.FrobeniusImages;
import io.polyeval.factor.residue.IntervalMethod;
import io.polyeval.factor.residue.ResidueAlgebra;
import io.polyeval.factor.residue.ResidueAudit;
import io.polyeval.factor.split.GiantStepper.Share;
import io.polyeval.ring.WordArray;
import io.polyeval.support.Counts;
import io.polyeval.support.Workers;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;

/**
 * Distinct-degree factorisation of one square-free polynomial, after Kaltofen and Shoup. With l
 * baby steps λ_i = z^(P^i) and giant steps H_j = z^(P^(lj)), an irreducible factor of degree d
 * divides H_j - λ_i exactly if d divides lj - i. Interval j thus holds the degrees up to lj.
 */
public final class DistinctDegree {
  private final FieldPolynomials field;
  private final IntervalMethod method;
  private final Workers workers;
  private final int steps;
  private final SortedMap<Integer, WordArray> found = new TreeMap<>();
  private WordArray rest;

  /** Each task takes {@code count} giant steps from its start. */
  private record Round(GiantStepper sweep, List<WordArray> starts, boolean isFirst, int count)
      implements Serializable {
    Share run(int task) {
      return sweep.run(starts.get(task), isFirst, count);
    }
  }

  /** Takes a monic, square-free polynomial, a method, and l. */
  public DistinctDegree(
      FieldPolynomials field,
      WordArray polynomial,
      IntervalMethod method,
      int steps,
      Workers workers) {
    this.field = field;
    this.method = method;
    this.steps = steps;
    this.workers = workers;
    rest = polynomial;
  }

  /** Returns the product of the irreducible factors of each degree, and notes all steps. */
  public SortedMap<Integer, WordArray> run(FrobeniusImages known) {
    if (degree(rest) > 1) {
      // Roots come first: a polynomial that splits needs no steps at all.
      ResidueAudit whole = ResidueAudit.of(field, rest);
      WordArray frobenius = whole.frobeniusOfZ();
      known.add(1, frobenius, whole);
      WordArray roots = field.gcd(rest, field.subtract(frobenius, field.variable()));
      record(roots, 1);
      rest = field.quotient(rest, roots);
      if (intervalsLeft(1) > 0) {
        sweep(whole.modulo(rest), frobenius, known);
      }
    }
    record(rest, degree(rest));
    return found;
  }

  private void record(WordArray product, int degree) {
    if (degree(product) > 0) {
      found.put(degree, product);
    }
  }

  /** A rest without factors up to half its degree is irreducible. */
  private int intervalsLeft(int searched) {
    return Counts.ceilDiv(degree(rest) / 2 - searched, steps);
  }

  private void sweep(ResidueAudit first, WordArray frobenius, FrobeniusImages known) {
    ResidueAudit audit = first;
    List<WordArray> babySteps = new ArrayList<>(List.of(field.variable()));
    babySteps.addAll(Frobenius.orbit(audit, 1, audit.reduce(frobenius), steps));
    for (int i = 1; i <= steps; i++) {
      known.add(i, babySteps.get(i), audit);
    }
    int tasks = FactorCostModel.tasks(intervalsLeft(0), workers.count());
    // Task t takes the giant steps t + 1, t + 1 + tasks, and so on, so the degrees rise together.
    List<WordArray> starts = Frobenius.orbit(audit, steps, babySteps.remove(steps), tasks);
    int uses =
        Counts.ceilDiv(new FactorCostModel(field.domain(), degree(rest)).giantSteps(steps), tasks);
    GiantStepper.Stride stride =
        new GiantStepper.Stride(steps * tasks, starts.get(tasks - 1), uses);
    GiantStepper sweep = new GiantStepper(audit, method, babySteps, stride);
    int reducible = 0;
    for (int searched = 0; intervalsLeft(searched) > 0; ) {
      int left = Counts.ceilDiv(intervalsLeft(searched), tasks);
      int batch = FactorCostModel.round(method, steps, tasks);
      FactorCostModel costs = new FactorCostModel(field.domain(), degree(rest));
      // Steps beyond two rounds are not at stake: a later test can still save them.
      if (searched > 0
          && degree(rest) != reducible
          && costs.repaysTest(audit.residues.degree, searched, steps, Math.min(left, 2 * batch))) {
        if (known.hasOnlyDegree(audit.modulo(rest), degree(rest))) {
          return;
        }
        reducible = degree(rest);
      }
      if (costs.repaysTables(audit.residues.degree, steps, left)) {
        audit = audit.modulo(rest);
        sweep = sweep.modulo(audit, left);
      }
      Round round =
          new Round(
              sweep,
              starts.stream().map(audit::reduce).toList(),
              searched == 0,
              Math.min(left, batch));
      List<Share> shares = workers.map(round, tasks, Round::run);
      for (int i = 0; i < round.count * tasks; i++) {
        known.add(
            searched + (i + 1) * steps, shares.get(i % tasks).giantSteps().get(i / tasks), audit);
      }
      extract(audit.residues, sweep.babySteps, shares, searched + 1);
      starts = shares.stream().map(share -> share.giantSteps().get(round.count - 1)).toList();
      searched += round.count * tasks * steps;
    }
  }

  /** One gcd finds all the factors of a round, whose least degree is {@code least}. */
  private void extract(
      ResidueAlgebra residues, List<WordArray> babySteps, List<Share> shares, int least) {
    WordArray all = field.gcd(rest, residues.product(shares.stream().map(Share::product).toList()));
    rest = field.quotient(rest, all);
    List<WordArray> giantSteps = new ArrayList<>();
    List<WordArray> intervals = new ArrayList<>();
    for (int i = 0; i < shares.get(0).intervals().size(); i++) {
      for (Share share : shares) {
        giantSteps.add(share.giantSteps().get(i));
        intervals.add(share.intervals().get(i));
      }
    }
    separate(
        all,
        intervals,
        least,
        steps,
        (part, from) -> {
          WordArray giant = giantSteps.get((from - least) / steps);
          List<WordArray> differences =
              IntStream.range(0, steps)
                  .mapToObj(i -> field.subtract(giant, babySteps.get(steps - 1 - i)))
                  .toList();
          separate(part, differences, from, 1, this::record);
        });
  }

  /**
   * Splits g by bisection. Separator i is a multiple of g's factors with the {@code width} degrees
   * from {@code least + i width} on, and of none of a higher degree. Each part that may still be
   * reducible goes to {@code next} with its least degree.
   */
  private void separate(
      WordArray g,
      List<WordArray> separators,
      int least,
      int width,
      ObjIntConsumer<WordArray> next) {
    int count = separators.size();
    if (degree(g) < 2 * least) {
      record(g, degree(g));
    } else if (count == 1) {
      next.accept(g, least);
    } else {
      ResidueAlgebra residues = new ResidueAlgebra(field, g);
      List<WordArray> reduced = residues.reduce(separators);
      List<WordArray> lower = reduced.subList(0, count / 2);
      WordArray low = field.gcd(g, residues.product(lower));
      separate(low, lower, least, width, next);
      int middle = least + count / 2 * width;
      separate(field.quotient(g, low), reduced.subList(count / 2, count), middle, width, next);
    }
  }
}
