package io.polyeval.poly.moduli;

import io.polyeval.ring.Elements;
import io.polyeval.ring.FractionArray;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.residues.ResidueSystem;
import io.polyeval.simd.Grid;
import io.polyeval.simd.Modulus;
import io.polyeval.simd.moduli.LaneModuli;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The moduli of one pass: any at all, and fastest when every one is below 2^49. */
public final class Moduli {
  /** Integers longer than this reach their residues faster by a matrix product than one by one. */
  private static final int LONG_INTEGER_BITS = 256;

  private final List<IntegersMod> rings;
  private final IntFunction<MultiResidues> maker;

  /** Takes at least one modulus. */
  public Moduli(List<IntegersMod> rings) {
    this.rings = List.copyOf(rings);
    if (rings.stream().allMatch(Moduli::fitsLane)) {
      LaneModuli lanes = new LaneModuli(words());
      int width = rings.size();
      maker =
          width == 1
              ? rows -> new SingleResidues(lanes.get(0), rows)
              : rows -> new LaneResidues(lanes, width, rows);
    } else {
      maker = rows -> new WideResidues(this.rings, rows);
    }
  }

  /** Tells whether residues under a modulus fit a SIMD lane. */
  public static boolean fitsLane(IntegersMod ring) {
    return ring.modulus().bitLength() <= Modulus.MAX_BITS;
  }

  private long[] words() {
    return rings.stream().mapToLong(ring -> ring.modulus().longValue()).toArray();
  }

  public int size() {
    return rings.size();
  }

  public IntegersMod ring(int lane) {
    return rings.get(lane);
  }

  public MultiResidues rows(int count) {
    return maker.apply(count);
  }

  /** Reduces fractions, or residues taken as integers, under every modulus. */
  public MultiResidues load(Elements values) {
    MultiResidues rows = rows(values.size());
    if (values instanceof FractionArray fractions && suitsResidueSystem(fractions)) {
      int count = values.size();
      Grid grid = new Grid(new double[Math.multiplyExact(size(), count)], 0, count);
      ResidueSystem system = ResidueSystem.of(words());
      // The system's table grows with the longest integer, which may need thousands of such groups.
      BigInteger[] shortened = new BigInteger[count];
      Arrays.setAll(shortened, i -> fractions.numerator(i).remainder(system.product()));
      system.toResidues(shortened, grid);
      for (int lane = 0; lane < size(); lane++) {
        IntegersMod.ResidueBuilder residues = ring(lane).builder();
        for (int i = 0; i < count; i++) {
          residues.add((long) grid.data[lane * count + i]);
        }
        rows.setLane(lane, residues.build());
      }
    } else {
      IntStream.range(0, size()).forEach(lane -> rows.setLane(lane, reduced(values, ring(lane))));
    }
    return rows;
  }

  private boolean suitsResidueSystem(FractionArray values) {
    if (!rings.stream().allMatch(Moduli::fitsLane)
        || IntStream.range(0, values.size())
            .allMatch(i -> values.numerator(i).bitLength() <= LONG_INTEGER_BITS)
        || !values.commonDenominator().equals(BigInteger.ONE)) {
      return false;
    }
    BigInteger product = BigInteger.ONE;
    for (IntegersMod ring : rings) {
      if (!product.gcd(ring.modulus()).equals(BigInteger.ONE)) {
        return false;
      }
      product = product.multiply(ring.modulus());
    }
    return true;
  }

  /** Throws {@link ArithmeticException} for a denominator without an inverse. */
  public static WordArray reduced(Elements values, IntegersMod ring) {
    IntegersMod.ResidueBuilder residues = ring.builder();
    for (int i = 0; i < values.size(); i++) {
      if (values instanceof WordArray words && words.width() == 1) {
        residues.addUnsigned(words.words()[i]);
      } else if (values instanceof WordArray words) {
        residues.add(words.get(i));
      } else {
        FractionArray fractions = (FractionArray) values;
        BigInteger numerator = fractions.numerator(i);
        if (numerator.bitLength() < Long.SIZE && fractions.denominator(i).equals(BigInteger.ONE)) {
          residues.add(numerator.longValue());
        } else {
          residues.add(fractions.get(i));
        }
      }
    }
    return residues.build();
  }
}
