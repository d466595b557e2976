package io.polyeval.multipoint.table;

import io.polyeval.ring.DoubleArray;
import io.polyeval.ring.Elements;
import io.polyeval.ring.kind.LaneRegisters;
import io.polyeval.simd.Simd;
import java.util.Arrays;

/** Registers of doubles. The compiler turns their loops into vector code. */
final class DoubleRegisters implements LaneRegisters {
  private final double[] coefficients;
  private final double[][] registers;
  private final double[] zeros;

  DoubleRegisters(DoubleArray coefficients, int count, int lanes) {
    this.coefficients = coefficients.values();
    registers = new double[count][lanes];
    zeros = new double[lanes];
  }

  @Override
  public void load(int target, Elements column, int from) {
    registers[target] =
        Arrays.copyOfRange(((DoubleArray) column).values(), from, from + zeros.length);
  }

  @Override
  public void setCoefficient(int target, int term) {
    Arrays.fill(registers[target], coefficients[term]);
  }

  @Override
  public void multiplyAdd(int target, int a, int b, int addend) {
    double[] result = registers[target];
    double[] left = registers[a];
    double[] right = registers[b];
    double[] added = addend == NONE ? zeros : registers[addend];
    for (int i = 0; i < result.length; i++) {
      result[i] = Simd.multiplyAdd(left[i], right[i], added[i]);
    }
  }

  @Override
  public Elements store(int register, int count) {
    return new DoubleArray(Arrays.copyOf(registers[register], count));
  }
}
