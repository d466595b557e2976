package io.polyeval.matrix.product;

import io.polyeval.matrix.storage.StoredMatrix;

/** How many vectors are multiplied at a time. */
public final class BlockSizes {
  /** Enough rows to repay fetching A into the cache, and few enough that their sums stay there. */
  private static final int DENSE_VECTORS = 192;

  /** Short vectors come in larger blocks, so that a call's fixed cost stays small. */
  private static final int MIN_ENTRIES = 1 << 14;

  /** A cache line of doubles. A sparse block is a multiple of it, which fills whole registers. */
  private static final int LINE = 8;

  /** Two cache lines for each entry of a sparse A halve the passes over it; more gain nothing. */
  private static final int SPARSE_VECTORS = 2 * LINE;

  /** A workspace is one array, which holds fewer than 2^31 doubles. */
  public static final long MAX_BYTES = 15L << 30;

  private BlockSizes() {}

  /** Returns a sparse block's size with zero vectors added to fill the lanes, where that pays. */
  public static int padded(int count, int most) {
    return count % LINE < 2 ? count : Math.min(most, (count + LINE - 1) & -LINE);
  }

  /** Returns a number from 1 up for which a block fits the memory, if any does. */
  public static int vectors(StoredMatrix matrix, long bytesPerEntry, long memoryBytes) {
    return vectors(matrix.size(), matrix.isSparse(), (double) bytesPerEntry, memoryBytes);
  }

  public static int vectors(int size, boolean sparse, double bytesPerEntry, long memoryBytes) {
    int wanted = Math.max(sparse ? SPARSE_VECTORS : DENSE_VECTORS, MIN_ENTRIES / size);
    double fitting = Math.min(memoryBytes, MAX_BYTES) / (bytesPerEntry * size);
    int count = (int) Math.max(1, Math.min(wanted, fitting));
    return sparse && count > LINE ? count & -LINE : count;
  }
}
