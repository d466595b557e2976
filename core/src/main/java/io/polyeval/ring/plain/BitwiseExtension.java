package io.polyeval.ring.plain;

import io.polyeval.ring.plain.binary.BinaryProduct;
import java.math.BigInteger;

/** (Z/2)[t]/(F) with a word for each bit, as the domain has it. Products are made packed. */
final class BitwiseExtension extends PlainExtension {
  private final PackedBinaryRing packed;

  BitwiseExtension(OneWordRing base, long[] polynomial) {
    super(base, polynomial);
    packed = new PackedBinaryRing(polynomial);
  }

  /** Tells whether the base is Z/2, and F short enough for its tables. */
  static boolean fits(OneWordRing base, int degree) {
    return base.domain().modulus().equals(BigInteger.TWO) && degree <= BinaryProduct.MAX_DEGREE;
  }

  @Override
  public void multiplyAdd(long[] target, int to, Run a, Run b, Run c, int count) {
    for (int i = 0; i < count; i++) {
      packed.unpack(target, to + i, packed.multiplyAdd(pack(a, i), pack(b, i), pack(c, i)));
    }
  }

  private long[] pack(Run run, int i) {
    return packed.pack(run.words(), run.at(i), 1);
  }

  @Override
  public long[] valuesAt(long[] coefficients, long[] points) {
    long[] g = packed.pack(coefficients, 0, coefficients.length / width);
    long[] values = new long[points.length];
    packed.unpack(values, 0, packed.valuesAt(g, packed.pack(points, 0, points.length / width)));
    return values;
  }
}
