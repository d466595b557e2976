package io.polyeval.cli.command;

import io.polyeval.cli.option.MatrixOptions;
import io.polyeval.cli.option.RingOptions;
import io.polyeval.cli.option.TableOptions;
import io.polyeval.input.Table;
import io.polyeval.input.fault.InputException;
import io.polyeval.matrix.SquareMatrix;
import io.polyeval.ring.Domain;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.residues.Primes;
import io.polyeval.spark.matrix.MinpolyJob;
import io.polyeval.spark.runtime.JobSession;
import io.polyeval.spark.runtime.PlannedJob;
import io.polyeval.spark.source.VectorSource;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The command {@code minpoly}. */
@Command(
    name = "minpoly",
    description = "Find the minimal polynomial of a matrix, or that which annihilates each vector.")
public final class MinpolyCommand extends JobCommand {
  @Mixin private final MatrixOptions inputs = new MatrixOptions();

  @Option(names = "--unit-vectors", description = "Take the unit vectors.")
  private boolean unitVectors;

  @Mixin private final RingOptions ring = new RingOptions();
  @Mixin private final TableOptions tables = new TableOptions();

  @Override
  public void validate() {
    ring.validate();
    ring.refuseExtension("minpoly");
    ring.refuseFloat("minpoly");
    if (unitVectors && inputs.hasVectors()) {
      throw new InputException("give --vectors or --unit-vectors, not both");
    }
  }

  @Override
  public PlannedJob plan(JobSession session) {
    Table table = inputs.openMatrix(tables, session);
    Optional<Table> vectors = inputs.openVectors(tables, session);
    List<Table> all = Stream.concat(Stream.of(table), vectors.stream()).toList();
    tables.requireColumns(all);
    Domain domain = ring.domain(all);
    if (domain instanceof IntegersMod integers && !Primes.isPrime(integers.modulus())) {
      throw new InputException(
          "minpoly needs a prime modulus, but " + integers.modulus() + " is composite");
    }
    SquareMatrix a = MatrixOptions.read(table, domain);
    if (vectors.isPresent()) {
      return MinpolyJob.ofVectors(session, a, VectorSource.rows(session, vectors.get(), a));
    }
    return unitVectors
        ? MinpolyJob.ofVectors(session, a, VectorSource.units(session, a))
        : MinpolyJob.ofMatrix(session, a);
  }
}
