package io.polyeval.ring.binary.bits;

/**
 * Linear maps over GF(2) as tables of 16 images, one for each nibble (four bits) of the argument.
 */
public final class Nibbles {
  /** The images of a nibble. */
  public static final int IMAGES = 16;

  private Nibbles() {}

  /** Writes the table of a nibble whose bits have these images, lowest first. */
  public static void fill(long[] table, int to, long a, long b, long c, long d) {
    fillFour(table, to + 12, c ^ d, a, b);
    fillFour(table, to, 0, a, b);
    fillFour(table, to + 4, c, a, b);
    fillFour(table, to + 8, d, a, b);
  }

  private static void fillFour(long[] table, int to, long common, long a, long b) {
    table[to + 3] = common ^ a ^ b;
    table[to] = common;
    table[to + 1] = common ^ a;
    table[to + 2] = common ^ b;
  }

  /** Returns the image of the low 16 bits, whose tables begin {@code spacing} apart. */
  public static long sumOfFour(long[] table, int start, int spacing, long bits) {
    return table[start + (int) (bits & 15)]
        ^ table[start + spacing + (int) (bits >>> 4 & 15)]
        ^ table[start + 2 * spacing + (int) (bits >>> 8 & 15)]
        ^ table[start + 3 * spacing + (int) (bits >>> 12 & 15)];
  }

  /** Returns that of a word. */
  public static long sumOfSixteen(long[] table, int start, int spacing, long word) {
    return sumOfFour(table, start, spacing, word)
        ^ sumOfFour(table, start + 4 * spacing, spacing, word >>> 16)
        ^ sumOfFour(table, start + 8 * spacing, spacing, word >>> 32)
        ^ sumOfFour(table, start + 12 * spacing, spacing, word >>> 48);
  }
}
