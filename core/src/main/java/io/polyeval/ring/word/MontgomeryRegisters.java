package io.polyeval.ring.word;

import io.polyeval.ring.Elements;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.kind.LaneRegisters;
import java.math.BigInteger;
import java.util.Arrays;

/**
 * Registers modulo an odd M below 2^62, as signed words of at most M in size. They hold R = 2^64
 * times their residue, for Montgomery's products. Where each factor serves only a few products,
 * these beat {@link TripleRegisters}, which must spread it and read nine limbs of it each time.
 */
final class MontgomeryRegisters implements LaneRegisters {
  /** A product is at most M^2/R + M/2 in size, so a sum stays below 1.75M, which fits a word. */
  private static final int MAX_BITS = 62;

  private final long modulus;

  /** 1/M modulo R. */
  private final long inverse;

  /** R^2 modulo M. */
  private final long square;

  private final long[] coefficients;
  private final long[][] registers;

  MontgomeryRegisters(long modulus, WordArray coefficients, int count, int lanes) {
    this.modulus = modulus;
    BigInteger m = BigInteger.valueOf(modulus);
    inverse = m.modInverse(BigInteger.ONE.shiftLeft(Long.SIZE)).longValue();
    square = BigInteger.ONE.shiftLeft(2 * Long.SIZE).mod(m).longValue();
    this.coefficients = Arrays.stream(coefficients.words()).map(c -> product(c, square)).toArray();
    registers = new long[count][lanes];
  }

  /** Takes an unsigned modulus. */
  static boolean serves(long modulus) {
    return (modulus & 1) == 1 && modulus >>> MAX_BITS == 0;
  }

  /** Returns ab/R, of at most 0.75M in size. */
  private long product(long a, long b) {
    return Math.multiplyHigh(a, b) - Math.multiplyHigh(a * b * inverse, modulus);
  }

  @Override
  public void load(int target, Elements column, int from) {
    long[] words = ((WordArray) column).words();
    long[] lanes = registers[target];
    int count = Math.min(lanes.length, words.length - from);
    for (int i = 0; i < count; i++) {
      lanes[i] = product(words[from + i], square);
    }
  }

  @Override
  public void setCoefficient(int target, int term) {
    Arrays.fill(registers[target], coefficients[term]);
  }

  @Override
  public void multiplyAdd(int target, int a, int b, int addend) {
    if (addend == NONE) {
      multiply(registers[target], registers[a], registers[b]);
    } else {
      multiplyAdd(registers[target], registers[a], registers[b], registers[addend]);
    }
  }

  private void multiply(long[] target, long[] a, long[] b) {
    for (int i = 0; i < target.length; i++) {
      target[i] = product(a[i], b[i]);
    }
  }

  private void multiplyAdd(long[] target, long[] a, long[] b, long[] addend) {
    for (int i = 0; i < target.length; i++) {
      long sum = product(a[i], b[i]) + addend[i];
      target[i] = sum - modulus + (sum >> 63 & 2 * modulus);
    }
  }

  @Override
  public Elements store(int register, int count) {
    long[] words = new long[count];
    for (int i = 0; i < count; i++) {
      long residue = product(registers[register][i], 1);
      words[i] = residue + (residue >> 63 & modulus);
    }
    return new WordArray(words, 1);
  }
}
