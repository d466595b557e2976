package io.polyeval.ring.word;

import io.polyeval.ring.Elements;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.kind.LaneRegisters;
import java.util.Arrays;

/**
 * Registers modulo an odd M below 2^62, as signed words of at most M in size. They hold R = 2^64
 * times their residue, for Montgomery's products. Where each factor serves only a few products,
 * these beat {@link TripleRegisters}, which must spread it and read nine limbs of it each time.
 */
final class MontgomeryRegisters implements LaneRegisters {
  private final Montgomery ring;
  private final long modulus;
  private final long[] coefficients;
  private final long[][] registers;

  MontgomeryRegisters(long modulus, WordArray coefficients, int count, int lanes) {
    this.modulus = modulus;
    ring = Montgomery.of(modulus);
    this.coefficients = Arrays.stream(coefficients.words()).map(ring::scaled).toArray();
    registers = new long[count][lanes];
  }

  @Override
  public void load(int target, Elements column, int from) {
    long[] words = ((WordArray) column).words();
    long[] lanes = registers[target];
    int count = Math.min(lanes.length, words.length - from);
    for (int i = 0; i < count; i++) {
      lanes[i] = ring.scaled(words[from + i]);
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
      target[i] = ring.product(a[i], b[i]);
    }
  }

  /** A sum stays below 1.75M in size. */
  private void multiplyAdd(long[] target, long[] a, long[] b, long[] addend) {
    for (int i = 0; i < target.length; i++) {
      long sum = ring.product(a[i], b[i]) + addend[i];
      target[i] = sum - modulus + (sum >> 63 & 2 * modulus);
    }
  }

  @Override
  public Elements store(int register, int count) {
    long[] words = new long[count];
    for (int i = 0; i < count; i++) {
      long residue = ring.product(registers[register][i], 1);
      words[i] = residue + (residue >> 63 & modulus);
    }
    return new WordArray(words, 1);
  }
}
