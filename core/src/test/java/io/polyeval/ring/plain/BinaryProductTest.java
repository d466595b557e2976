package io.polyeval.ring.plain;

import static org.assertj.core.api.Assertions.assertThat;

import io.polyeval.ring.Extension;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.registry.Rings;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BinaryProductTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 8, 63, 64, 65, 127, 128, 129})
  void agreesWithTheSchoolbookRule(int degree) {
    Random random = new Random(degree);
    IntegersMod two = IntegersMod.of(2);
    long[] f = random.longs(degree + 1L, 0, 2).toArray();
    f[degree] = 1;
    Extension domain = new Extension(two, two.elements(f));
    PlainRing ring = Rings.modular(domain).plain();
    for (int trial = 0; trial < 5; trial++) {
      long[] a = ring.random(random);
      long[] b = ring.random(random);
      long[] product = new long[2 * degree];
      for (int i = 0; i < degree * degree; i++) {
        product[i / degree + i % degree] += a[i / degree] * b[i % degree];
      }
      assertThat(ring.multiply(a, b))
          .isEqualTo(domain.builder().addPolynomial(two.elements(product)).build().words());
    }
  }
}
