package io.polyeval.simd;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The shape of the vectors.
 *
 * <p>The kernels call no method of ours that takes or returns a vector. C2 stops inlining such
 * calls once a compilation is large, also when it has inlined the kernel into a caller, and every
 * vector is then allocated. So each kernel writes out the two steps of {@link Modulus}, with
 * inverse = -1/p since the API has no fused subtract:
 *
 * <pre>
 * reduce(x)      = x.fma(inverse, rounder).sub(rounder).fma(p, x)
 * multiply(a, b) = a.fma(b, high).sub(reduce(high)),  high = a.mul(-b)
 * </pre>
 *
 * -b is 0 - b, because neg() loads its mask anew each time on JDK 17.
 *
 * <p>No kernel uses vectors of another type. On JDK 17 their mere use can make C2 compile the
 * stores of doubles as scalar calls, six times slower.
 */
public final class Lanes {
  public static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  public static final int LANES = SPECIES.length();

  private Lanes() {}
}
