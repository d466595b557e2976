package io.polyeval.multipoint.table;

import io.polyeval.multipoint.check.ExactCheck;
import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import io.polyeval.ring.Fraction;
import io.polyeval.ring.FractionArray;
import io.polyeval.ring.plain.PlainRing;
import io.polyeval.ring.plain.SparePrimes;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Evaluates exactly, in integers. With g = G/D, and x = a/b for a variable of degree n, each x^e
 * becomes a^e b^(n-e), and the sum is divided once by D and every b^n.
 */
final class ExactTable extends TableEvaluation {
  private final int[] degrees;
  private final BigInteger common;
  private final FractionArray scaled;
  private final HornerProgram atIntegers;

  /** Has the numerator and the denominator of each coordinate as its variables. */
  private final HornerProgram atFractions;

  private final TermwiseCheck check;

  ExactTable(Domain domain, TermTable terms) {
    super(domain, terms);
    degrees = terms.degrees();
    common = ((FractionArray) terms.coefficients()).commonDenominator();
    scaled = FractionArray.ofIntegers(((FractionArray) terms.coefficients()).scaledBy(common));
    int[] own = terms.exponents();
    int[] paired = new int[Math.multiplyExact(2, own.length)];
    Arrays.setAll(
        paired, i -> i % 2 == 0 ? own[i / 2] : degrees[i / 2 % degrees.length] - own[i / 2]);
    atIntegers = new HornerProgram(terms);
    atFractions = new HornerProgram(new TermTable(2 * degrees.length, paired, scaled));
    check = new TermwiseCheck(terms);
  }

  @Override
  Elements values(List<Elements> given) {
    List<FractionArray> columns = given.stream().map(FractionArray.class::cast).toList();
    int count = columns.get(0).size();
    List<FractionArray> pairs = new ArrayList<>();
    boolean whole = true;
    for (FractionArray column : columns) {
      pairs.add(integers(count, column::numerator));
      pairs.add(integers(count, column::denominator));
      whole &= IntStream.range(0, count).allMatch(i -> column.get(i).isInteger());
    }
    HornerProgram program = whole ? atIntegers : atFractions;
    FractionArray sums =
        (FractionArray)
            program.run(
                new IntegerRegisters(scaled, program.registers()), 1, whole ? columns : pairs, one);
    BigInteger[] above = new BigInteger[count];
    BigInteger[] below = new BigInteger[count];
    for (int i = 0; i < count; i++) {
      BigInteger denominator = common;
      for (int variable = 0; !whole && variable < degrees.length; variable++) {
        denominator =
            denominator.multiply(columns.get(variable).denominator(i).pow(degrees[variable]));
      }
      Fraction value = new Fraction(sums.numerator(i), denominator);
      above[i] = value.numerator();
      below[i] = value.denominator();
    }
    return new FractionArray(above, below);
  }

  private static FractionArray integers(int count, IntFunction<BigInteger> integer) {
    return FractionArray.ofIntegers(
        IntStream.range(0, count).mapToObj(integer).toArray(BigInteger[]::new));
  }

  @Override
  void verify(List<Elements> columns, Elements values) {
    SparePrimes.underEach(
        valueBits(columns) + ExactCheck.height(values),
        ThreadLocalRandom.current(),
        field ->
            check.verify(
                PlainRing.of(field),
                SparePrimes.reduce(terms.coefficients(), field),
                columns.stream().map(column -> SparePrimes.reduce(column, field)).toList(),
                SparePrimes.reduce(values, field)));
  }

  @Override
  public double valueBits(Elements points) {
    return valueBits(columns(points));
  }

  /** Counts numerator and denominator together; a sum of terms adds fewer than 32 bits. */
  private double valueBits(List<Elements> columns) {
    double bits = ExactCheck.height(scaled) + common.bitLength() + Integer.SIZE;
    for (int variable = 0; variable < degrees.length; variable++) {
      bits += 2.0 * degrees[variable] * ExactCheck.height(columns.get(variable));
    }
    return bits;
  }

  @Override
  public long products() {
    return atIntegers.products();
  }
}
