package io.polyeval.spark.table;

import io.polyeval.input.fault.InputWarnings;
import io.polyeval.input.files.FilePiece;
import io.polyeval.input.kept.KeptColumns;
import io.polyeval.input.kept.KeptRows;
import io.polyeval.input.table.TableSplit;
import io.polyeval.output.formats.KeptCells;
import io.polyeval.output.formats.RowBlock;
import io.polyeval.spark.runtime.FileAccess;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads the kept cells from some row of a table on, for one block of results after another. */
final class KeptCursor implements AutoCloseable {
  /** Kept cells are objects of any size, so only this many rows of them are held at once. */
  private static final int MAX_ROWS = 1 << 12;

  private final KeptColumns columns;
  private final List<TableSplit> splits;
  private final boolean csv;
  private final FileAccess access;
  private int split;
  private int piece;
  private long skipped;
  private @Nullable KeptRows current;

  /** Takes the rows in each split, and the number of the first row that is wanted. */
  KeptCursor(
      KeptColumns columns,
      List<TableSplit> splits,
      long[] sizes,
      long first,
      boolean csv,
      FileAccess access) {
    this.columns = columns;
    this.splits = splits;
    this.csv = csv;
    this.access = access;
    skipped = first;
    while (split < sizes.length && skipped >= sizes[split]) {
      skipped -= sizes[split++];
    }
  }

  /** Cuts a block into those that {@link #join} should get. */
  static List<RowBlock> cut(RowBlock rows) {
    return IntStream.iterate(0, from -> from < rows.count(), from -> from + MAX_ROWS)
        .mapToObj(from -> rows.slice(from, Math.min(rows.count(), from + MAX_ROWS)))
        .toList();
  }

  /** Returns the rows with their kept cells. */
  RowBlock join(RowBlock rows) {
    return access.reading(
        () -> {
          for (; skipped > 0; skipped--) {
            next();
          }
          List<@Nullable Object[]> cells = new ArrayList<>(rows.count());
          while (cells.size() < rows.count()) {
            cells.add(csv ? withoutFormulas(next()) : next());
          }
          return rows.keeping(cells);
        });
  }

  private @Nullable Object[] next() {
    while (true) {
      @Nullable Object[] cells = current == null ? null : current.next();
      if (cells != null) {
        return cells;
      }
      close();
      while (split < splits.size() && piece == splits.get(split).pieces().size()) {
        split++;
        piece = 0;
      }
      if (split == splits.size()) {
        throw new IllegalStateException("the number of rows changed after they were counted");
      }
      FilePiece next = splits.get(split).pieces().get(piece++);
      current = KeptRows.open(columns, next, splits.get(split).request(), access.settings());
    }
  }

  /** Puts the apostrophe that spreadsheets use for this before a text that they would run. */
  private static @Nullable Object[] withoutFormulas(@Nullable Object[] cells) {
    for (int i = 0; i < cells.length; i++) {
      if (cells[i] instanceof byte[] text && KeptCells.isFormula(text)) {
        byte[] marked = new byte[text.length + 1];
        marked[0] = '\'';
        System.arraycopy(text, 0, marked, 1, text.length);
        cells[i] = marked;
        InputWarnings.raise(
            "kept formula",
            () ->
                "a spreadsheet would run a kept cell as a formula, so it has ' in front;"
                    + " --format parquet and text leave it as it is");
      }
    }
    return cells;
  }

  @Override
  public void close() {
    if (current != null) {
      current.close();
      current = null;
    }
  }
}
