package io.polyeval.rows.lanes;

import io.polyeval.ring.Elements;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.kind.RingKind;
import io.polyeval.ring.matrix.MatrixPlanes;
import io.polyeval.ring.matrix.MatrixRing;
import io.polyeval.simd.matrix.MatrixProduct.Shape;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Multiplies <i>tables</i> from the left by fixed <i>factors</i>. A table is a dense matrix whose
 * planes follow one another without a gap. An instance serves one thread, and all share the
 * factors.
 */
public interface LaneProducts {
  /**
   * What the products of a ring take.
   *
   * @param planes the doubles of an entry of a table
   * @param factorPlanes those of an entry of a factor
   * @param passes the floating-point products in one product, weighted by their speed
   * @param conversionNanos the price of loading an entry, of reducing a sum, or of storing it
   */
  record Costs(int planes, int factorPlanes, double passes, double conversionNanos) {}

  /** Returns a maker of the products of a finite ring, for factors of up to so many columns. */
  static Supplier<LaneProducts> of(RingKind kind, int depth) {
    Optional<IntegersMod> word = HalfProducts.suited(kind);
    if (word.isPresent()) {
      return () -> new HalfProducts(word.get());
    }
    Supplier<MatrixRing> rings = kind.matrices(depth);
    return () -> new RingProducts(rings.get());
  }

  /** Tells whether those are other than the ring's matrix product. */
  static boolean hasOwnWay(RingKind kind) {
    return HalfProducts.suited(kind).isPresent();
  }

  /** Returns what those take. */
  static Costs costs(RingKind kind, int depth) {
    return HalfProducts.suited(kind)
        .map(word -> new HalfProducts(word).costs())
        .orElseGet(() -> RingProducts.costs(kind.matrixCost(depth)));
  }

  /** Returns the doubles of an entry of a table. */
  int planes();

  /** Prepares a factor, given row after row. */
  MatrixPlanes factor(Elements entries, int depth);

  /** Fills a table with {@code count} elements. */
  void load(Elements elements, int from, int count, MatrixPlanes table);

  /**
   * Writes the product as rows of tables, {@code stride} doubles apart. It may overwrite its own.
   */
  void multiply(
      MatrixPlanes target, int stride, MatrixPlanes factor, MatrixPlanes table, Shape shape);

  /** Writes the product into elements that nobody else holds yet. */
  void multiply(Elements target, int to, MatrixPlanes factor, MatrixPlanes table, Shape shape);
}
