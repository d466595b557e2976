package io.polyeval.poly.multivariate;

import io.polyeval.poly.moduli.MultiResidues;
import io.polyeval.poly.multivariate.Operation.Image;
import io.polyeval.ring.CheckFailedException;
import io.polyeval.ring.Elements;
import io.polyeval.ring.Fraction;
import io.polyeval.ring.FractionArray;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.NotInvertibleException;
import io.polyeval.ring.Rationals;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.plain.FaultSite;
import io.polyeval.ring.residues.Primes;
import io.polyeval.ring.residues.RationalReconstruction;
import io.polyeval.ring.residues.ResidueSystem;
import io.polyeval.simd.Grid;
import io.polyeval.simd.Modulus;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.PrimitiveIterator;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * An {@link Operation} over the rationals, from its images under primes. Sums and products take the
 * primes that a bound asks for. A division doubles their number until the fractions that it
 * rebuilds pass the check.
 */
public final class ExactArithmetic {
  /** Every prime has more bits than this. */
  private static final int PRIME_BITS = Modulus.MAX_BITS - 1;

  /** Rebuilt fractions that are wrong this often are no accident. */
  private static final int MAX_WRONG_ROUNDS = 3;

  private final Operation operation;
  private final SparsePolynomial givenLeft;
  private final SparsePolynomial givenRight;
  private final SparsePolynomial left;
  private final SparsePolynomial right;
  private final BigInteger leftScale;
  private final BigInteger rightScale;

  /**
   * Takes polynomials with fractions as coefficients, none of them zero.
   *
   * @throws NotInvertibleException for a division by zero
   */
  public ExactArithmetic(Operation operation, SparsePolynomial a, SparsePolynomial b) {
    if (operation == Operation.DIV && b.size() == 0) {
      throw new NotInvertibleException("division by zero");
    }
    this.operation = operation;
    givenLeft = a;
    givenRight = b;
    BigInteger x = fractions(a).commonDenominator();
    BigInteger y = fractions(b).commonDenominator();
    boolean sum = operation == Operation.ADD || operation == Operation.SUB;
    leftScale = sum ? x.divide(x.gcd(y)).multiply(y) : x;
    rightScale = sum ? leftScale : y;
    left = a.with(FractionArray.ofIntegers(fractions(a).scaledBy(leftScale)));
    right = b.with(FractionArray.ofIntegers(fractions(b).scaledBy(rightScale)));
  }

  /** Returns the primes in the order in which they are tried. */
  static LongStream primes() {
    return Primes.below(1L << Modulus.MAX_BITS);
  }

  private static FractionArray fractions(SparsePolynomial polynomial) {
    return (FractionArray) polynomial.coefficients();
  }

  /** Returns the operands with their denominators cleared: what the images are taken of. */
  public List<SparsePolynomial> operands() {
    return List.of(left, right);
  }

  /** Returns the number of primes in the first round, which is the only one but for a division. */
  public int primeCount() {
    long x = widest(left);
    long y = widest(right);
    long bits =
        switch (operation) {
          case ADD, SUB -> Math.max(x, y) + 1;
          case MUL -> x + y + BigInteger.valueOf(Math.min(left.size(), right.size())).bitLength();
          case DIV -> 2 * (x + y + PRIME_BITS);
        };
    return (int) ((bits + 1) / PRIME_BITS + 1);
  }

  private static int widest(SparsePolynomial integers) {
    return IntStream.range(0, integers.size())
        .map(i -> fractions(integers).numerator(i).bitLength())
        .max()
        .orElse(0);
  }

