package io.polyeval.cli.option;

import io.polyeval.input.fault.InputException;
import io.polyeval.input.formats.MatrixData;
import io.polyeval.matrix.SquareMatrix;
import io.polyeval.ring.Domain;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.registry.Rings;
import io.polyeval.ring.residues.Primes;
import java.math.BigInteger;
import java.util.Optional;
import picocli.CommandLine.Option;

/** The option {@code --matrix}. */
public class SquareMatrixOption {
  @Option(
      names = "--matrix",
      required = true,
      paramLabel = "PATH",
      description = "The square matrix A.")
  private InputPath.OfRows matrix = new InputPath.OfRows("");

  /** Reads A. */
  public final SquareMatrix matrix(CommandInputs inputs) {
    Domain domain = inputs.domain();
    MatrixData data = inputs.table(matrix).squareMatrix(domain);
    return data instanceof MatrixData.Sparse sparse
        ? SquareMatrix.sparse(
            domain, data.rows(), sparse.rowOf(), sparse.columnOf(), sparse.entries())
        : SquareMatrix.dense(domain, data.rows(), data.dense());
  }

  /** Reads A for a command that divides, and so refuses a composite modulus. */
  public final SquareMatrix overField(String command, CommandInputs inputs) {
    Optional<BigInteger> modulus =
        Rings.kind(inputs.domain()).asIntegersMod().map(IntegersMod::modulus);
    if (modulus.isPresent() && !Primes.isPrime(modulus.get())) {
      throw new InputException(
          command + " needs a prime modulus, but " + modulus.get() + " is composite");
    }
    return matrix(inputs);
  }
}
