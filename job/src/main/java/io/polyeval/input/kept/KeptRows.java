package io.polyeval.input.kept;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.polyeval.input.columns.ColumnChooser;
import io.polyeval.input.columns.ColumnHeading;
import io.polyeval.input.columns.TableRequest;
import io.polyeval.input.fault.BadValueException;
import io.polyeval.input.fault.InputException;
import io.polyeval.input.files.FilePiece;
import io.polyeval.input.files.FolderNames;
import io.polyeval.input.files.SourceFile;
import io.polyeval.input.text.TextFile;
import java.util.List;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/** The kept cells of one piece of a file, for the same rows that the job's numbers come from. */
public abstract sealed class KeptRows implements AutoCloseable
    permits KeptTextRows, KeptParquetRows {
  /** For each kept column its place in the file, or -1 for a key of the folders. */
  final int[] places;

  final Optional<List<Type>> types;
  private final SourceFile source;
  private final List<String> names;
  private final @Nullable Object[] keys;

  KeptRows(KeptColumns kept, SourceFile source) {
    this.source = source;
    names = kept.names();
    types = kept.storedTypes();
    places = new int[names.size()];
    keys = new Object[names.size()];
  }

  /** Opens a piece, and refuses a file that lacks a column or has it in another type. */
  public static KeptRows open(
      KeptColumns kept, FilePiece piece, TableRequest request, Configuration conf) {
    KeptRows rows =
        new TextFile(piece.source(), conf).isParquet()
            ? new KeptParquetRows(kept, piece, conf)
            : new KeptTextRows(kept, piece, request, conf);
    try {
      rows.locate(request);
      return rows;
    } catch (BadValueException e) {
      rows.close();
      throw new InputException(piece.source().name(), 0, e.reason());
    }
  }

  private void locate(TableRequest request) {
    ColumnHeading heading = heading();
    ColumnChooser columns = new ColumnChooser(heading, source, request);
    for (int i = 0; i < places.length && heading.width() > 0; i++) {
      String name = names.get(i);
      int place =
          columns
              .find(name)
              .orElseThrow(
                  () ->
                      new BadValueException(
                          "the file has " + columns.describe() + ", but --keep needs " + name));
      places[i] = place < heading.width() ? place : -1;
      if (places[i] < 0) {
        String value = columns.keyValue(place);
        keys[i] = value.equals(FolderNames.NULL) ? null : value.getBytes(UTF_8);
      }
      if (types.isPresent()) {
        requireType(types.get().get(i), places[i] < 0 ? KeptColumns.text(name) : type(place, name));
      }
    }
    prepare();
  }

  private static void requireType(Type wanted, Type found) {
    if (!wanted.equals(found)) {
      throw new BadValueException(
          ("the kept column is " + found + " here, but " + wanted + " in the first file")
                  .replaceAll("\\s+", " ")
              + "; give the files the same types, or use --format csv");
    }
  }

  /** Returns the cells of the next row, or null at the end. */
  public final @Nullable Object @Nullable [] next() {
    @Nullable Object[] cells = keys.clone();
    return read(cells) ? cells : null;
  }

  abstract ColumnHeading heading();

  /** Returns the type of a column of the file, as {@link KeptColumns#nullable} gives it. */
  abstract Type type(int place, String name);

  /** Runs once {@link #places} is filled; may throw {@link BadValueException}. */
  void prepare() {}

  /** Fills in the cells that the file itself holds, or returns false at the end. */
  abstract boolean read(@Nullable Object[] cells);

  @Override
  public abstract void close();
}
