package io.polyeval.multipoint.exact;

import io.polyeval.multipoint.check.ExactCheck;
import io.polyeval.multipoint.engine.SampleClash;
import io.polyeval.multipoint.modular.Lagrange;
import io.polyeval.ring.CheckFailedException;
import io.polyeval.ring.Elements;
import io.polyeval.ring.FractionArray;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.Rationals;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.kind.ModularKind;
import io.polyeval.ring.plain.FaultSite;
import io.polyeval.ring.registry.Rings;
import io.polyeval.ring.residues.FractionResidues;
import io.polyeval.ring.residues.RationalReconstruction;
import io.polyeval.ring.residues.ResidueSystem;
import io.polyeval.simd.Grid;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.PrimitiveIterator;
import java.util.stream.LongStream;

/**
 * Interpolation over the rationals: under twice as many primes each round, until the fractions that
 * the residues suggest take every value exactly. So a small answer is cheap at any number of
 * samples.
 */
public final class ExactInterpolation {
  private ExactInterpolation() {}

  /** Takes at least one sample, at distinct points. */
  public static Elements interpolate(FractionArray x, FractionArray y) {
    BigInteger denominators = x.commonDenominator().multiply(y.commonDenominator());
    PrimitiveIterator.OfLong candidates = FractionResidues.primesAvoiding(denominators).iterator();
    List<Long> primes = new ArrayList<>();
    List<WordArray> images = new ArrayList<>();
    double enough = enoughBits(x, y);
    for (int round = 2; ; round = Math.max(2, primes.size())) {
      long[] next = LongStream.generate(candidates::nextLong).limit(round).toArray();
      FractionResidues points = new FractionResidues(next, x);
      FractionResidues values = new FractionResidues(next, y);
      for (int i = 0; i < round; i++) {
        try {
          ModularKind field = Rings.modular(IntegersMod.of(next[i]));
          images.add(
              (WordArray)
                  Lagrange.interpolate(field, points.modulo(i), values.modulo(i)).polynomial());
          primes.add(next[i]);
        } catch (SampleClash unlucky) {
          // Two points meet modulo this prime; the next round takes others.
        }
      }
      if (primes.isEmpty()) {
        continue;
      }
      ResidueSystem system = ResidueSystem.of(primes.stream().mapToLong(p -> p).toArray());
      Optional<FractionArray> guess = reconstruct(system, images);
      if (guess.isPresent()
          && new ExactEngine(Rationals.INSTANCE).evaluate(guess.get(), x).equals(y)) {
        Elements polynomial = FaultSite.POLYNOMIAL.pass(guess.get().trimmed());
        ExactCheck.verify(List.of(polynomial), x, List.of(y));
        return polynomial;
      }
      if (system.product().bitLength() > enough) {
        throw new CheckFailedException("the interpolated polynomial misses a sample");
      }
    }
  }

  /** By Cramer's rule, n times the bits of all samples bound the answer; this is well past it. */
  private static double enoughBits(FractionArray x, FractionArray y) {
    return 4.0 * Byte.SIZE * x.size() * (double) (x.bytes() + y.bytes());
  }

  private static Optional<FractionArray> reconstruct(ResidueSystem system, List<WordArray> images) {
    int length = images.stream().mapToInt(WordArray::size).max().orElse(0);
    Grid residues = new Grid(new double[Math.multiplyExact(images.size(), length)], 0, length);
    for (int row = 0; row < images.size(); row++) {
      long[] words = images.get(row).words();
      for (int i = 0; i < words.length; i++) {
        residues.data[row * length + i] = (double) words[i];
      }
    }
    BigInteger[] lifted = length == 0 ? new BigInteger[0] : system.fromResidues(residues, length);
    return RationalReconstruction.of(lifted, system.product());
  }
}
