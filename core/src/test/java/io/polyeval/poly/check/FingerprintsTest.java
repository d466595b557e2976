package io.polyeval.poly.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polyeval.multipoint.Interpolation;
import io.polyeval.poly.Polynomials;
import io.polyeval.poly.quotient.AuditedQuotientRing;
import io.polyeval.poly.quotient.AuditedQuotientRing.Proved;
import io.polyeval.poly.quotient.QuotientRing;
import io.polyeval.ring.CheckFailedException;
import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.Naive;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class FingerprintsTest {
  private final Random random = new Random(1);

  static List<Domain> domains() {
    return List.of(
        IntegersMod.of(2),
        IntegersMod.of(12L * 998_244_353),
        Naive.near(61, -1),
        Naive.near(64, 0),
        Naive.near(127, -1),
        Naive.extension(IntegersMod.of(65_537), 3, 0, 1));
  }

  @ParameterizedTest
  @MethodSource("domains")
  void predictsProductsWithoutFormingThem(Domain domain) {
    Naive naive = new Naive(domain);
    Fingerprints prints = new Fingerprints(new Fingerprints.Key(domain, 1 << 16, 2));
    ProductFingerprints products = new ProductFingerprints(prints);
    for (int n : new int[] {1, 2, 64, 2 * Fingerprints.PIECE}) {
      Elements a = naive.random(random, n);
      Elements b = naive.random(random, n + 1);
      ProductFingerprints.Upper upper = products.upper(a, b, n);
      assertThat(upper.left()).isDeepEqualTo(prints.of(a));
      assertThat(upper.right()).isDeepEqualTo(prints.of(b));
      assertThat(upper.high())
          .isDeepEqualTo(prints.of(Polynomials.multiply(domain, a, b).slice(n, 2 * n)));
      Elements gamma = Interpolation.vanishing(domain, b);
      assertThat(products.vanishing(b, false)).isDeepEqualTo(prints.of(gamma));
      assertThat(products.vanishing(b, true))
          .isDeepEqualTo(prints.of(gamma.gather(n + 2, i -> n + 1 - i)));
    }
    assertThat(products.vanishing(domain.elements(), true)).isDeepEqualTo(prints.power(0));
  }

  @ParameterizedTest
  @MethodSource("domains")
  void provesRemaindersAndRefusesOthers(Domain domain) {
    Naive naive = new Naive(domain);
    int step = QuotientRing.MIN_LONG_STEP;
    for (int degree : new int[] {1, 5, 16}) {
      Elements roots = naive.random(random, degree);
      Elements gamma = Interpolation.vanishing(domain, roots);
      QuotientRing plain = QuotientRing.of(domain, gamma);
      Fingerprints.Key key = AuditedQuotientRing.key(domain, degree, 10 * step);
      long[][] value = new ProductFingerprints(new Fingerprints(key)).vanishing(roots, false);
      AuditedQuotientRing ring = new AuditedQuotientRing(plain, key, value);
      for (int length : new int[] {0, degree, degree + 1, 100, 2 * step + 1, 9 * step + 1}) {
        Elements g = naive.random(random, length);
        assertThat(ring.reduce(g).remainder())
            .isEqualTo(Polynomials.divide(domain, g, gamma).remainder());
      }
      Proved power = ring.powerOfZ(77);
      assertThat(ring.multiply(power, power).remainder()).isEqualTo(plain.powerOfZ(154));
      Elements changed = Polynomials.add(domain, power.remainder(), domain.elements(1));
      Proved damaged = new Proved(changed, power.fingerprint());
      assertThatThrownBy(() -> ring.multiplyAdd(power, power, damaged))
          .isInstanceOf(CheckFailedException.class);
    }
  }
}
