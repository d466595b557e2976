package io.polyeval.spectral.blocks;

import io.polyeval.matrix.check.FreivaldsCheck;
import io.polyeval.matrix.storage.Denominators;
import io.polyeval.matrix.storage.StoredMatrix;
import io.polyeval.ring.CheckFailedException;
import io.polyeval.ring.Elements;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.plain.FaultSite;
import io.polyeval.ring.plain.PlainRing;
import io.polyeval.ring.plain.SparePrimes;
import io.polyeval.ring.registry.Rings;
import io.polyeval.spectral.check.PowerProductCheck;
import io.polyeval.spectral.field.CyclicDecomposition;
import io.polyeval.spectral.field.PrimaryFactor;
import io.polyeval.spectral.field.ShortPolynomials;
import io.polyeval.spectral.work.Labour;
import io.polyeval.spectral.work.SpectralCosts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Finds the sizes of Jordan blocks. The minimal polynomials of the diagonal blocks give all factors
 * f, and the sizes are the powers of f in the invariant factors.
 *
 * <p>An exact matrix shows those under a prime that keeps the factors coprime. The multiplicities
 * are then right. Such a prime may still break Jordan blocks up, but never join them; so unless the
 * minimal polynomial leaves only one choice, the longest blocks under several random primes count.
 */
public final class JordanStructure {
  /** A prime is unlucky with a chance far below a half, so this many mean a fault. */
  private static final int MAX_SCOUTS = 40;

  /** Sizes pass their fault site as elements of this ring. */
  private static final IntegersMod SIZES = IntegersMod.of(Integer.MAX_VALUE);

  private final StoredMatrix matrix;
  private final Labour labour;

  /** Each factor, with its powers in the minimal polynomials of the diagonal blocks. */
  private final Map<Elements, List<Integer>> powers = new LinkedHashMap<>();

  private final boolean oneBlock;

  private JordanStructure(StoredMatrix matrix, List<Map<Elements, Integer>> found, Labour labour) {
    this.matrix = matrix;
    this.labour = labour;
    oneBlock = found.size() == 1;
    for (Map<Elements, Integer> own : found) {
      own.forEach((f, power) -> powers.computeIfAbsent(f, key -> new ArrayList<>()).add(power));
    }
  }

  /** Returns the factors of a matrix with their Jordan blocks. */
  public static List<PrimaryFactor> of(StoredMatrix matrix, Labour labour) {
    List<Map<Elements, Integer>> found =
        labour.share(
            DiagonalBlock.triangular(matrix).stream().map(DiagonalBlock::matrix).toList(),
            SpectralCosts::whole,
            (block, own) ->
                BlockPolynomials.factors(
                    block.domain(), BlockPolynomials.minimal(block, own), own));
    return new JordanStructure(matrix, found, labour).find();
  }

  /** The same, given the minimal polynomial. */
  static List<PrimaryFactor> of(StoredMatrix matrix, Elements minimal, Labour labour) {
    Map<Elements, Integer> factors = BlockPolynomials.factors(matrix.domain(), minimal, labour);
    return new JordanStructure(matrix, List.of(factors), labour).find();
  }

  private List<PrimaryFactor> find() {
    List<PrimaryFactor> single = new ArrayList<>();
    powers.forEach((f, own) -> single.add(new PrimaryFactor(f, List.of(Collections.max(own)))));
    if (single.stream().mapToInt(f -> f.degree() * f.exponent()).sum() == matrix.size()) {
      return single; // the minimal polynomial has degree n
    }
    if (matrix.isModular()) {
      return under(Rings.modular(matrix.domain()).base(), single)
          .orElseThrow(() -> new CheckFailedException("the invariant factors are wrong"));
    }
    // Below n^3 times the growth lie the bits of a minor of each f(A)^k together.
    double bits = 2 * Math.pow(matrix.size(), 3) * (Math.max(0, Denominators.growth(matrix)) + 1);
    int missing = Math.max(2, SparePrimes.countFor(bits));
    List<PrimaryFactor> best = new ArrayList<>();
    for (int attempt = 0; attempt < MAX_SCOUTS; attempt++) {
      IntegersMod field = labour.scouts().get();
      Optional<List<PrimaryFactor>> found =
          keepsApart(field, single) ? under(field, single) : Optional.empty();
      if (found.isPresent()) {
        keepLongest(best, found.get());
        if (--missing == 0 || best.stream().allMatch(this::isCertain)) {
          return best;
        }
      }
    }
    throw new CheckFailedException("no prime shows the Jordan blocks");
  }

