package io.polyeval.poly.multivariate;

import io.polyeval.poly.moduli.MultiResidues;
import java.util.Arrays;

/** Terms that are found in descending order. The one at {@link #size} is the one in the making. */
final class TermBuffer {
  final MultiResidues residues;
  long[] keys;
  int size;
  int capacity;

  private final int words;

  TermBuffer(MultiResidues like, Packing packing, int capacity) {
    this.capacity = capacity;
    words = packing.words();
    residues = like.fresh(capacity);
    keys = new long[MultiResidues.entries((long) capacity * words)];
  }

  /** Makes room for the term in the making. */
  void reserve() {
    if (size == capacity) {
      capacity = MultiResidues.entries(2L * capacity + 1);
      residues.resize(capacity);
      keys = Arrays.copyOf(keys, MultiResidues.entries((long) capacity * words));
    }
  }

  /** Keeps the term in the making unless it is zero under every modulus, and tells which. */
  boolean keepUnlessZero() {
    boolean kept = !residues.isZero(size);
    size += kept ? 1 : 0;
    return kept;
  }
}
