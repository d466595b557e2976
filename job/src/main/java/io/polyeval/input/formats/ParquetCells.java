package io.polyeval.input.formats;

import io.polyeval.input.columns.ColumnChooser;
import io.polyeval.input.columns.ColumnHeading;
import io.polyeval.input.columns.ColumnSelection;
import io.polyeval.input.columns.TableRequest;
import io.polyeval.input.fault.BadValueException;
import io.polyeval.input.fault.InputException;
import io.polyeval.input.files.FilePiece;
import io.polyeval.input.files.SourceFile;
import io.polyeval.input.numbers.Cell;
import io.polyeval.input.text.CellStream;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.impl.ColumnReadStoreImpl;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.example.DummyRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/** The chosen columns of a range of rows of a Parquet file. An array gives a cell per element. */
public final class ParquetCells implements CellStream {
  private final ParquetFile file;
  private final ParquetFileReader reader;
  private final MessageType schema;
  private final ColumnSelection selection;
  private final int[] order;
  private final long start;
  private final long end;
  private final Cell cell = new Cell();

  /** By the number of the column; null for a key of the folders. */
  private final @Nullable ParquetColumn[] columns;

  private int group;
  private long groupEnd;
  private long row;
  private int column;

  private ParquetCells(
      ParquetFile file, ParquetFileReader reader, FilePiece piece, TableRequest request) {
    this.file = file;
    this.reader = reader;
    MessageType all = reader.getFileMetaData().getSchema();
    selection = ColumnChooser.choose(heading(all), piece.source(), request);
    order = selection.columns(request.use());
    if (order.length == 0) {
      throw new BadValueException("the file has no column of numbers; check that this is the file");
    }
    schema = readable(all, stored().mapToObj(all::getType).toList());
    columns = new ParquetColumn[all.getFieldCount() + selection.keys().size()];
    start = piece.start();
    end = Math.min(piece.end(), reader.getRecordCount());
    reader.setRequestedSchema(schema);
  }

  public static ParquetCells open(FilePiece piece, TableRequest request, Configuration conf) {
    ParquetFile file = new ParquetFile(piece.source(), conf);
    ParquetFileReader reader = file.open();
    try {
      return new ParquetCells(file, reader, piece, request);
    } catch (BadValueException e) {
      close(file, reader);
      throw new InputException(piece.source().name(), 0, e.reason());
    }
  }

  public static ColumnHeading heading(SourceFile source, Configuration conf) {
    try (ParquetFileReader reader = new ParquetFile(source, conf).open()) {
      return heading(reader.getFileMetaData().getSchema());
    } catch (IOException e) {
      throw source.failure(e);
    }
  }

  private static ColumnHeading heading(MessageType all) {
    return new ColumnHeading(
        all.getFields().stream().map(Type::getName).toList(),
        all.getFieldCount(),
        all.getColumns().stream().anyMatch(leaf -> leaf.getMaxRepetitionLevel() > 0));
  }

  public ColumnSelection selection() {
    return selection;
  }

  /** Returns the chosen columns that the file holds, and not its folders. */
  private IntStream stored() {
    return IntStream.of(order).filter(at -> at < selection.heading().width());
  }

  private static MessageType readable(MessageType all, List<Type> chosen) {
    for (Type field : chosen) {
      List<ColumnDescriptor> leaves = new MessageType(all.getName(), field).getColumns();
      if (leaves.size() != 1 || !ParquetColumn.isReadable(leaves.get(0))) {
        throw new BadValueException(
            "column "
                + BadValueException.quote(field.getName())
                + " is not of an integer, decimal, string or floating-point type, nor an array of"
                + " these; choose another with --column");
      }
    }
    return new MessageType(all.getName(), chosen);
  }

  @Override
  public Event next() {
    try {
      if (column > 0 && column == order.length) {
        column = 0;
        row++;
        return Event.END_OF_ROW;
      }
      while (row == groupEnd && row < end) {
        nextGroup();
      }
      if (row >= end) {
        return Event.END;
      }
      cell.clear(row);
      ParquetColumn stored = columns[order[column]];
      if (stored == null) {
        selection.readKey(order[column], cell);
      } else {
        stored.read(cell);
      }
      column += stored != null && stored.continuesRow() ? 0 : 1;
      return Event.CELL;
    } catch (BadValueException e) {
      throw fail(row, e.reason());
    } catch (IOException | RuntimeException e) {
      throw file.failure(e);
    }
  }

  private void nextGroup() throws IOException {
    groupEnd += reader.getRowGroups().get(group++).getRowCount();
    if (groupEnd <= Math.max(start, row)) {
      row = groupEnd;
      return;
    }
    if (schema.getFieldCount() == 0) {
      row = Math.max(start, row);
      return;
    }
    PageReadStore pages = reader.readRowGroup(group - 1);
    ColumnReadStoreImpl store =
        new ColumnReadStoreImpl(
            pages,
            new DummyRecordConverter(schema).getRootConverter(),
            schema,
            reader.getFileMetaData().getCreatedBy());
    int[] places = stored().toArray();
    List<ColumnDescriptor> leaves = schema.getColumns();
    for (int i = 0; i < places.length; i++) {
      long values = pages.getPageReader(leaves.get(i)).getTotalValueCount();
      columns[places[i]] = new ParquetColumn(store.getColumnReader(leaves.get(i)), values);
    }
    for (; row < start; row++) {
      for (int place : places) {
        Objects.requireNonNull(columns[place]).skipRow();
      }
    }
  }

  @Override
  public Cell cell() {
    return cell;
  }

  @Override
  public String place(long position) {
    return file.source().name() + ":" + (position + 1) + ": row " + (position + 1);
  }

  @Override
  public void close() {
    close(file, reader);
  }

  private static void close(ParquetFile file, ParquetFileReader reader) {
    try {
      reader.close();
    } catch (IOException e) {
      throw file.failure(e);
    }
  }
}
