package io.polyeval.output.formats;

import static org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName.BINARY;
import static org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName.DOUBLE;
import static org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName.INT64;

import io.polyeval.input.kept.KeptColumns;
import io.polyeval.output.notation.ElementPrinter;
import io.polyeval.ring.DoubleArray;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.kind.Notation;
import io.polyeval.ring.registry.Rings;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.api.WriteSupport;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.PositionOutputStream;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.RecordConsumer;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;

/** Writes blocks as Parquet, without Spark SQL. What no numeric type holds exactly is a string. */
final class ParquetBlocks implements ResultEncoding.BlockWriter {
  /** A row group is buffered whole, so this is the heap that a writing task takes. */
  private static final long ROW_GROUP_BYTES = 32L << 20;

  private final ParquetWriter<Row> writer;

  private ParquetBlocks(ParquetWriter<Row> writer) {
    this.writer = writer;
  }

  static ResultEncoding.BlockWriter open(
      KeptColumns kept, List<ResultColumn> columns, OutputStream out) throws IOException {
    return new ParquetBlocks(
        new Builder(new StreamFile(out), new Support(kept, columns))
            .withConf(new Configuration(false))
            .withCompressionCodec(CompressionCodecName.SNAPPY)
            .withDictionaryEncoding(false)
            .withRowGroupSize(ROW_GROUP_BYTES)
            .withMinRowCountForPageSizeCheck(1)
            .build());
  }

  @Override
  public void write(RowBlock rows, long firstIndex) throws IOException {
    for (int row = 0; row < rows.count(); row++) {
      writer.write(new Row(rows, row, firstIndex + row));
    }
  }

  @Override
  public void finish() throws IOException {
    writer.close();
  }

  private static PrimitiveType primitive(ResultColumn column, String name) {
    if (column.kind() == ResultColumn.Kind.POLYNOMIAL) {
      return Types.optional(BINARY).as(LogicalTypeAnnotation.stringType()).named(name);
    }
    Notation notation = Rings.notation(column.domain());
    if (notation.isDouble() || notation.fitsLong()) {
      return Types.required(notation.isDouble() ? DOUBLE : INT64).named(name);
    }
    if (notation.fitsBits(Long.SIZE)) {
      return Types.required(INT64).as(LogicalTypeAnnotation.intType(Long.SIZE, false)).named(name);
    }
    return Types.required(BINARY).as(LogicalTypeAnnotation.stringType()).named(name);
  }

  private static Type field(ResultColumn column) {
    return column.kind() == ResultColumn.Kind.VECTOR
        ? Types.requiredList().element(primitive(column, "element")).named(column.name())
        : primitive(column, column.name());
  }

  private record Row(RowBlock block, int row, long index) {}

  private static final class Support extends WriteSupport<Row> {
    private final KeptColumns kept;
    private final List<ResultColumn> columns;
    private final List<PrimitiveType.PrimitiveTypeName> types;

    @SuppressWarnings("NullAway.Init") // Parquet calls prepareForWrite first
    private RecordConsumer out;

    Support(KeptColumns kept, List<ResultColumn> columns) {
      this.kept = kept;
      this.columns = columns;
      types = columns.stream().map(column -> primitive(column, "").getPrimitiveTypeName()).toList();
    }

    @Override
    public WriteContext init(Configuration configuration) {
      Types.GroupBuilder<MessageType> schema = Types.buildMessage().required(INT64).named("index");
      kept.types().forEach(schema::addField);
      columns.forEach(column -> schema.addField(field(column)));
      return new WriteContext(schema.named("polyeval"), Map.of());
    }

    @Override
    public void prepareForWrite(RecordConsumer consumer) {
      out = consumer;
    }

    @Override
    public void write(Row row) {
      out.startMessage();
      out.startField("index", 0);
      out.addLong(row.index);
      out.endField("index", 0);
      if (row.block.keeps()) {
        KeptCells.write(row.block.kept(row.row), kept.names(), 1, out);
      }
      int first = 1 + kept.names().size();
      for (int i = 0; i < columns.size(); i++) {
        ResultColumn column = columns.get(i);
        if (column.kind() == ResultColumn.Kind.POLYNOMIAL
            && row.block.formula(i, row.row).isMissing()) {
          continue;
        }
        out.startField(column.name(), first + i);
        switch (column.kind()) {
          case POLYNOMIAL -> addString(row.block.formula(i, row.row).toString());
          case VECTOR -> addVector(row, i);
          default -> addNumber(row.block, i, row.row);
        }
        out.endField(column.name(), first + i);
      }
      out.endMessage();
    }

    private void addVector(Row row, int column) {
      int length = columns.get(column).length();
      out.startGroup();
      if (length > 0) {
        out.startField("list", 0);
        for (int entry = 0; entry < length; entry++) {
          out.startGroup();
          out.startField("element", 0);
          addNumber(row.block, column, row.row * length + entry);
          out.endField("element", 0);
          out.endGroup();
        }
        out.endField("list", 0);
      }
      out.endGroup();
    }

    private void addNumber(RowBlock block, int column, int at) {
      if (block.numbers(column) instanceof WordArray words && types.get(column) == INT64) {
        out.addLong(words.words()[at * words.width()]);
      } else if (block.numbers(column) instanceof DoubleArray doubles) {
        out.addDouble(doubles.values()[at]);
      } else {
        addString(ElementPrinter.of(columns.get(column).domain(), block.numbers(column)).text(at));
      }
    }

    private void addString(String value) {
      out.addBinary(Binary.fromString(value));
    }
  }

  private static final class Builder extends ParquetWriter.Builder<Row, Builder> {
    private final Support support;

    Builder(OutputFile file, Support support) {
      super(file);
      this.support = support;
    }

    @Override
    protected Builder self() {
      return this;
    }

    @Override
    protected WriteSupport<Row> getWriteSupport(Configuration configuration) {
      return support;
    }
  }

  /** An open stream in the shape that Parquet asks for. Its owner closes it. */
  private static final class StreamFile extends PositionOutputStream implements OutputFile {
    private final OutputStream out;
    private long position;

    StreamFile(OutputStream out) {
      this.out = out;
    }

    @Override
    public PositionOutputStream create(long blockSizeHint) {
      return this;
    }

    @Override
    public PositionOutputStream createOrOverwrite(long blockSizeHint) {
      return this;
    }

    @Override
    public boolean supportsBlockSize() {
      return false;
    }

    @Override
    public long defaultBlockSize() {
      return 0;
    }

    @Override
    public long getPos() {
      return position;
    }

    @Override
    public void write(int value) throws IOException {
      out.write(value);
      position++;
    }

    @Override
    public void write(byte[] bytes, int from, int count) throws IOException {
      out.write(bytes, from, count);
      position += count;
    }
  }
}
