package io.polyeval.poly.multivariate;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.polyeval.poly.multivariate.Operation.Image;
import io.polyeval.ring.CheckFailedException;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.Rationals;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IdentityCheckTest {
  /** The error c(x^p - x) is zero at every point of Z/M. */
  @ParameterizedTest
  @CsvSource({"2, 2, 1", "3, 3, 1", "4, 2, 2", "1996488706, 2, 998244353", "65537, 65537, 1"})
  void seesAnErrorThatVanishesOnTheWholeRing(long modulus, int p, long c) {
    IntegersMod ring = IntegersMod.of(modulus);
    SparsePolynomial one = new SparsePolynomial(1, new int[1], ring.elements(1));
    SparsePolynomial wrong = new SparsePolynomial(1, new int[] {p, 1, 0}, ring.elements(c, -c, 1));
    assertThrows(
        CheckFailedException.class,
        () -> IdentityCheck.verify(Operation.MUL, one, one, new Image(ring, List.of(wrong))));
  }

  @Test
  void confirmsVerdictsOnLuck() {
    SparsePolynomial two = new SparsePolynomial(1, new int[1], Rationals.INSTANCE.elements(2));
    Image unlucky = new Image(IntegersMod.of(6), List.of());
    assertThatCode(() -> IdentityCheck.verify(Operation.DIV, two, two, unlucky))
        .doesNotThrowAnyException();
    SparsePolynomial one = two.with(unlucky.ring().elements(1));
    SparsePolynomial zero = two.with(unlucky.ring().elements(0));
    for (Image wrong :
        List.of(
            new Image(IntegersMod.of(7), List.of()),
            new Image(unlucky.ring(), List.of(one, zero)))) {
      assertThrows(
          CheckFailedException.class, () -> IdentityCheck.verify(Operation.DIV, two, two, wrong));
    }
  }
}
