package io.polyeval.ring.plain;

import io.polyeval.support.Counts;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/**
 * Fixed elements of a probe's ring, to be combined with weights from its component. In an extension
 * of degree d a weight then costs d products, and not the d^2 of a product of two elements. Under a
 * tiny modulus several coordinates share a word and a product.
 */
public final class ProbeTable {
  private final @Nullable BinaryEmbedding embedding;
  private final PlainRing base;
  private final int weightWidth;
  private final int degree;
  private final int count;
  private final long[][] coordinates;

  /** The bits of a lane that holds a sum of {@link #count} products, or 0 if there are no lanes. */
  private final int laneBits;

  /** Takes elements of the probe's ring. */
  public ProbeTable(Probe probe, long[] elements) {
    embedding = probe.embedding;
    weightWidth = probe.base.width;
    PlainRing ring = probe.ring();
    base = embedding == null ? probe.base : ring;
    degree = ring.width / base.width;
    count = elements.length / ring.width;
    BigInteger largest = base.domain().modulus().subtract(BigInteger.ONE);
    int bits = largest.pow(2).multiply(BigInteger.valueOf(count)).bitLength();
    laneBits = base instanceof OneWordRing && degree > 1 && bits <= Integer.SIZE ? bits : 0;
    coordinates = new long[Counts.ceilDiv(degree, lanes())][count * base.width];
    for (int c = 0; c < degree; c++) {
      long[] own = coordinates[c / lanes()];
      int shift = c % lanes() * laneBits;
      for (int i = 0; i < count; i++) {
        for (int word = 0; word < base.width; word++) {
          own[i * base.width + word] |= elements[i * ring.width + c * base.width + word] << shift;
        }
      }
    }
  }

  private int lanes() {
    return laneBits == 0 ? 1 : Long.SIZE / laneBits;
  }

  /**
   * Returns the sum of {@code weights[from + i]} times element i, or with an index times element
   * {@code index[i]}, for i below {@code terms}.
   */
  public long[] combine(long[] weights, int from, int @Nullable [] index, int terms) {
    long[] sum = new long[degree * base.width];
    if (laneBits == 0) {
      long[] own = embedding == null ? weights : embedding.apply(weights, weightWidth, from, terms);
      for (int c = 0; c < degree; c++) {
        base.dot(sum, c, own, embedding == null ? from : 0, coordinates[c], 0, index, terms);
      }
      return sum;
    }
    int lanes = lanes();
    for (int done = 0; done < terms; done += count) {
      int end = Math.min(terms, done + count);
      for (int row = 0; row < coordinates.length; row++) {
        long word = laneSums(weights, from, coordinates[row], index, done, end);
        for (int c = row * lanes;
            c < Math.min(degree, (row + 1) * lanes);
            c++, word >>>= laneBits) {
          sum[c] = ((OneWordRing) base).reduceSigned(sum[c] + (word & ((1L << laneBits) - 1)));
        }
      }
    }
    return sum;
  }

  private static long laneSums(
      long[] weights, int from, long[] row, int @Nullable [] index, int start, int end) {
    long word = 0;
    for (int i = start; i < end; i++) {
      word += weights[from + i] * row[index == null ? i : index[i]];
    }
    return word;
  }
}
