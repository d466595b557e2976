package io.polyeval.matrix.power;

import io.polyeval.matrix.storage.SparsePattern;
import io.polyeval.matrix.storage.StoredMatrix;
import io.polyeval.ring.Elements;
import io.polyeval.ring.Fraction;
import io.polyeval.ring.FractionArray;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.registry.Rings;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * Products that stay sparse. A sparse matrix is <em>thin</em> if no row, or no column, has two
 * entries, as in a permutation or a shift. All its powers are thin too.
 */
final class ThinProducts {
  private ThinProducts() {}

  /** Tells whether a matrix is thin, with integers, fractions or residues as entries. */
  static boolean suit(StoredMatrix a) {
    SparsePattern pattern = a.pattern();
    if (pattern == null
        || pattern.columns.length > a.size()
        || (!a.isExact() && Rings.kind(a.domain()).asIntegersMod().isEmpty())) {
      return false;
    }
    return IntStream.range(0, a.size()).allMatch(i -> pattern.starts[i + 1] - pattern.starts[i] < 2)
        || IntStream.of(pattern.columns).distinct().count() == pattern.columns.length;
  }

  /** Returns (left + shift I) right, for sparse matrices. */
  static StoredMatrix times(StoredMatrix left, Elements shift, StoredMatrix right) {
    SparsePattern outer = Objects.requireNonNull(left.pattern());
    SparsePattern inner = Objects.requireNonNull(right.pattern());
    IntStream.Builder rows = IntStream.builder();
    IntStream.Builder columns = IntStream.builder();
    Elements.Builder entries = left.domain().builder();
    for (int row = 0; row < left.size(); row++) {
      // The shift counts as one more entry of the row.
      int end = outer.starts[row + 1];
      for (int at = outer.starts[row]; at < end + (shift.isZero(0) ? 0 : 1); at++) {
        Fraction factor = at < end ? entry(left.entries(), at) : entry(shift, 0);
        int middle = at < end ? outer.columns[at] : row;
        for (int other = inner.starts[middle]; other < inner.starts[middle + 1]; other++) {
          rows.add(row);
          columns.add(inner.columns[other]);
          entries.add(factor.multiply(entry(right.entries(), other)));
        }
      }
    }
    return StoredMatrix.sparse(
        left.domain(),
        left.size(),
        rows.build().toArray(),
        columns.build().toArray(),
        entries.build());
  }

  private static Fraction entry(Elements entries, int index) {
    return entries instanceof WordArray residues
        ? Fraction.of(residues.get(index))
        : ((FractionArray) entries).get(index);
  }
}
