package io.polyeval.spectral;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.polyeval.matrix.NaiveMatrices;
import io.polyeval.matrix.SquareMatrix;
import io.polyeval.matrix.horner.IntegerHorner;
import io.polyeval.matrix.storage.Vectors;
import io.polyeval.ring.CheckFailedException;
import io.polyeval.ring.Domain;
import io.polyeval.ring.Doubles;
import io.polyeval.ring.Elements;
import io.polyeval.ring.Fraction;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.Rationals;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.plain.FaultSite;
import io.polyeval.spectral.work.Labour;
import io.polyeval.spectral.work.OutOfRoomException;
import io.polyeval.support.Workers;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Matrices built from known Jordan forms give those forms back. */
class EigenstructureTest {
  private static final Domain Q = Rationals.INSTANCE;
  private static final long MEMORY = 1L << 28;
  private static final Labour LOCAL = Labour.local(MEMORY);
  private static final Labour REMOTE = Labour.on(MEMORY, MEMORY, seconds -> NaiveMatrices.REMOTE);

  private static Eigenvalue value(Elements polynomial, Integer... blocks) {
    return new Eigenvalue(polynomial, List.of(blocks));
  }

  /** Returns some irreducible polynomials in the order of the results. */
  private static List<Elements> irreducibles(Domain domain) {
    if (domain.equals(Q)) {
      Fraction half = new Fraction(BigInteger.ONE, BigInteger.TWO);
      return List.of(
          Q.elements(-2, 1),
          Q.elements(0, 1),
          Q.builder().add(half).add(1).build(),
          Q.elements(1, 0, 1),
          Q.elements(-1, -1, 0, 1));
    }
    // The odd primes of these tests are 3 modulo 4.
    return domain.equals(IntegersMod.of(2))
        ? List.of(
            domain.elements(0, 1),
            domain.elements(1, 1),
            domain.elements(1, 1, 1),
            domain.elements(1, 1, 0, 1))
        : List.of(
            domain.elements(0, 1),
            domain.elements(1, 1),
            domain.elements(-1, 1),
            domain.elements(1, 0, 1));
  }

  private static KnownMatrix randomForm(Domain domain, Random random) {
    List<Eigenvalue> values = new ArrayList<>();
    while (values.isEmpty()) {
      for (Elements f : irreducibles(domain)) {
        List<Integer> blocks =
            random
                .ints(random.nextInt(f.size() == 2 ? 5 : 3), 1, f.size() == 2 ? 4 : 3)
                .boxed()
                .sorted(Comparator.reverseOrder())
                .toList();
        if (!blocks.isEmpty() && random.nextInt(3) > 0) {
          values.add(new Eigenvalue(f, blocks));
        }
      }
    }
    return new KnownMatrix(domain, values);
  }

  private static void assertRecovered(KnownMatrix known, SquareMatrix a, Labour labour) {
    assertThat(CharacteristicPolynomial.of(a, labour)).isEqualTo(known.characteristicPolynomial());
    Eigenstructure structure = Eigenstructure.of(a, labour);
    assertThat(structure.eigenvalues()).isEqualTo(known.eigenvalues);
    assertBases(known, structure.eigenvectors());
    List<SpectralRows> normalized = structure.normalizedEigenvectors();
    assertBases(known, normalized);
    normalized.forEach(basis -> assertReduced(known, basis));
    assertThat(structure.projectors().stream().map(EigenstructureTest::all))
        .isEqualTo(known.projectors.stream().map(known::pack).toList());
  }

  private static Elements all(SpectralRows rows) {
    return Vectors.join(IntStream.range(0, rows.count()).mapToObj(rows::row).toList());
  }

  private static void assertBases(KnownMatrix known, List<SpectralRows> bases) {
    assertThat(bases.stream().map(SpectralRows::eigenvalue)).isEqualTo(known.eigenvalues);
    for (SpectralRows basis : bases) {
      Eigenvalue value = basis.eigenvalue();
      assertThat(basis.count()).isEqualTo(value.blockSizes().size());
      assertThat(known.rank(basis)).isEqualTo(basis.count() * value.degree());
      for (int i = 0; i < basis.count(); i++) {
        assertThat(known.residual(value, basis.row(i)).trimmed().size()).isZero();
      }
    }
  }

