package io.polyeval.input;

import static org.assertj.core.api.Assertions.assertThat;

import io.polyeval.input.fault.InputException;
import io.polyeval.poly.multivariate.FewTerms;
import io.polyeval.ring.Domain;
import io.polyeval.ring.Doubles;
import io.polyeval.ring.Elements;
import io.polyeval.ring.Extension;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.Rationals;
import io.polyeval.ring.WordArray;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Random expressions have the value of their tree, and damaged ones never crash or hang. */
@Timeout(value = 3600, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ExpressionFuzzTest {
  /** -Dpolyeval.mutations=100000 searches for longer. */
  private static final int ROUNDS = Integer.getInteger("polyeval.mutations", 500);

  private static final IntegersMod P = IntegersMod.of(1_000_003);
  private static final BigInteger X = BigInteger.valueOf(31_337);
  private static final List<Domain> DOMAINS =
      List.of(
          Rationals.INSTANCE,
          P,
          IntegersMod.of(6),
          Doubles.INSTANCE,
          new Extension(P, P.elements(1, 0, 1)));
  private static final List<String> PIECES =
      List.of(
          ("( ) [ ] , ^ / * - = ' . \t \n t y Z( Mod( Pol([ ]) Poly( ,GF(6) mod 0 0x 1e400 .5"
                  + " \u00b2 ^-1 ^(2^63) ^(2^31) ^9^9^9 ^99999999999999999999 ^(2^2^2^2^2)")
              .split(" "));

  private final Random random = new Random(11);

  /** A text and its value at X modulo P. */
  private record Tree(String text, BigInteger value) {
    Tree {
      value = value.mod(P.modulus());
    }
  }

  private Tree tree(int depth) {
    if (depth == 0) {
      BigInteger number = new BigInteger(random.nextInt(62), random);
      return switch (random.nextInt(4)) {
        case 0 -> new Tree("x^" + number, X.modPow(number, P.modulus()));
        case 1 -> new Tree(number.toString(), number);
        default -> new Tree("x", X);
      };
    }
    Tree a = tree(random.nextInt(depth));
    Tree b = tree(depth - 1);
    int power = random.nextInt(4);
    return switch (random.nextInt(7)) {
      case 0 -> new Tree(a.text + " + " + b.text, a.value.add(b.value));
      case 1 -> new Tree(a.text + "-(" + b.text + ")", a.value.subtract(b.value));
      case 2 -> new Tree("(" + a.text + ")(" + b.text + ")", a.value.multiply(b.value));
      case 3 -> new Tree("-(" + b.text + ")**" + power, b.value.pow(power).negate());
      case 4 -> new Tree("x(x+" + b.text + ")^2", X.multiply(X.add(b.value).pow(2)));
      case 5 -> new Tree("Pol([2, 0, -1])*(" + b.text + ")", pol().multiply(b.value));
      default ->
          new Tree("(" + b.text + ")/2", b.value.multiply(BigInteger.TWO.modInverse(P.modulus())));
    };
  }

  private static BigInteger pol() {
    return X.pow(2).shiftLeft(1).subtract(BigInteger.ONE);
  }

  private static BigInteger value(String text) {
    PolynomialInput input = PolynomialInput.ofText("--expr", text);
    Optional<FewTerms> few = input.fewTerms(P);
    Elements coefficients = few.map(FewTerms::coefficients).orElseGet(() -> input.dense(P));
    BigInteger sum = BigInteger.ZERO;
    for (int i = 0; i < coefficients.size(); i++) {
      BigInteger exponent = few.isPresent() ? few.get().exponents().get(i) : BigInteger.valueOf(i);
      if (!coefficients.isZero(i)) {
        sum = sum.add(((WordArray) coefficients).get(i).multiply(X.modPow(exponent, P.modulus())));
      }
    }
    return sum.mod(P.modulus());
  }

  @Test
  void agreesWithTheTree() {
    int read = 0;
    for (int round = 0; round < ROUNDS; round++) {
      Tree tree = tree(random.nextInt(5));
      try {
        assertThat(value(tree.text)).as(tree.text).isEqualTo(tree.value);
        read++;
      } catch (InputException e) {
        assertThat(e).hasMessageContaining("limit of 2^63");
      }
    }
    assertThat(read).isGreaterThan(ROUNDS * 9 / 10);
  }

  @Test
  void givesAResultOrARefusal() {
    int refused = 0;
    for (int round = 0; round < ROUNDS; round++) {
      StringBuilder text = new StringBuilder(tree(random.nextInt(3)).text);
      for (int edits = 1 + random.nextInt(2); edits > 0; edits--) {
        text.insert(random.nextInt(text.length() + 1), PIECES.get(random.nextInt(PIECES.size())));
      }
      Domain domain = DOMAINS.get(round % DOMAINS.size());
      try {
        PolynomialInput input = PolynomialInput.ofText("--expr", text.toString());
        input.statedModulus();
        input.fewTerms(domain);
        input.terms(P, List.of(P));
      } catch (InputException e) {
        refused++;
      } catch (RuntimeException e) {
        throw new AssertionError(text + " over " + domain, e);
      }
    }
    assertThat(refused).isBetween(ROUNDS / 20, ROUNDS * 19 / 20);
  }
}
