package io.polyeval.multipoint.roots.panel;

import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.WordArray;
import java.math.BigInteger;

/**
 * The map from x to y_k = factor after^k times the sum of x_n before^n root^(nk), for k and n below
 * the size. Evaluation on a coset and interpolation are both of this form.
 *
 * @param size a power of two, and the order of the root
 * @param reversedInput whether x lies in bit-reversed order
 * @param reversedOutput whether y does; not both
 */
public record FourierSum(
    IntegersMod field,
    int size,
    BigInteger root,
    BigInteger before,
    BigInteger after,
    BigInteger factor,
    boolean reversedInput,
    boolean reversedOutput) {
  /** Returns the values at shift root^k. */
  public static FourierSum evaluation(
      IntegersMod field, int size, BigInteger root, BigInteger shift, boolean reversed) {
    return new FourierSum(
        field, size, root, shift, BigInteger.ONE, BigInteger.ONE, false, reversed);
  }

  /** Returns the map that undoes an {@link #evaluation}. */
  public FourierSum inverse() {
    BigInteger p = field.modulus();
    return new FourierSum(
        field,
        size,
        root.modInverse(p),
        BigInteger.ONE,
        before.modInverse(p),
        BigInteger.valueOf(size).modInverse(p),
        reversedOutput,
        false);
  }

  BigInteger power(BigInteger base, int exponent) {
    return base.modPow(BigInteger.valueOf(exponent), field.modulus());
  }

  /** Returns the twiddles of transforms of up to so many rows. */
  WordArray twiddles(PanelField arithmetic, int rows) {
    return arithmetic.reversedPowers(
        BigInteger.ONE, power(root, size / rows), Math.max(1, rows / 2));
  }

  static int reverse(int index, int bits) {
    return Integer.reverse(index) >>> 1 >>> (Integer.SIZE - 1 - bits);
  }
}
