package io.polyeval.spark.spread;

import io.polyeval.input.fault.InputException;
import io.polyeval.ring.Domain;
import io.polyeval.ring.modular.StridedProduct;
import io.polyeval.ring.registry.Rings;
import io.polyeval.support.Counts;
import java.io.Serializable;

/**
 * How polynomials lie in partitions. With P classes, partition tP + c holds the coefficients c, c +
 * P, c + 2P, ... of the polynomials of group t, with a column for each. Groups exchange nothing.
 *
 * @param classes a power of two
 * @param columns the polynomials in each group, a power of two
 * @param length the coefficients of each, a multiple of the classes
 */
public record SpreadShape(Domain domain, int groups, int classes, int columns, long length)
    implements Serializable {
  /** Each task of an exchange sends to this many; beyond it the parcels are mostly overhead. */
  public static final int MAX_CLASSES = 1 << 11;

  /** Returns the shape of one polynomial of at least this length, in classes of a capacity. */
  public static SpreadShape covering(Domain domain, long length, int capacity, String what) {
    requireLength(length, capacity, what);
    int classes = Math.max(2, Counts.powerOfTwo(Counts.ceilDiv(length, capacity)));
    return new SpreadShape(domain, 1, classes, 1, (long) classes * capacity);
  }

  /** Refuses a polynomial that needs more classes than there may be, or than a class has rows. */
  public static void requireLength(long length, int capacity, String what) {
    long limit = (long) Math.min(MAX_CLASSES, capacity) * capacity;
    if (length > limit) {
      throw new InputException(
          (what + " has " + length + " coefficients, past the limit of " + limit)
              + " for this memory: split the job, or give more --executor-memory or --driver-memory");
    }
  }

  /** Returns the number of partitions. */
  public int tasks() {
    return groups * classes;
  }

  /** Returns the coefficients of a polynomial in one class. */
  int rows() {
    return Math.toIntExact(length / classes);
  }

  /** Returns the shape of other polynomials in the same tasks. */
  public SpreadShape with(int newColumns, long newLength) {
    return new SpreadShape(domain, groups, classes, newColumns, newLength);
  }

  StridedProduct product() {
    return new StridedProduct(Rings.modular(domain), length, classes, columns);
  }
}
