package io.polyeval.input.table;

import io.polyeval.input.columns.TableRequest;
import io.polyeval.input.elements.ElementSink;
import io.polyeval.input.fault.InputException;
import io.polyeval.input.files.FilePiece;
import io.polyeval.input.files.SourceFile;
import io.polyeval.input.formats.EntryList;
import io.polyeval.input.formats.ParquetCells;
import io.polyeval.input.layout.LayoutFinder;
import io.polyeval.input.layout.RowShape;
import io.polyeval.input.layout.TextLayout;
import io.polyeval.input.numbers.ByteCursor;
import io.polyeval.input.numbers.Cell;
import io.polyeval.input.text.CellStream;
import io.polyeval.input.text.TextCells;
import io.polyeval.input.text.TextFile;
import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/** Reads pieces one after another. The first row of all fixes a width that was left open. */
public final class PieceReader implements BlockReader {
  private final Iterator<FilePiece> pieces;
  private final Configuration conf;
  private final ElementSink sink;
  private final BareHex hex;
  private final Consumer<Cell> consumer = this::take;
  private TableRequest request;
  private @Nullable SourceFile source;
  private @Nullable RowReader current;

  public PieceReader(
      List<FilePiece> pieces,
      TableRequest request,
      List<? extends Domain> domains,
      Configuration conf) {
    this.pieces = pieces.iterator();
    this.request = request;
    this.conf = conf;
    sink = new ElementSink(domains);
    hex = new BareHex(conf);
  }

  @Override
  public List<Elements> next(int max) {
    advance(max);
    return sink.build();
  }

  /** Reads into the sink, and returns the number of numbers or rows. */
  int advance(int max) {
    int count = 0;
    while (count < max && (current != null || pieces.hasNext())) {
      RowReader reader = current == null ? open(pieces.next()) : current;
      current = reader;
      count += reader.read(max - count, sink, consumer);
      request = request.withWidth(reader.rowWidth());
      if (count < max) {
        close();
      }
    }
    return count;
  }

  private RowReader open(FilePiece piece) {
    source = piece.source();
    return rows(piece, request, conf);
  }

  /** Opens a piece of text or of Parquet. */
  public static RowReader rows(FilePiece piece, TableRequest request, Configuration conf) {
    SourceFile source = piece.source();
    long start = piece.start();
    long end = piece.end();
    TextFile file = new TextFile(source, conf);
    if (file.isParquet()) {
      RowShape shape = RowShape.whole(1, request.use().isList(), RowShape.FREE);
      return new RowReader(
          ParquetCells.open(piece, request, conf), shape, request, 0, Long.MAX_VALUE);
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

  /** Names the place of a row, counted from 0, by reading up to it. */
  public static Optional<String> place(
      List<FilePiece> pieces, TableRequest request, long row, Configuration conf) {
    long remaining = row + 1;
    for (FilePiece piece : pieces) {
      try (RowReader reader = rows(piece, request, conf)) {
        for (int read = 1; read > 0 && remaining > 0; remaining -= read) {
          read =
              reader.read((int) Math.min(remaining, Integer.MAX_VALUE), new ElementSink(List.of()));
        }
        if (remaining == 0) {
          return Optional.of(reader.cells().place(reader.cells().cell().position));
        }
      }
    }
    return Optional.empty();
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

  private void take(Cell cell) {
    if (!cell.isSmall && source != null) {
      hex.check(cell, source, request);
    }
    sink.add(cell);
  }

  int rowWidth() {
    return request.width();
  }

  @Override
  public void close() {
    if (current != null) {
      current.close();
      current = null;
    }
  }
}
