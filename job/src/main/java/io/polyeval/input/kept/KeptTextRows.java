package io.polyeval.input.kept;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.polyeval.input.columns.ColumnHeading;
import io.polyeval.input.columns.TableRequest;
import io.polyeval.input.files.FilePiece;
import io.polyeval.input.numbers.Cell;
import io.polyeval.input.table.PieceReader;
import io.polyeval.input.table.RowReader;
import io.polyeval.input.text.TextCells;
import java.util.Arrays;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/** Kept cells of text, byte for byte. The reader of numbers decides what a row is. */
final class KeptTextRows extends KeptRows {
  private final RowReader reader;

  KeptTextRows(KeptColumns kept, FilePiece piece, TableRequest request, Configuration conf) {
    super(kept, piece.source());
    reader = PieceReader.rows(piece, request, conf);
  }

  @Override
  ColumnHeading heading() {
    return reader.heading();
  }

  @Override
  Type type(int place, String name) {
    return KeptColumns.text(name);
  }

  @Override
  boolean read(@Nullable Object[] cells) {
    return reader.showRow(
        (cell, column) -> {
          for (int i = 0; i < places.length; i++) {
            if (places[i] == column) {
              cells[i] = bytes(cell);
            }
          }
        });
  }

  private byte @Nullable [] bytes(Cell cell) {
    if (!cell.quoted && reader.cells() instanceof TextCells text && text.seesComment()) {
      throw text.fail(
          cell.position, "# would cut a kept cell short as a comment; put the cell in quotes");
    }
    if (cell.isBlank()) {
      return null;
    }
    return cell.isSmall
        ? cell.written().getBytes(US_ASCII)
        : Arrays.copyOf(cell.bytes, cell.length);
  }

  @Override
  public void close() {
    reader.close();
  }
}
