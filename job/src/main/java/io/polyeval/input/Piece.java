package io.polyeval.input;

import java.io.Serializable;
import org.apache.hadoop.conf.Configuration;

/** What starts within a range of a file: offsets of its text, or rows of a Parquet file. */
record Piece(Source source, long start, long end) implements Serializable {
  static Piece whole(Source source) {
    return new Piece(source, 0, Long.MAX_VALUE);
  }

  RowReader open(Request request, Configuration conf) {
    TextFile file = new TextFile(source, conf);
    if (file.isParquet()) {
      Shape shape = Shape.whole(1, request.use().isList(), Shape.FREE);
      return new RowReader(
          ParquetCells.open(this, request, conf), shape, request, 0, Long.MAX_VALUE);
    }
    if (EntryList.detect(file).isPresent()) {
      throw new InputException(source.name(), 0, "give a Matrix Market or SMS file on its own");
    }
    Layout layout = LayoutFinder.find(file, request);
    boolean isList = request.use().isList() && layout.shape().width() == Shape.FREE;
    if (!layout.isSplitByLine()) {
      Cells cells =
          new TextCells(file, file.open(layout.start()), layout.syntax(), Long.MAX_VALUE)
              .refusingGroups(isList);
      return new RowReader(cells, layout.shape(), request, start, end);
    }
    ByteCursor cursor = file.open(Math.max(layout.start(), start - 1));
    if (start > layout.start()) {
      // The line that holds the byte before the range belongs to an earlier piece.
      cursor.skipToLineEnd();
      cursor.next();
    }
    Cells cells = new TextCells(file, cursor, layout.syntax(), end).refusingGroups(isList);
    return new RowReader(cells, layout.shape(), request, 0, Long.MAX_VALUE);
  }
}
