package io.polyeval.input.expression;

import io.polyeval.input.fault.BadValueException;
import io.polyeval.input.fault.InputLimits;
import io.polyeval.input.numbers.NumberText;
import io.polyeval.poly.multivariate.FewTerms;
import io.polyeval.poly.quotient.QuotientRing;
import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import io.polyeval.ring.Fraction;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.kind.ModularKind;
import io.polyeval.ring.kind.Notation;
import io.polyeval.ring.kind.RingKind;
import io.polyeval.ring.registry.Rings;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Gathers the terms of a polynomial in one variable, in memory that does not depend on its degree.
 * In an extension, variable 0 is t and 1 is x.
 */
public final class UnivariateTerms implements Consumer<ExpressionTerm> {
  /** Up to this degree all the coefficients take next to no time or memory. */
  public static final int MAX_SMALL_DEGREE = 4096;

  /** A term costs a power, of up to 126 products; a dense coefficient costs at least one. */
  public static final int DEGREES_PER_TERM = 256;

  /** An exponent as a BigInteger, with its sorted copy. */
  private static final int BYTES_PER_EXPONENT = 80;

  private final RingKind kind;
  private final Notation notation;
  private final int stride;
  private final Elements.Builder coefficients;
  private final Map<Long, Elements> powersOfT = new HashMap<>();
  private @Nullable QuotientRing quotientRing;
  private @Nullable Elements values;
  private long[] degrees = new long[16];
  private int[] places = new int[0];
  private int size;
  private long top;
  private double bytes;

  public UnivariateTerms(Domain domain) {
    kind = Rings.kind(domain);
    notation = kind.notation().inExpressions();
    stride = notation.terms();
    coefficients = notation.scalars().builder();
  }

  @Override
  public void accept(ExpressionTerm term) {
    if (!notation.isPolynomial()) {
      add(term.coefficient(), term.monomial().exponent(0), 0);
      return;
    }
    long degree = term.monomial().exponent(1);
    long power = term.monomial().exponent(0);
    if (power >= 0 && power < stride) {
      add(term.coefficient(), degree, (int) power);
      return;
    }
    Elements reduced = powersOfT.computeIfAbsent(power, key -> quotientRing().powerOfZ(key));
    for (int i = 0; i < reduced.size(); i++) {
      add(term.coefficient().multiply(ScatteredSums.get(reduced, i)), degree, i);
    }
  }

  private QuotientRing quotientRing() {
    if (quotientRing == null) {
      quotientRing = QuotientRing.of(notation.scalars(), notation.relation().orElseThrow());
    }
    return quotientRing;
  }

  private void add(Fraction coefficient, long degree, int powerOfT) {
    top = Long.compareUnsigned(degree, top) > 0 ? degree : top;
    if (size == degrees.length) {
      degrees = Arrays.copyOf(degrees, InputLimits.arrayLength(2L * size, "terms"));
    }
    if (stride > 1) {
      places = size < places.length ? places : Arrays.copyOf(places, degrees.length);
      places[size] = powerOfT;
    }
    degrees[size++] = degree;
    bytes += heapBytes(notation, coefficient) + Long.BYTES;
    InputLimits.requireHeap(bytes, "the polynomial");
    NumberText.append(coefficients, coefficient);
  }

  /** Estimates what a coefficient takes once it is in the domain. */
  public static double heapBytes(Notation notation, Fraction coefficient) {
    if (notation.residues().isPresent()) {
      return (double) Long.BYTES * notation.residues().get().width();
    }
    int bits = coefficient.numerator().bitLength() + coefficient.denominator().bitLength();
    return notation.isDouble() ? Double.BYTES : 64 + bits / 8.0;
  }

  /** Returns the terms if the degree is far above their number, once those alike are added. */
  public Optional<FewTerms> few() {
    if (!isFarAbove(top, size)) {
      return Optional.empty();
    }
    return Optional.of(merged())
        .filter(terms -> isFarAbove(terms.degree().longValue(), terms.exponents().size()));
  }

  /** Returns the coefficients, constant first, without leading zeros. */
  public Elements dense() {
    if (!isFarAbove(top, size)) {
      return summed(top + 1, i -> (int) degrees[i]).trimmed();
    }
    FewTerms terms = merged();
    if (terms.degree().compareTo(BigInteger.valueOf(InputLimits.MAX_DEGREE)) > 0) {
      throw new BadValueException(
          "the degree "
              + terms.degree()
              + " is past the limit of "
              + InputLimits.MAX_DEGREE
              + " where every coefficient is held; only eval and matrix take few terms of any degree");
    }
    int length = terms.degree().intValue() + 1;
    int words = terms.coefficients() instanceof WordArray array ? array.width() : 1;
    InputLimits.arrayLength(
        (long) length * words, "words in a polynomial of degree " + terms.degree());
    InputLimits.requireHeap(
        (double) length * words * Long.BYTES,
        "holding every coefficient up to the degree " + terms.degree());
    return terms.dense();
  }

  private static boolean isFarAbove(long degree, long terms) {
    long dense =
        Math.min(InputLimits.MAX_DEGREE, Math.max(MAX_SMALL_DEGREE, DEGREES_PER_TERM * terms));
    return Long.compareUnsigned(degree, dense) > 0;
  }

  private FewTerms merged() {
    InputLimits.requireHeap(bytes + (double) size * BYTES_PER_EXPONENT, "the polynomial");
    // Less one, 0..2^63 keeps its order as signed words.
    long[] keys = Arrays.stream(degrees, 0, size).map(d -> d - 1).sorted().distinct().toArray();
    Elements sums = summed(keys.length, i -> Arrays.binarySearch(keys, degrees[i] - 1));
    int[] kept = IntStream.range(0, keys.length).filter(i -> !sums.isZero(i)).toArray();
    List<BigInteger> exponents =
        Arrays.stream(kept).mapToObj(i -> Monomial.unsigned(keys[i] + 1)).toList();
    return new FewTerms(exponents, sums.gather(kept.length, i -> kept[i]));
  }

  /** Returns {@code count} elements, each the sum of the terms whose target it is. */
  private Elements summed(long count, IntUnaryOperator target) {
    values = values == null ? coefficients.build() : values;
    Elements sums =
        ScatteredSums.sum(
            notation.scalars(),
            values,
            count * stride,
            i -> target.applyAsInt(i) * stride + (stride > 1 ? places[i] : 0));
    return kind instanceof ModularKind ring ? ring.withCoefficients(sums) : sums;
  }
}
