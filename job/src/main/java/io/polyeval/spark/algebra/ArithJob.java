package io.polyeval.spark.algebra;

import io.polyeval.input.fault.InputException;
import io.polyeval.output.formats.JobResult;
import io.polyeval.output.formats.ResultColumn;
import io.polyeval.output.formats.RowBlock;
import io.polyeval.output.notation.Formula;
import io.polyeval.poly.moduli.Moduli;
import io.polyeval.poly.multivariate.ExactArithmetic;
import io.polyeval.poly.multivariate.IdentityCheck;
import io.polyeval.poly.multivariate.Operation;
import io.polyeval.poly.multivariate.Operation.Image;
import io.polyeval.poly.multivariate.SparsePolynomial;
import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import io.polyeval.ring.FractionArray;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.Rationals;
import io.polyeval.ring.plain.FaultSite;
import io.polyeval.spark.runtime.BroadcastValue;
import io.polyeval.spark.runtime.ClusterResources;
import io.polyeval.spark.runtime.JobSession;
import io.polyeval.spark.runtime.PlannedJob;
import io.polyeval.spark.runtime.SerialBytes;
import io.polyeval.support.Counts;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Adds, subtracts, multiplies or divides two polynomials. The operands are broadcast, and each task
 * takes a group of moduli through one pass.
 */
public final class ArithJob {
  /**
   * Past four vectors of residues the structure costs little, and a task only needs more memory.
   */
  private static final int MAX_GROUP = 32;

  private final JobSession session;
  private final Operation operation;
  private final List<String> variables;
  private final SparsePolynomial left;
  private final SparsePolynomial right;

  /** Takes polynomials without zero terms: fractions, or residues under the only modulus. */
  public ArithJob(
      JobSession session,
      Operation operation,
      List<String> variables,
      List<SparsePolynomial> operands) {
    this.session = session;
    this.operation = operation;
    this.variables = variables;
    left = operands.get(0);
    right = operands.get(1);
    if (operation == Operation.DIV && right.size() == 0) {
      throw new InputException("division by zero: the second polynomial is 0 in this ring");
    }
  }

  /** Plans the operation over the rationals. */
  public PlannedJob exact() {
    ExactArithmetic exact = new ExactArithmetic(operation, left, right);
    Supplier<JobResult> computation =
        () -> {
          BroadcastValue<List<SparsePolynomial>> operands = session.share(exact.operands());
          return result(
              Rationals.INSTANCE,
              refusing(() -> exact.compute(primes -> images(operands, primes, false))));
        };
    return described(computation, exact.primeCount())
        .with(operation == Operation.DIV ? "primes at first" : "primes", exact.primeCount());
  }

  /** Plans the operation under each modulus. */
  public PlannedJob modular(List<IntegersMod> rings) {
    for (SparsePolynomial operand : List.of(left, right)) {
      if (operand.coefficients() instanceof FractionArray fractions) {
        rings.forEach(ring -> requireDenominators(fractions, ring));
      }
    }
    if (operation == Operation.DIV && rings.stream().noneMatch(this::isLucky)) {
      throw new InputException(
          "the divisor's leading coefficient has no inverse "
              + (rings.size() == 1 ? "modulo " + rings.get(0).modulus() : "under any of the moduli")
              + "; choose a modulus that shares no factor with it");
    }
    Supplier<JobResult> computation =
        () -> {
          List<Image> images = images(session.share(List.of(left, right)), rings, true);
          return rings.size() == 1 ? result(rings.get(0), images.get(0).results()) : table(images);
        };
    return described(computation, rings.size()).with("moduli", rings.size());
  }

  private static void requireDenominators(FractionArray values, IntegersMod ring) {
    refusing(
        () -> {
          Elements.Builder residues = ring.builder();
          IntStream.range(0, values.size())
              .filter(i -> values.denominator(i).bitLength() > 1)
              .forEach(i -> residues.add(values.get(i)));
          return residues;
        });
  }

  private boolean isLucky(IntegersMod ring) {
    SparsePolynomial leading =
        new SparsePolynomial(1, new int[1], right.coefficients().slice(0, 1));
    return !operation.apply(leading, leading, List.of(ring)).get(0).isUnlucky();
  }

  private PlannedJob described(Supplier<JobResult> computation, int moduli) {
    int group = groupSize(moduli);
    long shared = left.coefficients().bytes() + right.coefficients().bytes();
    long perTask = 2L * Double.BYTES * group * ((long) left.size() + right.size());
    session.resources().requireOnExecutor("the polynomials", shared, perTask);
    return new PlannedJob(computation)
        .with("variables", String.join(", ", variables))
        .with("terms", left.size() + " and " + right.size())
        .with("algorithm", operation.isDense(left, right, group) ? "dense" : "sparse")
        .with("moduli per task", group)
        .with("partitions", Counts.ceilDiv(moduli, group))
        .with("memory per task, at least", ClusterResources.size(perTask));
  }

