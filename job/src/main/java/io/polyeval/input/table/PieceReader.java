package io.polyeval.input.table;

import io.polyeval.input.columns.TableRequest;
import io.polyeval.input.elements.ElementSink;
import io.polyeval.input.files.SourceFile;
import io.polyeval.input.numbers.Cell;
import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import java.util.Iterator;
import java.util.List;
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
    return piece.open(request, conf);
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
