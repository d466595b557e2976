package io.polyeval.ring.modular;

import static org.assertj.core.api.Assertions.assertThat;

import io.polyeval.factor.residue.ResidueAlgebra;
import io.polyeval.ring.Elements;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.batch.BatchRing;
import io.polyeval.ring.batch.Spectrum;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PairedRingTest {
  /** Sums of as many of the largest products as there is room for, with either sign. */
  @ParameterizedTest
  @ValueSource(longs = {2, 3, 4, 5, 7, 19})
  void holdsTheLargestSums(long m) {
    IntegersMod domain = IntegersMod.of(m);
    int n = ResidueAlgebra.MIN_PAIRED_DEGREE + 1;
    long summands = PairedRing.terms(domain) / n;
    BatchRing ring = new PairedRing(domain, 512);
    for (long x : new long[] {m / 2, m - m / 2}) {
      Spectrum a = ring.forward(ring.load(domain.elements(m / 2).gather(n, i -> 0), 0, n, 1), 512);
      Spectrum b = ring.forward(ring.load(domain.elements(x).gather(n, i -> 0), 0, n, 1), 512);
      Spectrum sum = a.times(b);
      for (int i = 1; i < summands; i++) {
        sum.addProduct(a, b);
      }
      long[] expected =
          LongStream.range(0, 2 * n - 1)
              .map(k -> Math.min(k + 1, 2 * n - 1 - k) * summands * x * (m / 2))
              .toArray();
      assertThat(ring.store(ring.inverse(sum, 0, 2 * n - 1))).isEqualTo(domain.elements(expected));
    }
  }

  @ParameterizedTest
  @CsvSource({"2, 1, 1", "2, 2, 1", "8, 3, 2", "64, 64, 1", "64, 31, 8"})
  void agreesWithSingleCoefficientsOnEveryRange(int size, int rows, int columns) {
    IntegersMod domain = IntegersMod.of(5);
    Random random = new Random(size);
    Elements a = domain.elements(random.longs((long) rows * columns).toArray());
    Elements b = domain.elements(random.longs(rows).toArray());
    for (int from = 0; from < 2; from++) {
      for (int to = Math.max(from + 1, size - 1); to <= size; to++) {
        List<Elements> results = new ArrayList<>();
        for (BatchRing ring :
            List.of(new PairedRing(domain, size), ResidueRings.of(domain, size, size))) {
          Spectrum product =
              ring.forward(ring.load(a, 0, rows, columns), size)
                  .times(ring.forward(ring.load(b, 0, rows, 1), size));
          results.add(ring.store(ring.inverse(product, from, to)));
        }
        assertThat(results.get(0)).isEqualTo(results.get(1));
      }
    }
  }
}
