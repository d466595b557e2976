package io.polyeval.input.table;

import io.polyeval.input.columns.ColumnHeading;
import io.polyeval.input.columns.TableRequest;
import io.polyeval.input.elements.ElementSink;
import io.polyeval.input.fault.BadValueException;
import io.polyeval.input.layout.RowShape;
import io.polyeval.input.numbers.Cell;
import io.polyeval.input.numbers.NumberText;
import io.polyeval.input.text.CellStream;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The one table reader: it holds rows to their {@link RowShape} and hands on the cells that count.
 */
public final class RowReader implements AutoCloseable {

  private static final Pattern TOTAL = Pattern.compile("(?i)(?:grand |sub)?(?:totals?|sum):?");

  private final CellStream cells;
  private final RowShape shape;
  private final boolean isList;
  private final boolean isPlain;
  private final long from;
  private final long to;

  private final int[] order;
  private final BitSet counted = new BitSet();

  /** A row that is handed on in another order, or with folders' values; otherwise empty. */
  private final Cell[] held;

  private int rowWidth;
  private boolean ended;
  private long rowsSeen;
  private long cellsSeen;
  private boolean sawWideRow;

  private long rowStart;
  private int column;
  private int filled;
  private int taken;
  private long firstBlank = -1;

  /**
   * Hands on the numbers of a list, or else the rows, that start in {@code from..to}, exclusive.
   */
  RowReader(CellStream cells, RowShape shape, TableRequest request, long from, long to) {
    this.cells = cells;
    this.shape = shape;
    this.from = from;
    this.to = to;
    isList = request.use().isList();
    rowWidth = request.width();
    order = shape.width() < 0 ? new int[0] : shape.selection().columns(request.use());
    IntStream.of(order).forEach(counted::set);
    boolean isArranged =
        counted.length() > Math.max(0, shape.width())
            || !Arrays.equals(order, counted.stream().toArray());
    held = new Cell[isArranged ? counted.length() : 0];
    Arrays.setAll(held, i -> new Cell());
    isPlain =
        isList
            && !isArranged
            && shape.width() <= 1
            && !shape.isLine()
            && to == Long.MAX_VALUE
            && from == 0;
  }

  /** Reads up to {@code max} numbers of a list, or rows of a table, and returns how many. */
  public int read(int max, ElementSink sink) {
    return read(max, sink, sink::add);
  }

  /** The same, with every cell that is not a plain row going through {@code consumer}. */
  public int read(int max, ElementSink sink, Consumer<Cell> consumer) {
    int count = 0;
    while (count < max && !ended) {
      int batch =
          isPlain && column == 0 && sink.takesAnyInteger()
              ? cells.readPlainRows(sink, max - count)
              : 0;
      rowsSeen += batch;
      count += batch > 0 ? batch : step(consumer);
    }
    return count;
  }

  /** Shows every cell of up to {@code max} numbers of a list, or rows, as it was written. */
  void inspect(int max, Consumer<Cell> consumer) {
    for (int count = 0; count < max && !ended; ) {
      count += step(consumer);
    }
  }

  /**
   * Shows every cell of the next row of a table with its column, also those that do not count, and
   * tells whether there was a row. Cells of rows that are passed over may come first.
   */
  public boolean showRow(ObjIntConsumer<Cell> watcher) {
    while (!ended) {
      int at = column;
      int done = step(cell -> {});
      if (column > at) {
        watcher.accept(cells.cell(), at);
      } else if (done > 0) {
        return true;
      }
    }
    return false;
  }

  /** Returns the columns of the file, as far as the reader tells them apart. */
  public ColumnHeading heading() {
    return shape.selection().heading();
  }

  private int step(Consumer<Cell> consumer) {
    return switch (cells.next()) {
      case CELL -> takeCell(consumer);
      case END_OF_ROW -> endRow(consumer);
      case END -> end();
    };
  }

