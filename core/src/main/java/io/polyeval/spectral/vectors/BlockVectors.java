package io.polyeval.spectral.vectors;

import io.polyeval.matrix.check.FreivaldsCheck;
import io.polyeval.matrix.horner.IntegerHorner;
import io.polyeval.matrix.storage.Denominators;
import io.polyeval.matrix.storage.StoredMatrix;
import io.polyeval.ring.CheckFailedException;
import io.polyeval.ring.Elements;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.NotInvertibleException;
import io.polyeval.ring.plain.FaultSite;
import io.polyeval.ring.registry.Rings;
import io.polyeval.spectral.check.EigenvectorCheck;
import io.polyeval.spectral.check.ProjectorCheck;
import io.polyeval.spectral.field.PrimaryFactor;
import io.polyeval.spectral.lift.PrimeImage;
import io.polyeval.spectral.lift.PrimeLifting;
import io.polyeval.spectral.lift.ScaledIntegers;
import io.polyeval.spectral.work.Labour;
import io.polyeval.spectral.work.SpectralCosts;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** The eigenvectors or the projectors of a matrix whose factors are known, lifted and checked. */
public final class BlockVectors implements PrimeLifting.Computation {
  private static final long serialVersionUID = 1;

  /** A residue of the result is computed, arranged, joined and checked, each in a copy. */
  private static final int COPIES = 4;

  /**
   * Results are quotients of determinants with a few times n^2 log |A| bits. A prime for each of
   * those bits, and this many for unlucky ones, run out only if an image is wrong.
   */
  private static final int SPARE_PRIMES = 1000;

  /** What is computed for each factor. */
  public enum Wanted {
    EIGENVECTORS,
    NORMALIZED_EIGENVECTORS,
    PROJECTORS
  }

  private final StoredMatrix matrix;
  private final List<PrimaryFactor> factors;
  private final Wanted wanted;

  /** A prime that divides this is of no use. */
  private final BigInteger denominators;

  public BlockVectors(StoredMatrix matrix, List<PrimaryFactor> factors, Wanted wanted) {
    this.matrix = matrix;
    this.factors = factors;
    this.wanted = wanted;
    denominators = matrix.isExact() ? Denominators.of(matrix.entries()) : BigInteger.ONE;
  }

  /** Returns a rough time for all of {@link #compute}. */
  public double seconds() {
    return SpectralCosts.whole(matrix) / SpectralCosts.steps(matrix, matrix.size()) * onePrime();
  }

  private double onePrime() {
    int size = matrix.size();
    return wanted == Wanted.PROJECTORS
        ? SpectralCosts.products(matrix, Math.min(size, 2 * Math.sqrt(size) * factors.size()))
        : SpectralCosts.steps(matrix, 2.0 * size) + SpectralCosts.products(matrix, 1);
  }

  /** Returns for each factor its vectors, or the rows of its projector, one after the other. */
  public List<Elements> compute(Labour labour) {
    double squares = wanted == Wanted.PROJECTORS ? factors.size() : 1;
    long entryBytes = matrix.isExact() ? Long.BYTES : Rings.kind(matrix.domain()).elementBytes();
    labour.require(
        "the result for a block of " + matrix.size() + " rows",
        (squares + 1) * matrix.size() * matrix.size() * COPIES * entryBytes);
    List<Elements> found =
        (matrix.isExact() ? lifted(labour) : modular(labour))
            .stream().map(FaultSite.SPECTRUM::pass).toList();
    if (wanted == Wanted.PROJECTORS) {
      ProjectorCheck.verify(matrix, factors, found);
    } else {
      EigenvectorCheck.verify(matrix, factors, found, wanted == Wanted.NORMALIZED_EIGENVECTORS);
    }
    return found;
  }

  private List<Elements> modular(Labour labour) {
    return List.copyOf(
        under(Rings.modular(matrix.domain()).base(), labour)
            .orElseThrow(() -> new CheckFailedException("the vectors contradict the Jordan blocks"))
            .pieces());
  }

  private List<Elements> lifted(Labour labour) {
    double height = Math.pow(matrix.size(), 2) * (Math.max(0, Denominators.growth(matrix)) + 2);
    LongStream primes = IntegerHorner.primes(matrix.size()).limit(SPARE_PRIMES + (long) height);
    List<ScaledIntegers> pieces = new PrimeLifting(this, primes, onePrime(), labour).run();
    return IntStream.range(0, pieces.size())
        .<Elements>mapToObj(
            i ->
                wanted == Wanted.EIGENVECTORS
                    ? pieces.get(i).primitive(matrix.size() * factors.get(i).degree())
                    : pieces.get(i).fractions())
        .toList();
  }

  @Override
  public Optional<PrimeImage> under(IntegersMod field, Labour labour) {
    if (denominators.mod(field.modulus()).signum() == 0) {
      return Optional.empty();
    }
    StoredMatrix image = matrix.with(field, FreivaldsCheck.reduce(matrix.entries(), field));
    List<PrimaryFactor> reduced = PrimaryFactor.reduce(factors, field);
    try {
      return wanted == Wanted.PROJECTORS
          ? Optional.of(FieldProjectors.of(image, reduced, labour))
          : FieldEigenvectors.of(image, reduced, wanted == Wanted.NORMALIZED_EIGENVECTORS, labour);
    } catch (NotInvertibleException unlucky) {
      return Optional.empty();
    }
  }
}
