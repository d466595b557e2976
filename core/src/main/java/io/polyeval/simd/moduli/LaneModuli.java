package io.polyeval.simd.moduli;

import io.polyeval.simd.Modulus;
import java.util.Arrays;

/**
 * A modulus for each lane. A row holds a residue under each, and rows follow each other with no
 * gap. The moduli repeat past the last, so a vector that runs into the next row still meets
 * residues of its own modulus.
 */
public final class LaneModuli {
  final Modulus[] moduli;
  final int width;
  final double[] values;
  final double[] minusInverses;

  /** Takes at least one modulus, each below 2^49. */
  public LaneModuli(long... moduli) {
    this.moduli = Arrays.stream(moduli).mapToObj(Modulus::new).toArray(Modulus[]::new);
    width = moduli.length;
    values = new double[width + LaneKernels.get().padding()];
    minusInverses = new double[values.length];
    Arrays.setAll(values, lane -> (double) moduli[lane % width]);
    Arrays.setAll(minusInverses, lane -> -1 / values[lane]);
  }

  /** Returns the modulus of a lane. */
  public Modulus get(int lane) {
    return moduli[lane];
  }
}