  private int groupSize(int moduli) {
    return Math.min(MAX_GROUP, Counts.ceilDiv(moduli, session.resources().slots()));
  }

  /** Returns the images in the order of the moduli. A wide modulus never slows a group in lanes. */
  private List<Image> images(
      BroadcastValue<List<SparsePolynomial>> operands, List<IntegersMod> rings, boolean checked) {
    int size = groupSize(rings.size());
    List<List<IntegersMod>> groups = new ArrayList<>();
    for (List<IntegersMod> alike :
        rings.stream().distinct().collect(Collectors.partitioningBy(Moduli::fitsLane)).values()) {
      for (int from = 0; from < alike.size(); from += size) {
        groups.add(List.copyOf(alike.subList(from, Math.min(alike.size(), from + size))));
      }
    }
    Operation chosen = operation; // The closure must not hold this job.
    List<byte[]> packed =
        session
            .spark()
            .parallelize(groups.stream().map(SerialBytes::pack).toList(), groups.size())
            .map(group -> SerialBytes.pack(task(chosen, operands.value(), group, checked)))
            .collect();
    Map<IntegersMod, Image> found = new HashMap<>();
    for (byte[] group : packed) {
      for (Image image : SerialBytes.unpack(group, Image[].class)) {
        found.put(image.ring(), image);
      }
    }
    return rings.stream().map(found::get).toList();
  }

  private static Image[] task(
      Operation operation, List<SparsePolynomial> operands, byte[] group, boolean checked) {
    List<?> moduli = SerialBytes.unpack(group, List.class);
    List<IntegersMod> rings = moduli.stream().map(IntegersMod.class::cast).toList();
    List<Image> images = refusing(() -> operation.apply(operands.get(0), operands.get(1), rings));
    if (checked) {
      images = images.stream().map(ArithJob::passed).toList();
      images.forEach(
          image -> IdentityCheck.verify(operation, operands.get(0), operands.get(1), image));
    }
    return images.toArray(Image[]::new);
  }

  private static Image passed(Image image) {
    List<SparsePolynomial> results = new ArrayList<>();
    for (SparsePolynomial result : image.results()) {
      Elements coefficients = FaultSite.POLYNOMIAL.pass(result.coefficients());
      results.add(new SparsePolynomial(result.variables(), result.exponents(), coefficients));
    }
    return new Image(image.ring(), results);
  }

  /** The mathematics reports a denominator without an inverse, and a result past a limit, so. */
  private static <T> T refusing(Supplier<T> work) {
    try {
      return work.get();
    } catch (ArithmeticException e) {
      boolean memory = String.valueOf(e.getMessage()).contains("heap");
      throw new InputException(
          e.getMessage() + (memory ? "; raise --driver-memory and --executor-memory" : ""));
    }
  }

  private List<ResultColumn> resultColumns() {
    List<String> names =
        operation == Operation.DIV ? List.of("quotient", "remainder") : List.of("polynomial");
    return names.stream().map(ResultColumn::polynomial).toList();
  }

  private Formula formula(Domain domain, SparsePolynomial polynomial) {
    return Formula.sparse(domain, variables, polynomial.exponents(), polynomial.coefficients());
  }

  private JobResult result(Domain domain, List<SparsePolynomial> results) {
    RowBlock row = RowBlock.of(1);
    for (SparsePolynomial polynomial : results) {
      row = row.with(List.of(formula(domain, polynomial)));
    }
    return JobResult.of(resultColumns(), List.of(row));
  }

  private JobResult table(List<Image> images) {
    List<ResultColumn> columns =
        new ArrayList<>(List.of(ResultColumn.number("modulus", Rationals.INSTANCE)));
    columns.addAll(resultColumns());
    List<RowBlock> rows = new ArrayList<>();
    for (Image image : images) {
      RowBlock row = RowBlock.of(1, FractionArray.ofIntegers(image.ring().modulus()));
      for (int i = 0; i < columns.size() - 1; i++) {
        Formula cell =
            image.isUnlucky()
                ? Formula.word(i == 0 ? "unlucky" : "")
                : formula(image.ring(), image.results().get(i));
        row = row.with(List.of(cell));
      }
      rows.add(row);
    }
    return JobResult.of(columns, rows);
  }
}
