package io.polyeval.ring.plain.binary;

/** Products in a small binary field, as sums of logarithms. Immutable. */
public final class LogTables {
  /** The tables then take 768 KB, and still mostly hit the second-level cache. */
  public static final int MAX_DEGREE = 16;

  /** That of zero is so large that every sum with it finds zero among the powers. */
  private final int[] logarithms;

  private final char[] powers;

  /** Takes an irreducible F of degree 2 or more, constant first and a coefficient to a word. */
  public LogTables(long[] coefficients) {
    int polynomial = 0;
    for (int i = 0; i < coefficients.length; i++) {
      polynomial |= (int) coefficients[i] << i;
    }
    int size = Integer.highestOneBit(polynomial);
    int units = size - 1;
    logarithms = new int[size];
    powers = new char[4 * units + 1];
    int order = 0;
    for (int generator = 2; order < units; generator++) {
      int power = 1;
      order = 0;
      do {
        logarithms[power] = order;
        powers[order++] = (char) power;
        power = multiplyByShifts(power, generator, polynomial);
      } while (power != 1);
    }
    System.arraycopy(powers, 0, powers, units, units);
    logarithms[0] = 2 * units;
  }

  private static int multiplyByShifts(int a, int b, int polynomial) {
    int product = 0;
    for (int shifted = a, rest = b; rest != 0; rest >>>= 1) {
      product ^= -(rest & 1) & shifted;
      shifted = Math.min(shifted << 1, shifted << 1 ^ polynomial);
    }
    return product;
  }

  /** Returns ab. */
  public long multiply(long a, long b) {
    return powers[logarithms[(int) a] + logarithms[(int) b]];
  }
}
