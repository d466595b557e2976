package io.polyeval.ring.plain;

import org.jspecify.annotations.Nullable;

/**
 * Fixed elements of a probe's ring, to be combined with weights from its component. In an extension
 * of degree d a weight then costs d products, and not the d^2 of a product of two elements.
 */
public final class ProbeTable {
  private final @Nullable BinaryEmbedding embedding;
  private final PlainRing base;
  private final long[][] coordinates;

  /** Takes elements of the probe's ring. */
  public ProbeTable(Probe probe, long[] elements) {
    embedding = probe.embedding;
    base = embedding == null ? probe.base : probe.ring();
    int width = probe.ring().width;
    int count = elements.length / width;
    coordinates = new long[width / base.width][count * base.width];
    for (int c = 0; c < coordinates.length; c++) {
      for (int i = 0; i < count; i++) {
        System.arraycopy(
            elements, i * width + c * base.width, coordinates[c], i * base.width, base.width);
      }
    }
  }

  /**
   * Returns the sum of {@code weights[from + i]} times element i, or with an index times element
   * {@code index[i]}, for i below count.
   */
  public long[] combine(long[] weights, int from, int @Nullable [] index, int count) {
    long[] own = embedding == null ? weights : embedding.apply(weights, from, count);
    long[] sum = new long[coordinates.length * base.width];
    for (int c = 0; c < coordinates.length; c++) {
      base.dot(sum, c, own, embedding == null ? from : 0, coordinates[c], 0, index, count);
    }
    return sum;
  }
}
