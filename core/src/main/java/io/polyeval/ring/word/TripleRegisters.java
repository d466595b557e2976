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

  TripleRegisters(long modulus, WordArray coefficients, int count, int lanes) {
    this.coefficients = coefficients.words();
    this.lanes = lanes;
    strip = new TripleStrip(modulus, Counts.ceilDiv(lanes, LANES) * LANES);
    registers = new Grid[count];
    isSpread = new boolean[count];
    Grid rows = strip.rows(LIMBS * count);
    for (int i = 0; i < count; i++) {
      registers[i] = rows.from(LIMBS * i, 0);
    }
  }

  @Override
  public void load(int target, Elements column, int from) {
    int count = Math.min(lanes, column.size() - from);
    strip.spread(registers[target], ((WordArray) column).words(), from, count);
    isSpread[target] = true;
  }

  @Override
  public void setCoefficient(int target, int term) {
    Grid row = registers[target];
    for (int lane = 0; lane < LANES; lane++) {
      TripleStrip.split(row.data, row.offset + lane, LANES, coefficients[term]);
    }
    for (int done = LIMBS * LANES; done < row.stride; done *= 2) {
      System.arraycopy(
          row.data, row.offset, row.data, row.offset + done, Math.min(done, row.stride - done));
    }
    isSpread[target] = false;
  }

  @Override
  public void multiplyAdd(int target, int a, int b, int addend) {
    if (!isSpread[b]) {
      strip.spread(registers[b]);
      isSpread[b] = true;
    }
    if (addend == NONE) {
      strip.multiply(registers[target], registers[a], registers[b]);
    } else {
      strip.multiplyAdd(registers[target], registers[a], registers[b], registers[addend]);
    }
    isSpread[target] = false;
  }

  @Override
  public Elements store(int register, int count) {
    long[] words = new long[count];
    strip.join(words, 0, registers[register], count);
    return new WordArray(words, 1);
  }
}