  private static void assertReduced(KnownMatrix known, SpectralRows basis) {
    for (int i = 0, previous = -1; i < basis.count(); i++) {
      int pivot = 0;
      while (basis.entry(i, pivot).trimmed().size() == 0) {
        pivot++;
      }
      assertThat(pivot).isGreaterThan(previous);
      previous = pivot;
      for (int row = 0; row < basis.count(); row++) {
        assertThat(basis.entry(row, pivot).trimmed())
            .isEqualTo(known.domain.elements(row == i ? 1 : 0).trimmed());
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"Q", "2", "3", "7", "2^31-1", "2^61-1", "2^64-189", "2^127-1"})
  void randomJordanFormsComeBack(String ring) {
    Random random = new Random(ring.hashCode());
    for (int trial = 0; trial < 6; trial++) {
      KnownMatrix known = randomForm(NaiveMatrices.over(ring).domain(), random);
      known.sheared(trial % 3 == 0 ? known.size / 3 : 3 * known.size, random);
      assertRecovered(
          known, trial % 2 == 0 ? known.dense() : known.sparse(), trial % 4 == 1 ? REMOTE : LOCAL);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"Q", "2"})
  void theSmallestAndPlainestMatrices(String ring) {
    Domain domain = NaiveMatrices.over(ring).domain();
    for (Eigenvalue value :
        List.of(
            value(domain.elements(0, 1), 1),
            value(domain.elements(0, 1), 1, 1, 1),
            value(domain.elements(-1, 1), 1, 1),
            value(domain.elements(0, 1), 5))) {
      KnownMatrix known = new KnownMatrix(domain, List.of(value));
      assertRecovered(known, known.dense(), LOCAL);
    }
    int[] none = {};
    assertThat(
            CharacteristicPolynomial.of(
                SquareMatrix.sparse(domain, 2, none, none, domain.elements())))
        .isEqualTo(domain.elements(0, 0, 1));
  }

  /** A few shears leave a long chain sparse; many vectors and few factors take split Horner. */
  @ParameterizedTest
  @ValueSource(strings = {"Q", "2"})
  void longAndManyBlocks(String ring) {
    Domain domain = NaiveMatrices.over(ring).domain();
    KnownMatrix known =
        new KnownMatrix(
            domain,
            List.of(value(domain.elements(0, 1), 40, 3, 3, 1), value(domain.elements(1, 1), 1)));
    known
        .shear(0, 41, Fraction.ONE)
        .shear(44, 2, Fraction.ONE)
        .shear(47, 46, Fraction.ONE)
        .shear(46, 5, Fraction.ONE);
    assertRecovered(known, known.dense(), LOCAL);
    assertRecovered(known.sheared(120, new Random(1)), known.dense(), REMOTE);
  }

  @Test
  void aPrimeFieldOfTwoElementsNeedsManyRetries() {
    Domain field = IntegersMod.of(2);
    List<Eigenvalue> values = irreducibles(field).stream().map(f -> value(f, 4, 3, 2, 1)).toList();
    SquareMatrix a = new KnownMatrix(field, values).sheared(250, new Random(2)).dense();
    for (int run = 0; run < 10; run++) {
      assertThat(Eigenstructure.of(a).eigenvalues()).isEqualTo(values);
    }
  }

  private static Labour scouting(long... primes) {
    Iterator<Long> forced = LongStream.of(primes).iterator();
    return new Labour(
        MEMORY,
        MEMORY,
        seconds -> Workers.LOCAL,
        () -> forced.hasNext() ? IntegersMod.of(forced.next()) : LOCAL.scouts().get());
  }

  private static BigInteger firstPrimes(int size, int count) {
    return IntegerHorner.primes(size)
        .limit(count)
        .mapToObj(BigInteger::valueOf)
        .reduce(BigInteger.ONE, BigInteger::multiply);
  }

  /** Under each of the first primes two eigenvalues meet, or a pivot or a denominator vanishes. */
  @ParameterizedTest
  @ValueSource(ints = {1, 4, 20})
  void theFirstPrimesAreUnlucky(int count) {
    BigInteger bad = firstPrimes(9, count);
    List<Eigenvalue> values =
        List.of(
            value(Q.elements(0, 1), 2, 1),
            value(Q.builder().add(bad).add(1).build(), 1, 1),
            value(Q.builder().add(bad).add(0).add(1).build(), 1, 1));
    KnownMatrix known = new KnownMatrix(Q, values);
    known.shear(0, 3, Fraction.of(bad)).sheared(20, new Random(count));
    known
        .shear(1, 5, new Fraction(BigInteger.ONE, firstPrimes(9, 1)))
        .shear(0, 2, Fraction.of(bad));
    long[] scouts = IntegerHorner.primes(9).limit(count).toArray();
    assertRecovered(known, known.dense(), LOCAL);
    assertRecovered(known, known.dense(), scouting(scouts));
  }

  /** Modulo 101 the blocks 2,2 are 2,1,1, with the same minimal polynomial. */
  @Test
  void aScoutThatBreaksAJordanBlockIsOutvoted() {
    KnownMatrix known = new KnownMatrix(Q, List.of(value(Q.elements(0, 1), 2, 2)));
    known.entries[3][2] = KnownMatrix.of(101);
    SquareMatrix a = known.sheared(30, new Random(4)).dense();
    for (long[] scouts : new long[][] {{101}, {103, 101}}) {
      assertThat(Eigenstructure.of(a, scouting(scouts)).eigenvalues()).isEqualTo(known.eigenvalues);
    }
  }

  /** The eigenvector (101, 1) begins with a zero modulo 101. */
  @Test
  void aScoutWithOtherPivotsIsReplaced() {
    SquareMatrix a = SquareMatrix.dense(Q, 2, Q.elements(0, 101, 0, 1));
    assertThat(Eigenstructure.of(a, scouting(101)).normalizedEigenvectors().get(0).row(0))
        .hasToString("[1, 1/101]");
  }

  @Test
  void longEntriesTakeManyPrimes() {
    Random random = new Random(5);
    Elements entries = NaiveMatrices.over("Q").random(random, 36);
    Eigenstructure structure = Eigenstructure.of(SquareMatrix.dense(Q, 6, entries), REMOTE);
    KnownMatrix known = new KnownMatrix(Q, structure.eigenvalues());
    Arrays.setAll(known.entries, i -> KnownMatrix.unpack(entries.slice(6 * i, 6 * i + 6)));
    assertRecovered(known, known.dense(), LOCAL);
  }

  @Test
  void eigenvectorsDoNotDependOnTheWorkers() {
    for (String ring : List.of("Q", "3")) {
      Random random = new Random(6);
      SquareMatrix a =
          randomForm(NaiveMatrices.over(ring).domain(), random).sheared(60, random).dense();
      assertThat(Eigenstructure.of(a, REMOTE).eigenvectors().stream().map(EigenstructureTest::all))
          .isEqualTo(
              Eigenstructure.of(a).eigenvectors().stream().map(EigenstructureTest::all).toList());
    }
  }

  /**
   * Changes one number in each list that passes the fault site, and then in one list at a time.
   * That may be harmless, as in a chain that is thrown away, but it never gives a wrong result.
   */
  @ParameterizedTest
  @ValueSource(strings = {"Q", "2", "2^61-1"})
  void oneWrongNumberIsCaught(String ring) {
    Domain domain = NaiveMatrices.over(ring).domain();
    List<Elements> f = irreducibles(domain);
    KnownMatrix known =
        new KnownMatrix(domain, List.of(value(f.get(1), 2, 1), value(f.get(3), 1, 1)));
    SquareMatrix a = known.sheared(60, new Random(7)).dense();
    Eigenstructure structure = Eigenstructure.of(a);
    assertCaught(
        () ->
            assertThat(CharacteristicPolynomial.of(a)).isEqualTo(known.characteristicPolynomial()));
    assertCaught(() -> assertThat(Eigenstructure.of(a).eigenvalues()).isEqualTo(known.eigenvalues));
    assertCaught(() -> assertBases(known, structure.eigenvectors()));
    assertCaught(() -> assertBases(known, structure.normalizedEigenvectors()));
    assertCaught(
        () ->
            assertThat(structure.projectors().stream().map(EigenstructureTest::all))
                .isEqualTo(known.projectors.stream().map(known::pack).toList()));
  }

  private static void assertCaught(Runnable action) {
    assertThatThrownBy(() -> FaultSite.SPECTRUM.inject(EigenstructureTest::changed, action))
        .isInstanceOf(CheckFailedException.class);
    AtomicInteger untilFault = new AtomicInteger(-1);
    for (int list = 0; untilFault.get() < 0; list++) {
      untilFault.set(list);
      UnaryOperator<Elements> fault =
          numbers -> untilFault.getAndDecrement() == 0 ? changed(numbers) : numbers;
      assertThat(catchThrowable(() -> FaultSite.SPECTRUM.inject(fault, action)))
          .matches(failure -> failure == null || failure instanceof CheckFailedException);
    }
  }

  /** Turns a zero in the middle into a one, and anything else into a zero. */
  private static Elements changed(Elements numbers) {
    if (numbers.size() == 0) {
      return numbers;
    }
    int at = numbers.size() / 2;
    Elements one = numbers instanceof WordArray ? new WordArray(new long[] {1}, 1) : Q.elements(1);
    int other = numbers.isZero(at) ? numbers.size() : -1;
    return numbers.concat(List.of(one)).gather(numbers.size(), i -> i == at ? other : i);
  }

  @Test
  void otherRingsAndTooLittleMemoryAreRefused() {
    for (Domain domain : List.of(IntegersMod.of(6), Doubles.INSTANCE)) {
      SquareMatrix a = SquareMatrix.dense(domain, 1, domain.elements(1));
      assertThatIllegalArgumentException().isThrownBy(() -> Eigenstructure.of(a));
      assertThatIllegalArgumentException().isThrownBy(() -> CharacteristicPolynomial.of(a));
    }
    SquareMatrix a = SquareMatrix.dense(Q, 6, NaiveMatrices.over("Q").random(new Random(8), 36));
    Eigenstructure structure = Eigenstructure.of(a, Labour.on(10_000, MEMORY, s -> Workers.LOCAL));
    assertThatThrownBy(structure::normalizedEigenvectors).isInstanceOf(OutOfRoomException.class);
  }
}
