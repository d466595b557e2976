package io.polyeval.factor;

import io.polyeval.ring.WordArray;
import io.polyeval.ring.plain.CheckRandom;
import io.polyeval.ring.plain.Component;
import io.polyeval.ring.plain.PlainRing;
import io.polyeval.ring.plain.PlainRing.Run;
import io.polyeval.ring.plain.Probe;
import io.polyeval.ring.plain.ProbeTable;
import io.polyeval.ring.registry.Rings;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Random points at which polynomials over a prime field are compared in plain arithmetic. A
 * <i>value</i> has an element for each point. The computation never sees them, so however many
 * identities are compared, the first false one passes with a chance below 2^-40. Serves one thread.
 */
final class FieldProbes {
  /** Coefficients that share one product in the ring of the points, which may be an extension. */
  private static final int MAX_RUN = 512;

  private final Component component;
  private final List<Probe> probes;
  private final PlainRing ring;
  private final int run;
  private final List<ProbeTable> powers;
  private final long[] stride;

  /** Takes a bound on the degree of the identities. */
  FieldProbes(Field field, double degree) {
    component = Rings.modular(field.domain()).components().get(0);
    probes = component.probes(degree, new CheckRandom(new SplittableRandom()));
    ring = probes.get(0).ring();
    run = (int) Math.min(MAX_RUN, degree + 1);
    powers =
        probes.stream()
            .map(x -> new ProbeTable(component, x, ring.geometric(ring.one(), x.point(), run)))
            .toList();
    stride = power(atEach(p -> probes.get(p).point()), run);
  }

  private long[] atEach(IntFunction<long[]> element) {
    long[] value = new long[probes.size() * ring.width];
    for (int p = 0; p < probes.size(); p++) {
      System.arraycopy(element.apply(p), 0, value, p * ring.width, ring.width);
    }
    return value;
  }

  long[] valueOf(WordArray polynomial) {
    long[] coefficients = component.load(polynomial);
    int top = Math.max(0, polynomial.size() - 1) / run * run;
    long[] sum = combine(powers, coefficients, top, polynomial.size() - top);
    for (int from = top - run; from >= 0; from -= run) {
      sum = multiplyAdd(sum, stride, combine(powers, coefficients, from, run));
    }
    return sum;
  }

  private long[] combine(List<ProbeTable> tables, long[] weights, int from, int count) {
    return atEach(p -> tables.get(p).combine(weights, from, null, count));
  }

  /** Returns the map from weights, one for each of these values, to their weighted sum. */
  UnaryOperator<long[]> combining(List<long[]> values) {
    List<ProbeTable> tables =
        IntStream.range(0, probes.size())
            .mapToObj(
                p -> {
                  long[] own =
                      values.stream().flatMapToLong(v -> Arrays.stream(ring.get(v, p))).toArray();
                  return new ProbeTable(component, probes.get(p), own);
                })
            .toList();
    return weights -> combine(tables, weights, 0, values.size());
  }

  long[] zero() {
    return ring.repeat(ring.zero(), probes.size());
  }

  long[] one() {
    return ring.repeat(ring.one(), probes.size());
  }

  long[] multiply(long[] a, long[] b) {
    return multiplyAdd(a, b, zero());
  }

  long[] multiplyAdd(long[] a, long[] b, long[] c) {
    long[] value = new long[a.length];
    ring.multiplyAdd(value, 0, Run.of(a, 0), Run.of(b, 0), Run.of(c, 0), probes.size());
    return value;
  }

  long[] power(long[] value, int exponent) {
    return ring.power(value, BigInteger.valueOf(exponent));
  }
}
