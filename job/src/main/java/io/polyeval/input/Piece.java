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
    if (!layout.isSplitByLine()) {
      Cells cells = cells(file, file.open(layout.start()), layout, request, Long.MAX_VALUE);
      return new RowReader(cells, layout.shape(), request, start, end);
    }
    ByteCursor cursor = file.open(Math.max(layout.start(), start - 1));
    if (start > layout.start()) {
      // The line that holds the byte before the range belongs to an earlier piece.
      cursor.skipToLineEnd();
      cursor.next();
    }
    Cells cells = cells(file, cursor, layout, request, end);
    return new RowReader(cells, layout.shape(), request, 0, Long.MAX_VALUE);
  }

  /** In lines of a known width, a number that is cut apart shows as a cell too many. */
  private static Cells cells(
      TextFile file, ByteCursor cursor, Layout layout, Request request, long end) {
    TextCells cells = new TextCells(file, cursor, layout.syntax(), end);
    boolean isFree = layout.shape().width() == Shape.FREE && request.use() != Request.Use.VECTORS;
    return isFree || layout.syntax().isBracketed()
        ? cells.refusingGroups(request.use().isList())
        : cells;
  }
}
