package io.polyeval.input.table;

import io.polyeval.input.columns.TableRequest;
import io.polyeval.input.fault.InputException;
import io.polyeval.input.files.SourceFile;
import io.polyeval.input.formats.EntryList;
import io.polyeval.input.formats.ParquetCells;
import io.polyeval.input.layout.LayoutFinder;
import io.polyeval.input.layout.RowShape;
import io.polyeval.input.layout.TextLayout;
import io.polyeval.input.numbers.ByteCursor;
import io.polyeval.input.text.CellStream;
import io.polyeval.input.text.TextCells;
import io.polyeval.input.text.TextFile;
import java.io.Serializable;
import org.apache.hadoop.conf.Configuration;

/** What starts within a range of a file: offsets of its text, or rows of a Parquet file. */
public record FilePiece(SourceFile source, long start, long end) implements Serializable {
  public static FilePiece whole(SourceFile source) {
    return new FilePiece(source, 0, Long.MAX_VALUE);
  }

  public RowReader open(TableRequest request, Configuration conf) {
    TextFile file = new TextFile(source, conf);
    if (file.isParquet()) {
      RowShape shape = RowShape.whole(1, request.use().isList(), RowShape.FREE);
      return new RowReader(
          ParquetCells.open(this, request, conf), shape, request, 0, Long.MAX_VALUE);
    }
    if (EntryList.detect(file).isPresent()) {
      throw new InputException(source.name(), 0, "give a Matrix Market or SMS file on its own");
    }
    TextLayout layout = LayoutFinder.find(file, request);
    if (!layout.isSplitByLine()) {
      CellStream cells = cells(file, file.open(layout.start()), layout, request, Long.MAX_VALUE);
      return new RowReader(cells, layout.shape(), request, start, end);
    }
    ByteCursor cursor = file.open(Math.max(layout.start(), start - 1));
    if (start > layout.start()) {
      // The line that holds the byte before the range belongs to an earlier piece.
      cursor.skipToLineEnd();
      cursor.next();
    }
    CellStream cells = cells(file, cursor, layout, request, end);
    return new RowReader(cells, layout.shape(), request, 0, Long.MAX_VALUE);
  }

  /** In lines of a known width, a number that is cut apart shows as a cell too many. */
  private static CellStream cells(
      TextFile file, ByteCursor cursor, TextLayout layout, TableRequest request, long end) {
    TextCells cells = new TextCells(file, cursor, layout.syntax(), end);
    boolean isFree =
        layout.shape().width() == RowShape.FREE && request.use() != TableRequest.Use.VECTORS;
    return isFree || layout.syntax().isBracketed()
        ? cells.refusingGroups(request.use().isList())
        : cells;
  }
}
