package io.polyeval.input.arrays;

import io.polyeval.input.compression.Compression;
import io.polyeval.input.compression.DecompressedStream;
import io.polyeval.input.fault.InputException;
import io.polyeval.input.files.SourceFile;
import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.io.IOUtils;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.jspecify.annotations.Nullable;

/** The bytes of a file by their offsets. A compressed file starts again to go backwards. */
final class ArrayContent implements AutoCloseable {
  private final SourceFile source;
  private final @Nullable Compression compression;
  private final Configuration conf;
  private @Nullable InputStream in;
  private long position;

  ArrayContent(SourceFile source, @Nullable Compression compression, Configuration conf) {
    this.source = source;
    this.compression = compression;
    this.conf = conf;
  }

  /** Returns the stream at its start, for a caller who then only asks for {@link #close}. */
  InputStream stream() throws IOException {
    return at(0);
  }

  private InputStream at(long offset) throws IOException {
    if (compression != null && offset < position) {
      close();
    }
    if (in == null) {
      FSDataInputStream stored = source.open(conf);
      in =
          compression == null ? stored : new DecompressedStream(source.name(), compression, stored);
      position = 0;
    }
    if (in instanceof FSDataInputStream stored && offset != position) {
      stored.seek(offset);
    } else {
      IOUtils.skip(in, offset - position);
    }
    position = offset;
    return in;
  }

  /** Counts the bytes. A compressed file is read to its end, so its checksums are seen. */
  long length() throws IOException {
    if (compression == null) {
      return source.length();
    }
    position = IOUtils.skip(at(0), Long.MAX_VALUE);
    return position;
  }

  void read(long offset, byte[] target, int count) {
    try {
      int got = at(offset).readNBytes(target, 0, count);
      position = offset + got;
      if (got < count) {
        throw new InputException(
            source.name(), 0, "byte offset " + position + ": the file has become shorter");
      }
    } catch (IOException e) {
      throw source.failure(e);
    }
  }

  @Override
  public void close() {
    IOUtils.closeQuietly(in);
    in = null;
  }
}