  private int takeCell(Consumer<Cell> consumer) {
    Cell cell = cells.cell();
    rowStart = column == 0 ? cell.position : rowStart;
    boolean counts = shape.width() < 0 || (column < shape.width() && counted.get(column));
    // A list on one line may be longer than an int, and its columns do not matter.
    column += column < Integer.MAX_VALUE ? 1 : 0;
    if (cell.isBlank()) {
      firstBlank = counts && firstBlank < 0 ? cell.position : firstBlank;
      return 0;
    }
    requireNoBlank();
    filled = column;
    if (!counts) {
      refuseTotal(cell);
      return 0;
    }
    cellsSeen++;
    taken++;
    long start = isList && shape.width() < 0 ? cell.position : rowStart;
    ended = start >= to;
    if (ended || start < from) {
      return 0;
    }
    if (held.length > 0) {
      held[column - 1].copy(cell);
    } else {
      handOn(cell, consumer);
    }
    return isList && shape.width() < 0 ? 1 : 0;
  }

  private void handOn(Cell cell, Consumer<Cell> consumer) {
    try {
      consumer.accept(cell);
    } catch (BadValueException e) {
      boolean mayBeHeader = rowsSeen == 0 && e.reason().endsWith("correct it");
      String remedy =
          order.length > 1
                  && !shape.selection().isAsked()
                  && !shape.selection().heading().isNameless()
              ? ", or choose the columns with --column"
              : ", or give --header if it is a name";
      throw cells.fail(cell.position, e.reason() + (mayBeHeader ? remedy : ""));
    }
  }

  private void handOnHeld(Consumer<Cell> consumer) {
    for (int at : order) {
      if (at < shape.width()) {
        handOn(held[at], consumer);
        continue;
      }
      try {
        held[at].clear(rowStart);
        shape.selection().readKey(at, held[at]);
        consumer.accept(held[at]);
      } catch (BadValueException e) {
        throw cells.fail(rowStart, e.reason());
      }
    }
  }

  /** A spreadsheet's row of sums shows only by its label, in a column that is not read. */
  private void refuseTotal(Cell cell) {
    if (column == 1 && !cell.isSmall && TOTAL.matcher(cell.text()).matches()) {
      throw cells.fail(
          cell.position, "the row is labelled as a total; remove it, or rename it if it is data");
    }
  }

  private void requireNoBlank() {
    if (firstBlank >= 0) {
      throw cells.fail(firstBlank, NumberText.notNumber("").reason());
    }
  }

  private int endRow(Consumer<Cell> consumer) {
    boolean isRow = filled > 0;
    if (isRow && held.length > 0) {
      ended = rowStart >= to;
      isRow = !ended;
      taken = order.length;
    }
    if (isRow) {
      checkRow();
      if (held.length > 0 && rowStart >= from) {
        handOnHeld(consumer);
      }
      rowsSeen++;
    }
    column = 0;
    filled = 0;
    taken = 0;
    firstBlank = -1;
    return isRow && rowStart >= from && !(isList && shape.width() < 0) ? 1 : 0;
  }

  private void checkRow() {
    int width = shape.width();
    if (width >= 0 || (!isList && taken < rowWidth)) {
      requireNoBlank();
    }
    if (width >= 0 && (filled > width || column < width)) {
      throw cells.fail(
          rowStart,
          "the row has "
              + (filled > width ? filled : column)
              + " cells, but the table has "
              + width
              + (filled > width
                  ? "; a decimal comma or thousands separator is not read, so write neither"
                  : "; fill in what is missing"));
    }
    rowWidth = rowWidth == TableRequest.ANY_WIDTH ? taken : rowWidth;
    if (!isList && taken != rowWidth) {
      throw cells.fail(
          rowStart,
          "the row has length " + taken + ", but " + rowWidth + " numbers are needed in each row");
    }
    sawWideRow |= taken > 1;
    if (shape.isLine() && sawWideRow && rowsSeen > 0) {
      throw cells.fail(rowStart, "a list is needed, not a matrix; choose a column with --column");
    }
  }

  private int end() {
    ended = true;
    if (shape.length() >= 0 && cellsSeen != shape.length()) {
      throw cells.fail(
          rowStart,
          "FLINT's form gives the length "
              + shape.length()
              + ", but "
              + cellsSeen
              + " coefficients follow; if this is a plain list, use single spaces");
    }
    return 0;
  }

  /** Returns the numbers in a row, or {@link TableRequest#ANY_WIDTH} while that is unknown. */
  int rowWidth() {
    return rowWidth;
  }

  public CellStream cells() {
    return cells;
  }

  @Override
  public void close() {
    cells.close();
  }
}
