package io.polyeval.input.arrays;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.polyeval.input.compression.Compression;
import io.polyeval.input.fault.BadValueException;
import io.polyeval.input.fault.InputException;
import io.polyeval.input.files.SourceFile;
import io.polyeval.input.numbers.BinaryType;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/**
 * One binary file, as its name, its header and its length describe it.
 *
 * @param start the offset of the first number
 * @param end the length of the content
 * @param shape the rows and columns, one length for a plain list, and none for a raw file
 * @param isByColumn whether the numbers lie column after column
 */
record ArrayFile(
    SourceFile source,
    @Nullable Compression compression,
    BinaryType type,
    long start,
    long end,
    List<Long> shape,
    boolean isByColumn)
    implements Serializable {

  /** Raw bytes may look like anything, so only a further suffix says that they are compressed. */
  static ArrayFile raw(SourceFile source, BinaryType type, Configuration conf) {
    Compression compression = Compression.bySuffix(source.name()).orElse(null);
    try (ArrayContent content = new ArrayContent(source, compression, conf)) {
      return new ArrayFile(source, compression, type, 0, content.length(), List.of(), false);
    } catch (IOException e) {
      throw source.failure(e);
    }
  }

  /** Reads the header of a file, if it is NumPy's, and holds the file's length to it. */
  static Optional<ArrayFile> npy(SourceFile source, Configuration conf) {
    try {
      Compression compression;
      try (InputStream stored = source.open(conf)) {
        compression = Compression.detect(stored, source.name()).orElse(null);
      }
      NpyHeader header;
      try (ArrayContent content = new ArrayContent(source, compression, conf)) {
        InputStream in = content.stream();
        if (!new String(in.readNBytes(NpyHeader.MARK.length()), ISO_8859_1)
            .equals(NpyHeader.MARK)) {
          return Optional.empty();
        }
        header = NpyHeader.read(in);
      }
      try (ArrayContent content = new ArrayContent(source, compression, conf)) {
        return Optional.of(described(source, compression, header, content.length()));
      }
    } catch (BadValueException e) {
      throw new InputException(source.name(), 0, e.reason());
    } catch (IOException e) {
      throw source.failure(e);
    }
  }

  private static ArrayFile described(
      SourceFile source, @Nullable Compression compression, NpyHeader header, long length) {
    List<Long> shape = header.shape().isEmpty() ? List.of(1L) : header.shape();
    if (shape.size() > 2) {
      throw new BadValueException(
          "the array has " + shape.size() + " dimensions, but one or two are read; reshape it");
    }
    BigInteger promised =
        shape.stream()
            .map(BigInteger::valueOf)
            .reduce(BigInteger.valueOf(header.type().bytes()), BigInteger::multiply)
            .add(BigInteger.valueOf(header.length()));
    int excess = BigInteger.valueOf(length).compareTo(promised);
    if (excess != 0) {
      throw new BadValueException(
          excess < 0
              ? ("byte offset " + length + ": the file is cut short: its header promises ")
                  + (promised + " bytes; copy it again")
              : "byte offset " + promised + ": other bytes follow the array; save one to a file");
    }
    return new ArrayFile(
        source, compression, header.type(), header.length(), length, shape, header.isByColumn());
  }

  boolean isRaw() {
    return shape.isEmpty();
  }

  InputException fail(String cause) {
    return new InputException(source.name(), 0, cause);
  }

  String place(long offset) {
    return source.name() + ": byte offset " + offset;
  }
}
