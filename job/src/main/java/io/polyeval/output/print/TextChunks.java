package io.polyeval.output.print;

import io.polyeval.output.formats.ResultEncoding;
import io.polyeval.output.formats.RowBlock;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.Queue;

/** The text of one partition in pieces, then an empty piece, then its number of rows. */
final class TextChunks extends OutputStream implements Iterator<byte[]> {
  private final Queue<byte[]> ready = new ArrayDeque<>();
  private final ResultEncoding.Cursor cursor;
  private boolean finished;

  TextChunks(ResultEncoding encoding, int partition, Iterator<RowBlock> blocks) throws IOException {
    cursor = encoding.open(partition, partition == 0, blocks, this);
  }

  /** Copies the text of a partition and returns its number of rows. */
  static long copy(ChunkPipe pipe, OutputStream out) throws IOException, InterruptedException {
    for (byte[] chunk = pipe.take(); chunk.length > 0; chunk = pipe.take()) {
      out.write(chunk);
    }
    long rows = ByteBuffer.wrap(pipe.take()).getLong();
    pipe.awaitEnd();
    return rows;
  }

  @Override
  public boolean hasNext() {
    try {
      while (ready.isEmpty() && !finished) {
        finished = !cursor.advance();
        if (finished) {
          ready.add(new byte[0]);
          ready.add(ByteBuffer.allocate(Long.BYTES).putLong(cursor.rows()).array());
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return !ready.isEmpty();
  }

  @Override
  public byte[] next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    return ready.remove();
  }

  @Override
  public void write(byte[] bytes, int from, int count) {
    if (count > 0) {
      ready.add(Arrays.copyOfRange(bytes, from, from + count));
    }
  }

  @Override
  public void write(int value) {
    ready.add(new byte[] {(byte) value});
  }
}
