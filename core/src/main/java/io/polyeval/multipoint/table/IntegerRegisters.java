package io.polyeval.multipoint.table;

import io.polyeval.ring.Elements;
import io.polyeval.ring.FractionArray;
import io.polyeval.ring.kind.LaneRegisters;
import java.math.BigInteger;

/** Registers of integers of any size. They have one lane, since each product is a loop itself. */
final class IntegerRegisters implements LaneRegisters {
  private final FractionArray coefficients;
  private final BigInteger[] registers;

  IntegerRegisters(FractionArray coefficients, int count) {
    this.coefficients = coefficients;
    registers = new BigInteger[count];
  }

  @Override
  public void load(int target, Elements column, int from) {
    registers[target] = ((FractionArray) column).numerator(from);
  }

  @Override
  public void setCoefficient(int target, int term) {
    registers[target] = coefficients.numerator(term);
  }

  @Override
  public void multiplyAdd(int target, int a, int b, int addend) {
    BigInteger product = registers[a].multiply(registers[b]);
    registers[target] = addend == NONE ? product : product.add(registers[addend]);
  }

  @Override
  public Elements store(int register, int count) {
    return FractionArray.ofIntegers(registers[register]);
  }
}
