package io.polyeval.input.compression;

import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/**
 * The content of a compressed file. Decoders report damage by many kinds of exception, so a fault
 * is told by its origin: one of the storage is thrown as it came, and any other is bad input.
 */
public final class DecompressedStream extends InputStream {
  /** Some decoders read a byte at a time; this makes the calls to the file system few. */
  private static final int BUFFER_BYTES = 1 << 16;

  private final String name;
  private final Compression format;
  private final StoredBytes stored;
  private @Nullable InputStream decoder;

  public DecompressedStream(String name, Compression format, InputStream stored) {
    this.name = name;
    this.format = format;
    this.stored = new StoredBytes(stored);
  }

  /** Returns how many stored bytes the decoder has taken. */
  public long consumed() {
    return stored.origin + stored.at;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return readNBytes(one, 0, 1) == 1 ? one[0] & 0xFF : -1;
  }

  @Override
  public int read(byte[] target, int offset, int length) throws IOException {
    try {
      if (decoder == null) {
        decoder = format.decoder(stored);
      }
      int count = length == 0 ? 0 : decoder.read(target, offset, length);
      if (count < 0) {
        // The lz4 reader reports an end for a block that is cut to nothing, and the cut only next.
        count = decoder.read(target, offset, length);
      }
      if (count < 0 && stored.fill()) {
        throw new IOException("the decoder stopped before the end of the file");
      }
      return count;
    } catch (IOException | RuntimeException e) {
      if (stored.fault instanceof IOException storage) {
        throw storage;
      } else if (stored.fault instanceof RuntimeException storage) {
        throw storage;
      }
      throw format.damage(name);
    }
  }

  @Override
  public void close() throws IOException {
    try (stored) {
      if (decoder != null) {
        decoder.close();
      }
    }
  }

  /** A buffer without locks, which counts what it hands out and remembers a failure. */
  private static final class StoredBytes extends InputStream {
    private final InputStream in;
    private final byte[] buffer = new byte[BUFFER_BYTES];
    private long origin;
    private int at;
    private int limit;
    private @Nullable Exception fault;

    StoredBytes(InputStream in) {
      this.in = in;
    }

    /** Tells whether a byte is left. */
    boolean fill() throws IOException {
      if (at == limit) {
        origin += limit;
        at = 0;
        limit = 0;
        try {
          limit = in.readNBytes(buffer, 0, buffer.length);
        } catch (IOException | RuntimeException e) {
          fault = e;
          throw e;
        }
      }
      return at < limit;
    }

    @Override
    public int read() throws IOException {
      return fill() ? buffer[at++] & 0xFF : -1;
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
      if (length > 0 && !fill()) {
        return -1;
      }
      // The last byte goes alone. zstd-jni notices a cut only in a frame that it has read input for
      // since the frame before it ended.
      int count = Math.min(length, Math.max(1, limit - at - 1));
      System.arraycopy(buffer, at, target, offset, count);
      at += count;
      return count;
    }

    @Override
    public void close() throws IOException {
      in.close();
    }
  }
}
