package io.polyeval.input.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.polyeval.input.compression.Compression;
import io.polyeval.input.compression.DecompressedStream;
import io.polyeval.input.fault.InputException;
import io.polyeval.input.files.SourceFile;
import io.polyeval.input.numbers.ByteCursor;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.CharacterCodingException;
import java.util.Optional;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.input.ReaderInputStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;

/**
 * A file as UTF-8 text, whatever its compression and encoding. Offsets count bytes of that text.
 * Readers carry offsets alone: a line number is counted when a message needs one.
 *
 * <p>Checksums stand at the end of a compressed file, so whoever reads its last piece must read
 * until the cursor ends.
 */
public final class TextFile {
  /** Text from which the ratio of compression is measured: a few blocks of bzip2. */
  private static final int RATIO_SAMPLE_BYTES = 2 << 20;

  /** How far past a fault a checksum is sought: about a second of the slowest decoder. */
  private static final int CHECKSUM_SEARCH_BYTES = 16 << 20;

  public final SourceFile source;
  private final Configuration conf;
  private final Optional<Compression> compression;
  private final boolean parquet;
  private final TextEncoding encoding;

  public TextFile(SourceFile source, Configuration conf) {
    this.source = source;
    this.conf = conf;
    try (FSDataInputStream stored = source.open(conf)) {
      compression = Compression.detect(stored, source.name());
      stored.seek(0);
      byte[] start = start(stored);
      parquet = new String(start, ISO_8859_1).startsWith("PAR1");
      if (compression.isPresent()) {
        requireText(start, compression.get());
      }
      encoding = parquet ? TextEncoding.PLAIN : TextEncoding.of(start, source.name());
    } catch (IOException e) {
      throw source.failure(e);
    }
  }

  private byte[] start(InputStream stored) throws IOException {
    try (InputStream in = content(stored)) {
      return in.readNBytes(TextEncoding.SAMPLE_BYTES);
    }
  }

  private InputStream content(InputStream stored) {
    return compression.isEmpty()
        ? stored
        : new DecompressedStream(source.name(), compression.get(), stored);
  }

  private void requireText(byte[] start, Compression outer) throws IOException {
    if (parquet) {
      throw new InputException(
          source.name(),
          0,
          "the Parquet file is compressed as a whole by " + outer + "; unpack it first");
    }
    if (Compression.detect(new ByteArrayInputStream(start), "").isPresent()) {
      throw new InputException(source.name(), 0, "the file is compressed twice; unpack it once");
    }
  }

  public boolean isParquet() {
    return parquet;
  }

  /** Tells whether an offset is reached without decoding all that precedes it. */
  public boolean isSeekable() {
    return compression.isEmpty() && encoding.isUtf8();
  }

  /** Only sizes splits and estimates. */
  public long estimatedLength() {
    return compression.map(this::contentLength).orElse(source.length()) / encoding.bytesPerDigit();
  }

  private long contentLength(Compression format) {
    try (DecompressedStream in = new DecompressedStream(source.name(), format, source.open(conf))) {
      long sampled = IOUtils.skip(in, RATIO_SAMPLE_BYTES);
      return (long) ((double) source.length() / (double) in.consumed() * (double) sampled);
    } catch (IOException e) {
      throw source.failure(e);
    }
  }

  public ByteCursor open(long offset) {
    FSDataInputStream stored;
    try {
      stored = source.open(conf);
    } catch (IOException e) {
      throw source.failure(e);
    }
    InputStream in = content(stored);
    try {
      if (isSeekable()) {
        stored.seek(Math.min(source.length(), offset + encoding.mark().length()));
        return new ByteCursor(stored, offset, this::failure);
      }
      in.skipNBytes(encoding.mark().length());
      ByteCursor cursor = new ByteCursor(encoding.isUtf8() ? in : recoded(in), 0, this::failure);
      cursor.skipTo(offset);
      return cursor;
    } catch (IOException | RuntimeException e) {
      IOUtils.closeQuietly(in);
      throw e instanceof IOException fault ? failure(fault) : (RuntimeException) e;
    }
  }

  /** A new decoder or encoder reports what is malformed, where a charset would replace it. */
  @SuppressWarnings("deprecation") // The builder of ReaderInputStream is missing from older Sparks.
  private InputStream recoded(InputStream in) {
    return new ReaderInputStream(
        new InputStreamReader(in, encoding.charset().newDecoder()), UTF_8.newEncoder());
  }

  private RuntimeException failure(IOException cause) {
    if (cause instanceof CharacterCodingException) {
      return new InputException(
          source.name(),
          0,
          "the text is not valid " + encoding.charset() + ": it is damaged or cut short");
    }
    return source.failure(cause);
  }

  /** Returns the first bytes of the text; fewer than asked for only when that is all of it. */
  public byte[] head(int length) {
    try (ByteCursor cursor = open(0)) {
      return cursor.take(length);
    }
  }

  /** Returns the line, from 1, that holds the offset. */
  long line(long offset) {
    long line = 1;
    try (ByteCursor cursor = open(0)) {
      while (cursor.position() < offset && cursor.peek() >= 0) {
        int c = cursor.next();
        line += c == '\n' || (c == '\r' && cursor.peek() != '\n') ? 1 : 0;
      }
      if (compression.isPresent()) {
        // Damage first shows as odd text. A checksum that fails is the better message.
        cursor.skipTo(cursor.position() + CHECKSUM_SEARCH_BYTES);
      }
    }
    return line;
  }

  public InputException fail(long offset, String cause) {
    return new InputException(source.name(), line(offset), cause);
  }
}
