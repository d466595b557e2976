package io.polyeval.ring.word;

import static io.polyeval.ring.word.TripleStrip.LANES;
import static io.polyeval.simd.limbs.TripleKernels.LIMBS;

import io.polyeval.ring.Elements;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.kind.LaneRegisters;
import io.polyeval.simd.Grid;
import io.polyeval.support.Counts;

/** Registers of triples. One is spread when it first serves as a factor. Lives in a scope. */
final class TripleRegisters implements LaneRegisters {
  private final TripleStrip strip;
  private final long[] coefficients;
  private final Grid[] registers;
  private final boolean[] isSpread;
  private final int lanes;
  private final int groups;

  TripleRegisters(long modulus, WordArray coefficients, int count, int lanes) {
    this.coefficients = coefficients.words();
    this.lanes = lanes;
    groups = Counts.ceilDiv(lanes, LANES);
    strip = new TripleStrip(modulus, count * groups * LIMBS);
    registers = new Grid[count];
    isSpread = new boolean[count];
    for (int i = 0; i < count; i++) {
      registers[i] = strip.take(groups, LIMBS);
    }
  }

  @Override
  public void load(int target, Elements column, int from) {
    int count = Math.min(lanes, column.size() - from);
    TripleStrip.split(registers[target], ((WordArray) column).words(), from, count);
    isSpread[target] = false;
  }

  @Override
  public void setCoefficient(int target, int term) {
    Grid row = registers[target];
    TripleStrip.fill(row, coefficients[term]);
    for (int group = 1; group < groups; group++) {
      System.arraycopy(
          row.data, row.offset, row.data, row.offset + group * row.stride, TripleStrip.GROUP);
    }
    isSpread[target] = false;
  }

  @Override
  public void multiplyAdd(int target, int a, int b, int addend) {
    if (!isSpread[b]) {
      strip.spread(registers[b], groups);
      isSpread[b] = true;
    }
    Grid sums = addend == NONE ? strip.zero : registers[addend];
    strip.multiplyAdd(registers[target], registers[a], registers[b], sums, groups);
    isSpread[target] = false;
  }

  @Override
  public Elements store(int register, int count) {
    long[] words = new long[count];
    strip.join(words, 0, registers[register], count);
    return new WordArray(words, 1);
  }
}
