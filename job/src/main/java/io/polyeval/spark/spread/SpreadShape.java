package io.polyeval.spark.spread;

import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.modular.StridedProduct;
import java.io.Serializable;

/**
 * How polynomials lie in partitions. With P classes, partition tP + c holds the coefficients c, c +
 * P, c + 2P, ... of the polynomials of group t, with a column for each. Groups exchange nothing.
 *
 * @param classes a power of two
 * @param columns the polynomials in each group, a power of two
 * @param length the coefficients of each, a multiple of the classes
 */
public record SpreadShape(IntegersMod domain, int groups, int classes, int columns, long length)
    implements Serializable {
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
    return new StridedProduct(domain, length, classes, columns);
  }
}
