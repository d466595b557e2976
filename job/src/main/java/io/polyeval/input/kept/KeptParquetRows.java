package io.polyeval.input.kept;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.polyeval.input.columns.ColumnHeading;
import io.polyeval.input.fault.BadValueException;
import io.polyeval.input.files.FilePiece;
import io.polyeval.input.files.SourceFile;
import io.polyeval.input.formats.ParquetFile;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.NanoTime;
import org.apache.parquet.example.data.simple.convert.GroupRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.io.ColumnIOFactory;
import org.apache.parquet.io.RecordReader;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveStringifier;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/** Kept cells of Parquet: as they are, of any type, or as text if they are single values. */
final class KeptParquetRows extends KeptRows {
  /** Spark's timestamps count their days as astronomers do; this is 1 January 1970. */
  private static final long JULIAN_EPOCH = 2_440_588;

  private final ParquetFile file;
  private final ParquetFileReader reader;
  private final MessageType schema;
  private final long start;
  private final long end;
  private final List<RecordReader<Group>> columns = new ArrayList<>();
  private int group;
  private long groupEnd;
  private long row;

  KeptParquetRows(KeptColumns kept, FilePiece piece, Configuration conf) {
    super(kept, piece.source());
    file = new ParquetFile(piece.source(), conf);
    reader = file.open();
    schema = reader.getFileMetaData().getSchema();
    start = piece.start();
    end = Math.min(piece.end(), reader.getRecordCount());
  }

  static MessageType schema(SourceFile source, Configuration conf) {
    try (KeptParquetRows rows =
        new KeptParquetRows(KeptColumns.NONE, FilePiece.whole(source), conf)) {
      return rows.schema;
    }
  }

  @Override
  ColumnHeading heading() {
    return new ColumnHeading(
        schema.getFields().stream().map(Type::getName).toList(), schema.getFieldCount(), true);
  }

  @Override
  Type type(int place, String name) {
    return KeptColumns.nullable(schema.getType(place), name);
  }

  private List<Type> fields() {
    return IntStream.of(places).filter(place -> place >= 0).mapToObj(schema::getType).toList();
  }

  @Override
  void prepare() {
    for (Type field : fields()) {
      if (types.isEmpty()
          && (!field.isPrimitive() || field.isRepetition(Type.Repetition.REPEATED))) {
        throw new BadValueException(
            ("the kept column " + BadValueException.quote(field.getName()))
                + " holds lists or records, which text cannot show; use --format parquet");
      }
    }
    reader.setRequestedSchema(new MessageType(schema.getName(), fields()));
  }

  @Override
  boolean read(@Nullable Object[] cells) {
    try {
      while (row == groupEnd && row < end) {
        nextGroup();
      }
      if (row >= end) {
        return false;
      }
      for (int i = 0, column = 0; i < places.length; i++) {
        if (places[i] >= 0) {
          Group value = columns.get(column++).read();
          boolean isNull = value.getFieldRepetitionCount(0) == 0;
          cells[i] = isNull ? null : types.isPresent() ? value : text(value);
        }
      }
      row++;
      return true;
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
    columns.clear();
    if (!fields().isEmpty()) {
      PageReadStore pages = reader.readRowGroup(group - 1);
      ColumnIOFactory factory = new ColumnIOFactory(reader.getFileMetaData().getCreatedBy());
      for (Type field : fields()) {
        MessageType single = new MessageType(schema.getName(), field);
        columns.add(
            factory.getColumnIO(single).getRecordReader(pages, new GroupRecordConverter(single)));
      }
    }
    for (; row < start; row++) {
      columns.forEach(RecordReader::read);
    }
  }

  private static byte[] text(Group value) {
    PrimitiveType type = value.getType().getType(0).asPrimitiveType();
    if (LogicalTypeAnnotation.stringType().equals(type.getLogicalTypeAnnotation())) {
      return value.getBinary(0, 0).getBytes();
    }
    PrimitiveStringifier printer = type.stringifier();
    String text =
        switch (type.getPrimitiveTypeName()) {
          case BOOLEAN -> printer.stringify(value.getBoolean(0, 0));
          case INT32 -> printer.stringify(value.getInteger(0, 0));
          case INT64 -> printer.stringify(value.getLong(0, 0));
          case FLOAT -> printer.stringify(value.getFloat(0, 0));
          case DOUBLE -> printer.stringify(value.getDouble(0, 0));
          case INT96 -> timestamp(NanoTime.fromBinary(value.getInt96(0, 0)));
          case BINARY, FIXED_LEN_BYTE_ARRAY -> printer.stringify(value.getBinary(0, 0));
        };
    return text.getBytes(UTF_8);
  }

  private static String timestamp(NanoTime time) {
    long seconds = TimeUnit.DAYS.toSeconds(time.getJulianDay() - JULIAN_EPOCH);
    return Instant.ofEpochSecond(seconds, time.getTimeOfDayNanos()).toString();
  }

  @Override
  public void close() {
    try {
      reader.close();
    } catch (IOException e) {
      throw file.failure(e);
    }
  }
}
