package io.polyeval.ring.binary.field;

/** Elements of a packed array: the i-th is that at {@code first + i step}. */
public record Stride(long[] words, int first, int step) {
  /** Returns one element over and over. */
  public static Stride same(long[] words, int index) {
    return new Stride(words, index, 0);
  }

  int at(int i) {
    return first + i * step;
  }
}
