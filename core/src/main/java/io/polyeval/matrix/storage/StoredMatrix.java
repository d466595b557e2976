package io.polyeval.matrix.storage;

import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.kind.MatrixCost;
import io.polyeval.ring.kind.RingKind;
import io.polyeval.ring.registry.Rings;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A square matrix as it is kept: all columns, or a pattern with its entries. Immutable. */
public final class StoredMatrix implements Serializable {
  private static final long serialVersionUID = 1;

  private final Domain domain;
  private final int size;

  /** Column after column if dense, which is what a row of vectors is multiplied by. */
  private final Elements entries;

  private final @Nullable SparsePattern pattern;

  private StoredMatrix(Domain domain, int size, Elements entries, @Nullable SparsePattern pattern) {
    this.domain = domain;
    this.size = size;
    this.entries = entries;
    this.pattern = pattern;
  }

  /** Returns the matrix with the given entries, row after row. */
  public static StoredMatrix dense(Domain domain, int size, Elements entries) {
    requirePositive(size);
    Vectors.requireDomain(domain, entries, "the matrix");
    if (entries.size() != (long) size * size) {
      throw new IllegalArgumentException(
          entries.size() + " entries do not make a square matrix of size " + size);
    }
    return ofColumns(domain, size, Vectors.transpose(entries, size, size));
  }

  /** Returns the matrix with entries at the given 0-based places, in any order; repeats add up. */
  public static StoredMatrix sparse(
      Domain domain, int size, int[] rows, int[] columns, Elements entries) {
    requirePositive(size);
    Vectors.requireDomain(domain, entries, "the matrix");
    if (rows.length != entries.size() || columns.length != entries.size()) {
      throw new IllegalArgumentException("every entry needs one row and one column");
    }
    SparsePattern.Filled filled = SparsePattern.compress(domain, size, rows, columns, entries);
    return new StoredMatrix(domain, size, filled.entries(), filled.pattern());
  }

  public static StoredMatrix ofColumns(Domain domain, int size, Elements columns) {
    return new StoredMatrix(domain, size, columns, null);
  }

  private static void requirePositive(int size) {
    if (size < 1) {
      throw new IllegalArgumentException("a matrix needs at least one row, not " + size);
    }
  }

  /** Returns where the entries live. */
  public Domain domain() {
    return domain;
  }

  /** Returns the number of rows, and of columns. */
  public int size() {
    return size;
  }

  /** Tells whether only the given entries are stored. */
  public boolean isSparse() {
    return pattern != null;
  }

  /** Returns an estimate of the heap that the matrix takes, in bytes. */
  public long bytes() {
    return entries.bytes() + (isSparse() ? Integer.BYTES * ((long) entries.size() + size) : 0);
  }

  /** Returns the transpose. */
  public StoredMatrix transposed() {
    return pattern == null
        ? dense(domain, size, entries)
        : sparse(domain, size, pattern.columns, pattern.rows(), entries);
  }

  public Elements entries() {
    return entries;
  }

  public @Nullable SparsePattern pattern() {
    return pattern;
  }

  /** Returns the matrix with other values in the same places. */
  public StoredMatrix with(Domain other, Elements values) {
    return new StoredMatrix(other, size, values, pattern);
  }

  /** Tells whether another matrix of this size has the same entries in the same places. */
  public boolean isStoredLike(StoredMatrix other) {
    boolean samePlaces =
        pattern == null || other.pattern == null
            ? isSparse() == other.isSparse()
            : Arrays.equals(pattern.starts, other.pattern.starts)
                && Arrays.equals(pattern.columns, other.pattern.columns);
    return samePlaces && entries.equals(other.entries);
  }

  /** Returns the indices of the entries that lie on the diagonal. */
  public IntStream diagonal() {
    if (pattern == null) {
      return IntStream.range(0, size).map(i -> i * size + i);
    }
    int[] rows = pattern.rows();
    int[] columns = pattern.columns;
    return IntStream.range(0, rows.length).filter(at -> rows[at] == columns[at]);
  }

  public StoredMatrix densified() {
    if (pattern == null) {
      return this;
    }
    int[] source = new int[Math.multiplyExact(size, size)];
    int[] rows = pattern.rows();
    for (int i = 0; i < rows.length; i++) {
      source[pattern.columns[i] * size + rows[i]] = i + 1;
    }
    return ofColumns(domain, size, entries.gather(source.length, i -> source[i] - 1));
  }

  /** Tells whether the entries grow, and are computed under many primes. */
  public boolean isExact() {
    return Rings.kind(domain).family() == RingKind.Family.EXACT;
  }

  /** Tells whether the entries are residues. */
  public boolean isModular() {
    return Rings.kind(domain).family() == RingKind.Family.MODULAR;
  }

  /** Returns the domain if it is Z/M itself. */
  public Optional<IntegersMod> integersMod() {
    return Rings.kind(domain).asIntegersMod().filter(domain::equals);
  }

  /** Returns what an entry costs in a product. */
  public MatrixCost cost() {
    return Rings.kind(domain).matrixCost(size);
  }

  /** Returns the number of vectors, after making sure that they suit the matrix. */
  public int count(Elements vectors) {
    Vectors.requireDomain(domain, vectors, "the vectors");
    if (vectors.size() % size != 0) {
      throw new IllegalArgumentException(
          vectors.size() + " entries do not make whole vectors of length " + size);
    }
    return vectors.size() / size;
  }
}
