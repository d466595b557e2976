package io.polyeval.ring.plain;

import java.util.Random;
import java.util.SplittableRandom;

/** Random words for a check. The low bits of {@link Random}'s own repeat too soon for 2^-40. */
public final class CheckRandom extends Random {
  private static final long serialVersionUID = 1;

  private final transient SplittableRandom source;

  /** Takes the source of the words. */
  public CheckRandom(SplittableRandom source) {
    this.source = source;
  }

  @Override
  protected int next(int bits) {
    return (int) (source.nextLong() >>> (Long.SIZE - bits));
  }

  @Override
  public long nextLong() {
    return source.nextLong();
  }
}
