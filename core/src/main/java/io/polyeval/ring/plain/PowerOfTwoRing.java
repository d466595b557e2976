package io.polyeval.ring.plain;

import io.polyeval.ring.IntegersMod;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/** Z/2^k in one word, for k up to 64, where the machine's own arithmetic reduces. */
final class PowerOfTwoRing extends PlainRing {
  private final long mask;

  PowerOfTwoRing(IntegersMod domain) {
    super(domain, 1);
    mask = domain.modulus().longValue() - 1;
  }

  @Override
  public void dot(
      long[] target,
      int to,
      long[] a,
      int from,
      long[] b,
      int at,
      int @Nullable [] index,
      int count) {
    long sum = 0;
    for (int i = 0; i < count; i++) {
      sum += a[from + i] * b[index == null ? at + i : index[at + i]];
    }
    target[to] = sum & mask;
  }

  @Override
  public void multiplyAdd(long[] target, int to, Run a, Run b, Run c, int count) {
    for (int i = 0; i < count; i++) {
      target[to + i] = (a.words()[a.at(i)] * b.words()[b.at(i)] + c.words()[c.at(i)]) & mask;
    }
  }

  @Override
  public void subtract(long[] target, Run a, Run b, int count) {
    for (int i = 0; i < count; i++) {
      target[i] = (a.words()[a.at(i)] - b.words()[b.at(i)]) & mask;
    }
  }

  @Override
  public long[] random(Random random) {
    return new long[] {random.nextLong() & mask};
  }
}
