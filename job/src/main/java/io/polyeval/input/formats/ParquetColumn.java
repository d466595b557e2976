package io.polyeval.input.formats;

import io.polyeval.input.fault.BadValueException;
import io.polyeval.input.numbers.Cell;
import java.math.BigDecimal;
import java.math.BigInteger;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.IntLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.StringLogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;

/** One column of a row group, scalar or array, whose values become cells for the number reader. */
final class ParquetColumn {
  private final ColumnReader reader;
  private final ColumnDescriptor descriptor;
  private final PrimitiveType type;
  private final boolean isUnsigned;
  private long remaining;

  ParquetColumn(ColumnReader reader, long values) {
    this.reader = reader;
    descriptor = reader.getDescriptor();
    type = descriptor.getPrimitiveType();
    isUnsigned =
        type.getLogicalTypeAnnotation() instanceof IntLogicalTypeAnnotation integer
            && !integer.isSigned();
    remaining = values;
  }

  /** Tells whether a column holds numbers, or arrays of them, rather than dates or bytes. */
  static boolean isReadable(ColumnDescriptor column) {
    LogicalTypeAnnotation meaning = column.getPrimitiveType().getLogicalTypeAnnotation();
    PrimitiveTypeName stored = column.getPrimitiveType().getPrimitiveTypeName();
    boolean plain =
        stored != PrimitiveTypeName.BOOLEAN
            && stored != PrimitiveTypeName.INT96
            && stored != PrimitiveTypeName.FIXED_LEN_BYTE_ARRAY;
    return column.getMaxRepetitionLevel() <= 1
        && (meaning == null
            ? plain
            : meaning instanceof IntLogicalTypeAnnotation
                || meaning instanceof DecimalLogicalTypeAnnotation
                || meaning instanceof StringLogicalTypeAnnotation);
  }

  /** Tells whether the next value belongs to the same row as the last. */
  boolean continuesRow() {
    return remaining > 0 && reader.getCurrentRepetitionLevel() > 0;
  }

  void skipRow() {
    do {
      if (!isNull()) {
        reader.skip();
      }
      advance();
    } while (continuesRow());
  }

  private boolean isNull() {
    return reader.getCurrentDefinitionLevel() < descriptor.getMaxDefinitionLevel();
  }

  private void advance() {
    remaining--;
    reader.consume();
  }

  void read(Cell cell) {
    if (isNull()) {
      throw new BadValueException(
          "column "
              + BadValueException.quote(descriptor.getPath()[0])
              + (descriptor.getMaxRepetitionLevel() > 0 ? " is empty or has a null" : " is null")
              + "; fill in the value, or remove the row");
    }
    cell.quoted = true;
    if (type.getLogicalTypeAnnotation() instanceof DecimalLogicalTypeAnnotation decimal) {
      BigDecimal value = new BigDecimal(unscaled(), decimal.getScale());
      cell.set(value.stripTrailingZeros().toPlainString());
    } else {
      readPlain(cell);
    }
    advance();
  }

  private BigInteger unscaled() {
    return switch (type.getPrimitiveTypeName()) {
      case INT32 -> BigInteger.valueOf(reader.getInteger());
      case INT64 -> BigInteger.valueOf(reader.getLong());
      default -> new BigInteger(reader.getBinary().getBytes());
    };
  }

  private void readPlain(Cell cell) {
    switch (type.getPrimitiveTypeName()) {
      case INT32 ->
          cell.set(isUnsigned ? Integer.toUnsignedLong(reader.getInteger()) : reader.getInteger());
      case INT64 -> {
        if (isUnsigned && reader.getLong() < 0) {
          cell.set(Long.toUnsignedString(reader.getLong()));
        } else {
          cell.set(reader.getLong());
        }
      }
      case FLOAT -> cell.setReal(reader.getFloat(), true);
      case DOUBLE -> cell.setReal(reader.getDouble(), false);
      default -> cell.set(reader.getBinary().toStringUsingUTF8());
    }
  }
}
