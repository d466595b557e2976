package io.polyeval.input.arrays;

import io.polyeval.input.columns.TableRequest;
import io.polyeval.input.columns.TableRequest.Use;
import io.polyeval.input.fault.InputException;
import io.polyeval.input.fault.InputLimits;
import java.io.Serializable;
import java.util.List;

/**
 * A binary file cut into the rows and columns that a job asks for. A list has one column.
 *
 * @param terms the numbers in a cell: more than one for an element of an extension in a raw file
 * @param chosen the columns that are read, from 0 and in this order; empty for all
 */
record ArrayView(ArrayFile file, int terms, long rows, int columns, List<Integer> chosen)
    implements Serializable {

  /** Fits a file to a request, or refuses it. */
  static ArrayView of(ArrayFile file, TableRequest request, int ringTerms) {
    int terms = file.isRaw() ? ringTerms : 1;
    Use use = request.use();
    long cells = whole(file, (long) terms * file.type().bytes(), "an element");
    long columns = columns(file, request, cells);
    if (columns > InputLimits.MAX_DEGREE + 1L && !(use.isList() && columns == cells)) {
      throw file.fail("a row is past the limit of " + (InputLimits.MAX_DEGREE + 1L) + " numbers");
    }
    if (file.isRaw()) {
      whole(file, columns * terms * file.type().bytes(), "a row of " + columns + " elements");
    }
    long rows = columns == 0 ? 0 : cells / columns;
    List<Integer> chosen = chosen(file, request, columns);
    boolean mayIgnoreColumn = chosen.isEmpty() || request.settings().shared();
    if (use.isList() && (columns == 1 || (rows <= 1 && mayIgnoreColumn))) {
      return new ArrayView(file, terms, cells, 1, List.of());
    }
    ArrayView view = new ArrayView(file, terms, rows, (int) columns, chosen);
    int needed = use.isSample() ? 2 : request.width();
    if (needed != TableRequest.ANY_WIDTH && view.width() != needed && rows > 0) {
      throw file.fail(view.describe() + ", but " + need(use, needed));
    }
    int axis = use == Use.SAMPLE_X ? 0 : 1;
    return use.isSample()
        ? new ArrayView(file, terms, rows, view.columns, List.of(view.column(axis)))
        : view;
  }

  /** Returns how many units of so many bytes the file holds, and refuses a part of one. */
  private static long whole(ArrayFile file, long bytes, String unit) {
    long rest = (file.end() - file.start()) % bytes;
    if (rest > 0) {
      throw new InputException(
          file.place(file.end() - rest),
          0,
          ("the file is cut short: it ends at byte " + file.end() + ", after " + rest + " of the ")
              + (bytes + " bytes of " + unit + "; check --raw and the length of a row, or pad it"));
    }
    return (file.end() - file.start()) / bytes;
  }

  private static long columns(ArrayFile file, TableRequest request, long cells) {
    Use use = request.use();
    if (file.shape().size() == 2) {
      return file.shape().get(1);
    }
    if (!file.isRaw()) {
      boolean isRow = use.isSample() || (use == Use.VECTORS && request.width() != 1);
      return isRow ? cells : 1;
    }
    int given = request.settings().rowLength();
    if (use.isList()) {
      return given > 0 && !request.settings().shared() && !numbers(request).isEmpty() ? given : 1;
    }
    if (given == 0 && request.width() == TableRequest.ANY_WIDTH) {
      throw file.fail("a raw file does not say how long its rows are; give --row-length");
    }
    return given > 0 ? given : use.isSample() ? 2 : request.width();
  }

  /** Columns have no names, so only the numbers of --column count. */
  private static List<Integer> numbers(TableRequest request) {
    return request.settings().columns().stream()
        .filter(asked -> asked.matches("[1-9]\\d{0,8}"))
        .map(asked -> Integer.parseInt(asked) - 1)
        .toList();
  }

  private static List<Integer> chosen(ArrayFile file, TableRequest request, long columns) {
    Use use = request.use();
    List<Integer> asked = use == Use.MATRIX ? List.of() : numbers(request);
    if (use.isList()) {
      return asked.stream().filter(i -> i < columns).distinct().toList();
    }
    for (int column : asked) {
      if (column >= columns) {
        throw file.fail("--column " + (column + 1) + " is not among its " + columns + " columns");
      }
    }
    return use.isSample() ? asked : asked.stream().distinct().toList();
  }

  private static String need(Use use, int width) {
    if (use.isList()) {
      return "a list is needed; choose one column with --column";
    }
    return use.isSample()
        ? "samples need two columns, x and y; choose them with --column X,Y"
        : width + " numbers are needed in each row";
  }

  String describe() {
    if (!chosen.isEmpty()) {
      return "--column chooses " + chosen.size() + " of the array's " + columns + " columns";
    }
    return file.isRaw() ? "--row-length is " + columns : "the array is " + rows + " by " + columns;
  }

  /** Returns the cells that are read from each row. */
  int width() {
    return chosen.isEmpty() ? columns : chosen.size();
  }

  int cellBytes() {
    return terms * file.type().bytes();
  }

  /** Tells whether the cells that are read follow one another in the file. */
  boolean isContiguous() {
    return chosen.isEmpty() && (!file.isByColumn() || columns == 1 || rows == 1);
  }

  int column(int index) {
    return chosen.isEmpty() ? index : chosen.get(index);
  }

  /** Returns where a cell starts, counting those that are read row after row. */
  long offset(long cell) {
    long row = cell / width();
    int column = column((int) (cell % width()));
    long index = file.isByColumn() ? column * rows + row : row * columns + column;
    return file.start() + index * cellBytes();
  }
}
