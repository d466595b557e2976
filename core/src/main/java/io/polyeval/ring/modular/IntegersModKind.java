package io.polyeval.ring.modular;

import io.polyeval.ring.Elements;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.NotInvertibleException;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.batch.BatchRing;
import io.polyeval.ring.batch.Scope;
import io.polyeval.ring.kind.BatchCost;
import io.polyeval.ring.kind.DirectEvaluator;
import io.polyeval.ring.kind.MatrixCost;
import io.polyeval.ring.kind.ModularKind;
import io.polyeval.ring.limbs.LongModulusEvaluator;
import io.polyeval.ring.matrix.MatrixRing;
import io.polyeval.ring.residues.SmallPrimeResidues;
import io.polyeval.ring.schoolbook.SchoolbookFoot;
import io.polyeval.ring.word.WordEvaluators;
import io.polyeval.simd.Simd;
import io.polyeval.support.Counts;
import java.math.BigInteger;
import java.util.Optional;
import java.util.function.Supplier;

/** The kind of Z/M. */
public record IntegersModKind(IntegersMod domain) implements ModularKind {
  /** What the written-out Chinese remaindering of one word costs beside the general one. */
  private static final double WRITTEN_OUT = 0.7;

  @Override
  public IntegersMod base() {
    return domain;
  }

  @Override
  public Optional<WordArray> definingPolynomial() {
    return Optional.empty();
  }

  @Override
  public BatchRing batches(long size, long terms) {
    return ResidueRings.of(domain, size, terms);
  }

  @Override
  public BatchCost cost(long size, long terms) {
    int primes = ResidueRings.primes(domain, size, terms);
    double reduction = primes * (BatchCost.TERM * (1.25 * primes + 2) + BatchCost.PASSES);
    int planes = Math.max(1, primes);
    return domain.width() == 1 && Simd.obstacle().isEmpty()
        ? new BatchCost(
            planes, 1, primes == 0, WRITTEN_OUT * reduction, SchoolbookFoot.levels(planes))
        : new BatchCost(planes, 1, primes == 0, reduction);
  }

  @Override
  public Optional<DirectEvaluator> directEvaluator() {
    return domain.width() > 1
        ? Optional.of(new LongModulusEvaluator(domain))
        : WordEvaluators.of(domain.modulus());
  }

  @Override
  public Elements inverse(Elements element) {
    BigInteger value = ((WordArray) element).get(0);
    try {
      return domain.builder().add(value.modInverse(domain.modulus())).build();
    } catch (ArithmeticException e) {
      throw new NotInvertibleException(value + " has no inverse modulo " + domain.modulus());
    }
  }

  @Override
  public Supplier<MatrixRing> matrices(long terms) {
    if (OnePlaneMatrices.pieces(domain) > 0) {
      return () -> new OnePlaneMatrices(domain.modulus().longValueExact());
    }
    MatrixRing ring = new ManyPlaneMatrices(new SmallPrimeResidues(domain, terms));
    return () -> ring;
  }

  @Override
  public MatrixCost matrixCost(long terms) {
    int pieces = OnePlaneMatrices.pieces(domain);
    int planes = pieces > 0 ? 1 : SmallPrimeResidues.primes(domain, terms).length;
    return new MatrixCost(planes, Math.max(pieces, planes));
  }

  @Override
  public Optional<Elements> directProduct(Elements a, Elements b) {
    WordArray longer = (WordArray) (a.size() < b.size() ? b : a);
    WordArray shorter = (WordArray) (a.size() < b.size() ? a : b);
    int size = Counts.powerOfTwo((long) a.size() + b.size() - 1);
    try (Scope scope = Scope.open()) {
      return LopsidedProduct.of(domain, longer, shorter)
          .or(() -> Optional.of(((ResidueRing) batches(size, shorter.size())).product(a, b)));
    }
  }
}
