package io.polyeval.input.text;

import io.polyeval.input.fault.InputException;
import io.polyeval.input.numbers.Cell;
import io.polyeval.input.numbers.LineSink;

/** The cells of a table in reading order, from text or from Parquet. */
public interface CellStream extends AutoCloseable {
  /** What {@link #next} met. */
  enum Event {
    CELL,
    END_OF_ROW,
    END
  }

  Event next();

  /** Returns the object that holds the latest cell. */
  Cell cell();

  /** Names a {@link Cell#position} for people. It may read the file again. */
  String place(long position);

  default InputException fail(long position, String cause) {
    return new InputException(place(position), 0, cause);
  }

  /**
   * At the start of a row, hands on rows that hold nothing but one plain number. It may stop early,
   * and returns how many it read.
   */
  default int readPlainRows(LineSink sink, int max) {
    return 0;
  }

  @Override
  void close();
}
