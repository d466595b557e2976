package io.polyeval.input.kept;

import static org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName.BINARY;

import io.polyeval.input.files.FilePiece;
import io.polyeval.input.text.TextFile;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.format.Util;
import org.apache.parquet.format.converter.ParquetMetadataConverter;
import org.apache.parquet.hadoop.metadata.FileMetaData;
import org.apache.parquet.hadoop.metadata.ParquetMetadata;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;
import org.jspecify.annotations.Nullable;

/**
 * The names and types of the kept columns. A cell is null, the bytes of a text, or a Parquet {@code
 * Group} whose one field has the column's type.
 */
public final class KeptColumns implements Serializable {
  private static final long serialVersionUID = 1;

  /** What a result has without {@code --keep}. */
  public static final KeptColumns NONE = asText(List.of());

  private final List<String> names;

  /** The types as a Parquet footer, since they are not serializable; null if all are text. */
  private final byte @Nullable [] footer;

  private KeptColumns(List<String> names, byte @Nullable [] footer) {
    this.names = List.copyOf(names);
    this.footer = footer;
  }

  /** Returns columns whose cells are text, whatever the input's types. */
  public static KeptColumns asText(List<String> names) {
    return new KeptColumns(names, null);
  }

  /** Returns columns with the types that they have in a file. The keys of folders are text. */
  public static KeptColumns asIn(FilePiece first, List<String> names, Configuration conf) {
    if (!new TextFile(first.source(), conf).isParquet()) {
      return asText(names);
    }
    MessageType stored = KeptParquetRows.schema(first.source(), conf);
    List<Type> types =
        names.stream()
            .map(
                name ->
                    stored.containsField(name) ? nullable(stored.getType(name), name) : text(name))
            .toList();
    FileMetaData file = new FileMetaData(new MessageType("kept", types), Map.of(), "polyeval");
    ByteArrayOutputStream footer = new ByteArrayOutputStream();
    try {
      Util.writeFileMetaData(
          new ParquetMetadataConverter().toParquetMetadata(1, new ParquetMetadata(file, List.of())),
          footer);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new KeptColumns(names, footer.toByteArray());
  }

  static Type text(String name) {
    return Types.optional(BINARY).as(LogicalTypeAnnotation.stringType()).named(name);
  }

  /** Returns a type that allows nulls, since a later file may have them where the first cannot. */
  static Type nullable(Type type, String name) {
    Type.Repetition repetition =
        type.isRepetition(Type.Repetition.REPEATED)
            ? Type.Repetition.REPEATED
            : Type.Repetition.OPTIONAL;
    return type.isPrimitive()
        ? Types.primitive(type.asPrimitiveType().getPrimitiveTypeName(), repetition)
            .length(type.asPrimitiveType().getTypeLength())
            .as(type.getLogicalTypeAnnotation())
            .named(name)
        : Types.buildGroup(repetition)
            .as(type.getLogicalTypeAnnotation())
            .addFields(type.asGroupType().getFields().toArray(Type[]::new))
            .named(name);
  }

  public List<String> names() {
    return names;
  }

  /** Returns the columns' types in Parquet. */
  public List<Type> types() {
    return storedTypes().orElseGet(() -> names.stream().map(KeptColumns::text).toList());
  }

  /** Returns the types that the input's files must have, unless every cell becomes text. */
  Optional<List<Type>> storedTypes() {
    if (footer == null) {
      return Optional.empty();
    }
    try {
      return Optional.of(
          new ParquetMetadataConverter()
              .fromParquetMetadata(Util.readFileMetaData(new ByteArrayInputStream(footer)))
              .getFileMetaData()
              .getSchema()
              .getFields());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
