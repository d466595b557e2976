package io.polyeval.simd.panel;

import io.polyeval.simd.Simd;
import java.util.Optional;

/**
 * Arithmetic modulo a p of 50 to 64 bits. A residue is the sum of a pair of doubles: an integer x,
 * and a multiple y of 2^32. A pair is <em>tight</em> if x and y/2^32 are at most 2^31 + 2^20 in
 * size and the sum is below 0.51p, and <em>loose</em> if they are at most 2^36.
 *
 * <p>A factor w is prepared as W = w and V = (2^32 w mod p)/2^32, from residues below 0.51p, so
 * that the product is xW + yV - qp for a q of 36 bits. W, V and p are each cut into 14 low bits and
 * the rest. The low terms add up exactly, below 2^51. Rounding the large terms to multiples of 2^50
 * leaves exact errors, and qp cancels those multiples down to 2^64, which is exact again.
 *
 * <p>This needs a fused multiply-add, so there is no scalar twin: {@link LimbButterflies} serve.
 */
public interface PairKernels {
  /** The doubles of a prepared factor: the large parts of W and V, the low ones, W/p and V/p. */
  int FACTOR = 6;

  /** The bits of a low part, which is signed. */
  int LOW_BITS = 14;

  /** The unit of the second double of a pair. */
  double UNIT = 0x1p32;

  /** Returns the kernels, if this JVM runs them. */
  static Optional<PairKernels> get() {
    return Simd.vector(PairKernels.class, "VectorPairKernels");
  }

  /**
   * A modulus.
   *
   * @param large the multiple of 2^14 next to it
   * @param low the rest
   * @param unit the prepared factor 2^32
   */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  record Prime(double large, double low, double[] unit) {}

  /**
   * One stage, as {@code Butterflies.forward2}, on halves of so many doubles. Each output is a
   * loose input plus or minus a tight product.
   */
  void butterflies(
      double[] data, int offset, int half, int blocks, int first, double[] factors, Prime p);

  /** Multiplies each loose row of {@code run} doubles by its prepared factor: tight. */
  void scale(double[] data, int offset, int run, int rows, double[] factors, Prime p);

  /**
   * Multiplies {@code run} doubles of loose pairs by as many tight ones, given also their tight
   * products with 2^32 from index 0 on. The result is tight.
   */
  void multiply(double[] data, int offset, double[] by, int at, double[] shifted, int run, Prime p);

  /**
   * Takes loose groups from the given starts to their representatives in 0..p-1. The x of all
   * groups fill one array and the y/2^32 another, each plus {@code Modulus.ROUNDER}.
   */
  void canonical(double[] lows, double[] highs, double[] data, int[] starts, int groups, Prime p);
}
