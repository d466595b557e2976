package io.polyeval.input.formats;

import io.polyeval.input.expression.ScatteredSums;
import io.polyeval.input.fault.BadValueException;
import io.polyeval.input.fault.InputException;
import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import java.io.Serializable;

/** A matrix as its file holds it. */
public sealed interface MatrixData extends Serializable {
  /** Returns the number of rows. */
  int rows();

  /** Returns the number of columns. */
  int columns();

  /** Returns all entries, row after row; an {@link InputException} if the heap is too small. */
  Elements dense();

  /** All entries, row after row. */
  record Dense(int rows, int columns, Elements entries) implements MatrixData {
    @Override
    public Elements dense() {
      return entries;
    }
  }

  /** Entries with indices from 0, in no order. Those at one place add up. */
  @SuppressWarnings("ArrayRecordComponent") // Shared, never compared: they hold 10^7 entries.
  record Sparse(Domain domain, int rows, int columns, int[] rowOf, int[] columnOf, Elements entries)
      implements MatrixData {
    @Override
    public Elements dense() {
      try {
        return ScatteredSums.sum(
            domain, entries, (long) rows * columns, i -> rowOf[i] * columns + columnOf[i]);
      } catch (BadValueException e) {
        throw new InputException("a dense " + rows + " by " + columns + " matrix: " + e.reason());
      }
    }
  }
}
