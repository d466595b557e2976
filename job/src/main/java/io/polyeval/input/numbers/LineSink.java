package io.polyeval.input.numbers;

/** Takes the lines of a list that are one number beyond doubt, so that they need not be cut up. */
public interface LineSink {
  /** Takes numbers that fit an unsigned word. */
  void addUnsigned(long[] words, int count);

  /** Takes a number in its plainest form. For any other text it changes nothing, and says so. */
  boolean addPlain(byte[] text, int from, int to);
}