  private boolean keepsApart(IntegersMod field, List<PrimaryFactor> factors) {
    return Denominators.of(matrix.entries()).mod(field.modulus()).signum() != 0
        && BlockPolynomials.areCoprime(field, PrimaryFactor.reduce(factors, field));
  }

  /** With the largest block e of m rows known, e = 1 or m - e &le; 1 leaves no other partition. */
  private boolean isCertain(PrimaryFactor f) {
    return f.blocks().size() == 1
        || (oneBlock && (f.exponent() == 1 || f.multiplicity() - f.exponent() == 1));
  }

  private static void keepLongest(List<PrimaryFactor> best, List<PrimaryFactor> found) {
    if (best.isEmpty()) {
      best.addAll(found);
    }
    for (int i = 0; i < best.size(); i++) {
      if (Arrays.compare(sizes(found.get(i)), sizes(best.get(i))) > 0) {
        best.set(i, found.get(i));
      }
    }
  }

  private static int[] sizes(PrimaryFactor f) {
    return f.blocks().stream().mapToInt(Integer::intValue).toArray();
  }

  /** Gives nothing if the invariant factors are no products of the factors, or too short. */
  private Optional<List<PrimaryFactor>> under(IntegersMod field, List<PrimaryFactor> least) {
    PlainRing ring = PlainRing.of(field);
    List<WordArray> invariants =
        CyclicDecomposition.invariantFactors(
            matrix.with(field, FreivaldsCheck.reduce(matrix.entries(), field)), labour);
    List<WordArray> factors =
        PrimaryFactor.reduce(least, field).stream().map(PrimaryFactor::residues).toList();
    List<WordArray> rests = new ArrayList<>(invariants);
    List<PrimaryFactor> found = new ArrayList<>();
    for (int i = 0; i < factors.size(); i++) {
      List<Integer> sizes = removePowers(ring, rests, factors.get(i));
      if (sizes.isEmpty() || sizes.get(0) < least.get(i).exponent()) {
        return Optional.empty();
      }
      found.add(new PrimaryFactor(least.get(i).polynomial(), passed(sizes)));
    }
    if (rests.stream().anyMatch(rest -> rest.size() > 1)) {
      return Optional.empty();
    }
    PowerProductCheck.verify(
        field,
        invariants,
        factors,
        (j, i) -> j < found.get(i).blocks().size() ? found.get(i).blocks().get(j) : 0);
    return Optional.of(found);
  }

  /** Divides each polynomial by f as often as it goes, and returns those counts up to a zero. */
  private static List<Integer> removePowers(PlainRing ring, List<WordArray> rests, WordArray f) {
    List<Integer> counts = new ArrayList<>();
    for (int j = 0; j < rests.size(); j++) {
      int count = 0;
      for (Optional<WordArray> next = ShortPolynomials.quotient(ring, rests.get(j), f);
          next.isPresent();
          next = ShortPolynomials.quotient(ring, next.get(), f)) {
        rests.set(j, next.get());
        count++;
      }
      if (count == 0) {
        break;
      }
      counts.add(count);
    }
    return counts;
  }

  private static List<Integer> passed(List<Integer> sizes) {
    WordArray numbers =
        (WordArray)
            FaultSite.SPECTRUM.pass(SIZES.elements(sizes.stream().mapToLong(s -> s).toArray()));
    return IntStream.range(0, numbers.size()).mapToObj(i -> numbers.get(i).intValue()).toList();
  }
}
