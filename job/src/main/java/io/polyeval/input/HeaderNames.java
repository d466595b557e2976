package io.polyeval.input;

import io.polyeval.input.columns.ColumnChooser;
import io.polyeval.input.fault.BadValueException;
import io.polyeval.input.fault.InputException;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The names of a table's columns, as its first file with any columns gives them. */
public final class HeaderNames {
  private final String table;
  private final ColumnChooser columns;

  private HeaderNames(String table, ColumnChooser columns) {
    this.table = table;
    this.columns = columns;
  }

  /** Returns nothing for a table without rows, and for Matrix Market. */
  public static Optional<HeaderNames> of(TableInput table, boolean extension) {
    return IntStream.range(0, table.fileCount())
        .mapToObj(file -> table.columns(file, extension))
        .filter(Optional::isPresent)
        .findFirst()
        .map(found -> new HeaderNames(table.name(), found.orElseThrow()));
  }

  /** Returns the table's own spelling of a name, if it has that column. */
  public Optional<String> find(String name) {
    return ask(chooser -> chooser.find(name).map(chooser::name));
  }

  /** Returns the columns that are read when no option chooses, in their order. */
  public List<String> unasked() {
    return ask(ColumnChooser::unaskedNames);
  }

  /** Tells whether a column may hold several numbers in a row. */
  public boolean hasArrays() {
    return columns.hasArrays();
  }

  /** Tells whether a name or a number of {@code --column} means a column of this table. */
  public boolean has(String asked) {
    return columns.has(asked);
  }

  /** Returns the error that says what the table has, and then what is wrong with that. */
  public InputException refusal(String cause) {
    return new InputException(table, 1, "the table has " + columns.describe() + ", but " + cause);
  }

  private <T> T ask(Function<ColumnChooser, T> question) {
    try {
      return question.apply(columns);
    } catch (BadValueException e) {
      throw new InputException(table, 1, e.reason());
    }
  }
}