  /**
   * Returns the checked result, or quotient and remainder.
   *
   * @param images applies the operation to {@link #operands} under some primes, perhaps elsewhere
   */
  public List<SparsePolynomial> compute(Function<List<IntegersMod>, List<Image>> images) {
    PrimitiveIterator.OfLong primes = primes().iterator();
    List<Image> lucky = new ArrayList<>();
    int wrongRounds = 0;
    for (int wanted = primeCount(); ; wanted *= 2) {
      while (lucky.size() < wanted) {
        List<IntegersMod> next = new ArrayList<>();
        while (lucky.size() + next.size() < wanted) {
          next.add(IntegersMod.of(primes.nextLong()));
        }
        images.apply(next).stream().filter(image -> !image.isUnlucky()).forEach(lucky::add);
      }
      Optional<List<SparsePolynomial>> results = rebuild(lucky);
      if (results.isPresent()
          && IdentityCheck.holdsExactly(operation, givenLeft, givenRight, results.get())) {
        return results.get();
      }
      wrongRounds += results.isPresent() ? 1 : 0;
      if (operation != Operation.DIV || wrongRounds == MAX_WRONG_ROUNDS) {
        throw new CheckFailedException("the exact result is wrong under spare primes");
      }
    }
  }

  private Optional<List<SparsePolynomial>> rebuild(List<Image> images) {
    ResidueSystem system =
        ResidueSystem.of(images.stream().mapToLong(i -> i.ring().modulus().longValue()).toArray());
    List<SparsePolynomial> results = new ArrayList<>();
    for (int which = 0; which < images.get(0).results().size(); which++) {
      int index = which;
      SparsePolynomial integers =
          lift(system, images.stream().map(i -> i.results().get(index)).toList());
      Optional<FractionArray> values =
          operation == Operation.DIV
              ? RationalReconstruction.of(
                  fractions(integers).scaledBy(BigInteger.ONE), system.product())
              : Optional.of(fractions(integers));
      if (values.isEmpty()) {
        return Optional.empty();
      }
      Elements coefficients = FaultSite.POLYNOMIAL.pass(scaled(values.get(), which));
      results.add(integers.with(coefficients).withoutZeros());
    }
    return Optional.of(results);
  }

  /** Undoes the clearing of denominators: sa = q(tb) + r gives a = (qt/s) b + r/s. */
  private Elements scaled(FractionArray values, int which) {
    Fraction factor =
        new Fraction(
            operation == Operation.DIV && which == 0 ? rightScale : BigInteger.ONE,
            operation == Operation.MUL ? leftScale.multiply(rightScale) : leftScale);
    if (factor.equals(Fraction.ONE)) {
      return values;
    }
    Elements.Builder builder = Rationals.INSTANCE.builder();
    IntStream.range(0, values.size()).forEach(i -> builder.add(values.get(i).multiply(factor)));
    return builder.build();
  }

  /** Joins images by the Chinese remainder theorem. A term that an image lacks is zero there. */
  private static SparsePolynomial lift(ResidueSystem system, List<SparsePolynomial> images) {
    int variables = images.get(0).variables();
    int[] all = images.get(0).exponents();
    for (SparsePolynomial image : images) {
      all = Arrays.equals(all, image.exponents()) ? all : union(all, image.exponents(), variables);
    }
    int count = all.length / variables;
    double[] residues = new double[MultiResidues.entries((long) count * images.size())];
    for (int row = 0; row < images.size(); row++) {
      SparsePolynomial image = images.get(row);
      long[] words = ((WordArray) image.coefficients()).words();
      for (int term = 0, at = 0; term < words.length; at++) {
        if (words.length == count || compare(all, at, image.exponents(), term, variables) == 0) {
          residues[row * count + at] = (double) words[term++];
        }
      }
    }
    BigInteger[] integers = system.fromResidues(new Grid(residues, 0, count), count);
    return new SparsePolynomial(variables, all, FractionArray.ofIntegers(integers));
  }

  private static int[] union(int[] a, int[] b, int variables) {
    int[] all = new int[a.length + b.length];
    int count = 0;
    for (int i = 0, j = 0; i * variables < a.length || j * variables < b.length; count++) {
      int order =
          i * variables == a.length
              ? -1
              : j * variables == b.length ? 1 : compare(a, i, b, j, variables);
      System.arraycopy(
          order > 0 ? a : b, (order > 0 ? i : j) * variables, all, count * variables, variables);
      i += order >= 0 ? 1 : 0;
      j += order <= 0 ? 1 : 0;
    }
    return Arrays.copyOf(all, count * variables);
  }

  private static int compare(int[] a, int i, int[] b, int j, int variables) {
    return Arrays.compare(
        a, i * variables, (i + 1) * variables, b, j * variables, (j + 1) * variables);
  }
}
