package io.polyeval.ring.binary;

import io.polyeval.ring.Elements;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.binary.bits.PackedBits;
import io.polyeval.ring.binary.field.OneWordField;
import io.polyeval.ring.binary.field.PackedField;
import io.polyeval.ring.binary.field.PackedPolynomials;
import io.polyeval.ring.kind.DirectEvaluator;
import io.polyeval.support.Counts;
import java.util.Optional;

/**
 * Evaluation in (Z/2)[t]/(F) by the cheapest of three ways on packed elements.
 *
 * @param modulus F
 */
record PackedEvaluator(WordArray modulus) implements DirectEvaluator {
  /** Nanoseconds to pack or unpack a bit. */
  private static final double BIT = 0.3;

  /** The bits of the points of a call, unless a tree for the polynomial wants more. */
  private static final int CALL_BITS = 1 << 20;

  /** Unpacked, so many bits take 256 MB. */
  private static final int MAX_CALL_BITS = 1 << 25;

  /** Bounds the tables of a field and of a factor. */
  private static final long TABLE_BYTES = 1 << 20;

  /** What those grow by with each word of an element. */
  private static final long WORD_TABLE_BYTES = 1 << 11;

  /** The packed copies that a tree holds of a point, and the products at its root of a term. */
  private static final int TREE_COPIES = 64;

  /** The ways to evaluate. */
  enum Way {
    HORNER,
    TABLE,
    TREE
  }

  private int degree() {
    return modulus.size() - 1;
  }

  @Override
  public double nanos(long length, long points) {
    long terms = Math.max(1, length);
    long some = Math.max(1, points);
    return BIT * degree() * (terms + 2.0 * some) + nanos(cheapest(terms, some), terms, some);
  }

  private double nanos(Way way, long length, long points) {
    long size = PackedTree.size(length, points);
    return switch (way) {
      case HORNER -> points * PackedField.nanos(degree(), length - 1.0);
      case TABLE -> ValueTable.nanos(degree(), length) + points;
      case TREE -> PackedTree.nanos(degree(), (double) length, (double) size) * points / size;
    };
  }

  Way cheapest(long length, long points) {
    Way best = Way.HORNER;
    for (Way way : Way.values()) {
      best = nanos(way, length, points) < nanos(best, length, points) ? way : best;
    }
    return best;
  }

  @Override
  public int pointsPerCall(long length) {
    long wanted = Math.max(CALL_BITS / degree(), Math.min(length, MAX_CALL_BITS / degree()));
    return Counts.powerOfTwo(wanted);
  }

  @Override
  public boolean takesAllPoints() {
    return true;
  }

  @Override
  public long bytes(long length) {
    int points = pointsPerCall(length);
    long element = (long) PackedBits.words(degree()) * Long.BYTES;
    long packed = 4 * element * (length + points);
    return TABLE_BYTES
        + WORD_TABLE_BYTES * PackedBits.words(degree())
        + packed
        + switch (cheapest(Math.max(1, length), points)) {
          case HORNER -> 0;
          case TABLE -> (long) Long.BYTES << (degree() + 1);
          case TREE -> TREE_COPIES * element * length;
        };
  }

  @Override
  public Elements values(Elements polynomial, Elements points) {
    Elements g = polynomial.size() == 0 ? polynomial.slice(0, 1) : polynomial;
    return values(cheapest(g.size(), points.size()), g, points);
  }

  /** Takes at least one coefficient. */
  Elements values(Way way, Elements polynomial, Elements points) {
    PackedField field = PackedField.of(modulus);
    PackedPolynomials ring = new PackedPolynomials(field);
    long[] g = field.pack(polynomial);
    long[] x = field.pack(points);
    int count = points.size();
    long[] values = field.zeros(count);
    switch (way) {
      case HORNER -> ring.horner(values, ring.reversed(g), x, 0, count);
      case TABLE -> {
        long[] table = ValueTable.of((OneWordField) field, g);
        for (int i = 0; i < count; i++) {
          values[i] = table[(int) x[i]];
        }
      }
      case TREE -> {
        long[] reversed = ring.reversed(g);
        int size = (int) PackedTree.size(polynomial.size(), count);
        for (int from = 0; from < count; from += size) {
          new PackedTree(ring, x, from, Math.min(size, count - from)).evaluate(values, reversed);
        }
      }
    }
    return field.unpack(values, ((WordArray) points).width());
  }

  @Override
  public Optional<Elements> powerSums(Elements points, int terms) {
    PackedField field = PackedField.of(modulus);
    long[] sums = PackedPowerSums.of(field, field.pack(points), terms);
    return Optional.of(field.unpack(sums, ((WordArray) points).width()));
  }
}
