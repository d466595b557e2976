package io.polyeval.support;

/** Copies between arrays of words whose elements lie at fixed distances. */
public final class Strides {
  private Strides() {}

  /** Copies {@code count} elements of {@code width} words; positions and steps count elements. */
  public static void copy(
      long[] source,
      int from,
      int fromStep,
      long[] target,
      int to,
      int toStep,
      int count,
      int width) {
    for (int word = 0; word < width; word++) {
      for (int i = 0, j = from * width + word, k = to * width + word; i < count; i++) {
        target[k] = source[j];
        j += fromStep * width;
        k += toStep * width;
      }
    }
  }
}
