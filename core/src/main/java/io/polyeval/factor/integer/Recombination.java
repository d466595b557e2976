package io.polyeval.factor.integer;

import io.polyeval.factor.residue.FieldPolynomials;
import io.polyeval.ring.CheckFailedException;
import io.polyeval.ring.WordArray;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Finds the factors of f over Z from <em>pieces</em>: coprime factors modulo p such that every true
 * factor is a product of some. A piece that lifts to a true factor is therefore irreducible, and so
 * is f if one piece is left. Pieces are joined where the {@link KnapsackLattice} shows that no true
 * factor parts them. Its knapsacks are coefficients of f g'/g, which add up over products and are
 * small for a true g (Belabas, van Hoeij, Klüners and Steel).
 */
final class Recombination {
  /** The first precision gives the best knapsack this many bits, and more for each piece. */
  private static final int FIRST_BITS = 48;

  private static final double BITS_PER_PIECE = 1.5;

  /** Beyond one for each piece, so many knapsacks are tried; each doubling doubles them too. */
  private static final int SPARE_KNAPSACKS = 8;

  private final FieldPolynomials field;
  private final PrimePowers powers;
  private final List<IntegerPolynomial> found = new ArrayList<>();

  /** What is left to factor, and the precision that is known to be needed. */
  private record Rest(IntegerPolynomial f, List<WordArray> pieces, int digits) {}

  private Recombination(FieldPolynomials field) {
    this.field = field;
    powers = new PrimePowers(field.prime().intValueExact());
  }

  /** Takes a primitive, square-free f whose constant is not zero, and its monic factors mod p. */
  static List<IntegerPolynomial> of(
      IntegerPolynomial f, FieldPolynomials field, List<WordArray> factors) {
    Recombination search = new Recombination(field);
    Rest rest = new Rest(f, factors, 0);
    while (rest.pieces.size() > 1) {
      rest = search.withFewerPieces(rest);
    }
    if (!rest.pieces.isEmpty()) {
      search.found.add(rest.f);
    }
    return search.found;
  }

  /** Doubles the precision until pieces are found to be factors, or to belong together. */
  private Rest withFewerPieces(Rest rest) {
    IntegerPolynomial f = rest.f;
    int count = rest.pieces.size();
    HenselTree tree = new HenselTree(f, field, powers, rest.pieces);
    DerivativeBounds bounds = new DerivativeBounds(f);
    KnapsackLattice lattice = new KnapsackLattice(count);
    int digits = powers.digitsFor(bounds.leastBits() + FIRST_BITS + BITS_PER_PIECE * count);
    digits = Math.max(digits, rest.digits);
    // The method is proven to end at a precision of the order of n(n + bits).
    double mostDigits = 4.0 * f.degree() * f.factorBits() + 2 * digits;
    for (long knapsacks = (long) count + SPARE_KNAPSACKS; digits < mostDigits; knapsacks *= 2) {
      List<PadicPolynomial> lifted = tree.lift(digits);
      Rest smaller = withoutTrueFactors(f, lifted, digits);
      if (smaller.pieces.size() < count) {
        return smaller;
      }
      addKnapsacks(lattice, tree, bounds, knapsacks, digits);
      List<List<Integer>> groups = lattice.groups();
      if (groups.size() < count && groups.size() <= lattice.rank()) {
        List<PadicPolynomial> joined = new ArrayList<>();
        for (List<Integer> group : groups) {
          joined.add(PadicPolynomial.product(group.stream().map(lifted::get).toList(), digits));
        }
        return withoutTrueFactors(f, joined, digits);
      }
      digits *= 2;
    }
    throw new CheckFailedException("the factors modulo a prime do not combine to true factors");
  }

  /** The smallest coefficients lie at the two ends of the n. */
  private void addKnapsacks(
      KnapsackLattice lattice, HenselTree tree, DerivativeBounds bounds, long count, int digits) {
    BigInteger modulus = powers.power(digits);
    int bits = modulus.bitLength() - 1;
    int[] chosen = bounds.smallest(count, bits - KnapsackLattice.MIN_BITS);
    int n = bounds.length();
    int lowEnd = IntStream.of(chosen).filter(j -> j < n / 2).max().orElse(-1) + 1;
    int highStart = IntStream.of(chosen).filter(j -> j >= n / 2).min().orElse(n);
    List<PadicPolynomial> low = lowEnd == 0 ? List.of() : tree.lowDerivatives(lowEnd);
    List<PadicPolynomial> high = highStart == n ? List.of() : tree.highDerivatives(n - highStart);
    for (int i = 0; i < chosen.length && lattice.rank() > 1; i++) {
      int j = chosen[i];
      BigInteger[] numbers =
          (j < lowEnd ? low : high)
              .stream()
                  .map(g -> g.coefficient(powers, j < lowEnd ? j : j - highStart))
                  .toArray(BigInteger[]::new);
      lattice.add(numbers, modulus, (int) (bits - bounds.bits(j)));
    }
  }

  /** Divides f by the lifted pieces that are true factors. */
  private Rest withoutTrueFactors(IntegerPolynomial f, List<PadicPolynomial> lifted, int digits) {
    Rest whole = new Rest(f, lifted.stream().map(PadicPolynomial::residues).toList(), 2 * digits);
    if (lifted.size() == 1) {
      return whole;
    }
    TrialDivision division = new TrialDivision(f);
    PadicPolynomial leading = PadicPolynomial.of(powers, digits, f.leading());
    List<IntegerPolynomial> factors = new ArrayList<>();
    List<WordArray> others = new ArrayList<>();
    for (PadicPolynomial piece : lifted) {
      candidate(piece, leading)
          .filter(division::mayDivide)
          .ifPresentOrElse(factors::add, () -> others.add(piece.residues()));
    }
    Optional<IntegerPolynomial> quotient =
        factors.isEmpty() ? Optional.empty() : division.quotient(factors);
    if (quotient.isEmpty()) {
      return whole;
    }
    found.addAll(factors);
    return new Rest(quotient.get(), others, 0);
  }

  /** A true factor, scaled to the leading coefficient of f, leaves the top digit free at last. */
  private Optional<IntegerPolynomial> candidate(PadicPolynomial piece, PadicPolynomial leading) {
    int digits = piece.precision;
    if (!piece.times(leading, digits, 0, 1).hasZeroDigits(digits - 1, digits)) {
      return Optional.empty();
    }
    PadicPolynomial scaled = piece.times(leading, digits);
    if (!scaled.hasZeroDigits(digits - 1, digits)) {
      return Optional.empty();
    }
    BigInteger[] coefficients = new BigInteger[scaled.length];
    for (int i = 0; i < coefficients.length; i++) {
      coefficients[i] = scaled.coefficient(powers, i);
    }
    return Optional.of(IntegerPolynomial.of(coefficients).primitive());
  }
}
