package io.polyeval.ring.plain;

import java.util.Locale;

/** How much of a result is checked. */
public enum CheckMode {
  /** Every number, so that a wrong result passes with a chance below 2^-40. */
  ALL,
  /** A few numbers of each block, where that is cheaper. */
  SAMPLE;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
