package io.polyeval.input.arrays;

import io.polyeval.input.numbers.BinaryType;
import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.registry.Rings;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/** Streams an {@link ArraySplit} in blocks. Not thread-safe. */
public final class ArrayReader implements AutoCloseable {
  /** Cells that follow one another are read so many bytes at a time, within the cache. */
  private static final int RUN_BYTES = 1 << 16;

  /** Others take a read for each column, which should be long even if there are thousands. */
  private static final int GATHERED_BYTES = 1 << 23;

  private final Iterator<ArrayPiece> pieces;
  private final List<? extends Domain> domains;
  private final Configuration conf;
  private @Nullable OpenPiece current;

  ArrayReader(List<ArrayPiece> pieces, List<? extends Domain> domains, Configuration conf) {
    this.pieces = pieces.iterator();
    this.domains = domains;
    this.conf = conf;
  }

  /** Returns the next {@code max} rows, or what is left, once for each domain. */
  public List<Elements> next(int max) {
    List<List<Elements>> runs = new ArrayList<>();
    for (int wanted = max; wanted > 0 && (current != null || pieces.hasNext()); ) {
      OpenPiece piece = current == null ? new OpenPiece(pieces.next(), conf) : current;
      current = piece;
      int rows = (int) Math.min(wanted, piece.rowsLeft());
      runs.add(piece.take(rows, domains));
      wanted -= rows;
      if (piece.rowsLeft() == 0) {
        close();
      }
    }
    return IntStream.range(0, domains.size())
        .mapToObj(i -> Rings.kind(domains.get(i)).join(runs.stream().map(r -> r.get(i)).toList()))
        .toList();
  }

  @Override
  public void close() {
    if (current != null) {
      current.content.close();
      current = null;
    }
  }

  /** A place in a piece. Positions count the cells that are read, row after row. */
  private static final class OpenPiece {
    private final ArrayView view;
    private final ArrayContent content;
    private final long end;
    private final int size;
    private final byte[] buffer;
    private final byte[] stored;
    private long position;
    private long bufferStart;
    private long bufferEnd;

    OpenPiece(ArrayPiece piece, Configuration conf) {
      view = piece.view();
      content = new ArrayContent(view.file().source(), view.file().compression(), conf);
      position = piece.from() * view.width();
      end = piece.to() * view.width();
      size = view.cellBytes();
      if (view.isContiguous()) {
        buffer = new byte[size * (int) Math.min(end - position, Math.max(1, RUN_BYTES / size))];
        stored = buffer;
      } else {
        long rows = Math.min(rowsLeft(), Math.max(1, GATHERED_BYTES / size / view.columns()));
        buffer = new byte[Math.toIntExact(rows * view.width() * size)];
        stored = new byte[Math.toIntExact(rows * size * storedStride())];
      }
    }

    long rowsLeft() {
      return (end - position) / view.width();
    }

    List<Elements> take(int rows, List<? extends Domain> domains) {
      BinaryType type = view.file().type();
      int terms = view.terms();
      int perCell = terms * type.words();
      long first = position;
      long last = first + (long) rows * view.width();
      if (ArrayNumbers.areElements(type, domains)) {
        byte[] bytes = new byte[Math.toIntExact(last - first)];
        advance(last, (from, done, cells) -> System.arraycopy(buffer, from, bytes, done, cells));
        return List.of(WordArray.ofBytes(bytes));
      }
      long[] words = new long[Math.toIntExact((last - first) * perCell)];
      advance(
          last,
          (from, done, cells) -> type.decode(buffer, from, words, done * perCell, cells * terms));
      IntFunction<String> place =
          i ->
              view.file().place(view.offset(first + i / terms) + (long) (i % terms) * type.bytes());
      return domains.stream().map(new ArrayNumbers(type, words, place)::in).toList();
    }

    /** Takes so many cells from a place in the buffer, after those that are done. */
    private interface Taker {
      void take(int from, int done, int cells);
    }

    private void advance(long last, Taker taker) {
      for (long first = position; position < last; ) {
        if (position >= bufferEnd) {
          fill();
        }
        int cells = (int) (Math.min(last, bufferEnd) - position);
        taker.take((int) (position - bufferStart) * size, (int) (position - first), cells);
        position += cells;
      }
    }

    /** Returns the cells from one row to the next in the file. */
    private int storedStride() {
      return view.file().isByColumn() ? 1 : view.columns();
    }

    private void fill() {
      int cells = (int) Math.min(buffer.length / size, end - position);
      bufferStart = position;
      bufferEnd = position + cells;
      if (view.isContiguous()) {
        content.read(view.offset(position), buffer, cells * size);
        return;
      }
      int width = view.width();
      int rows = cells / width;
      int stride = storedStride() * size;
      boolean isByColumn = view.file().isByColumn();
      if (!isByColumn) {
        content.read(view.offset(position) - (long) view.column(0) * size, stored, rows * stride);
      }
      for (int index = 0; index < width; index++) {
        if (isByColumn) {
          content.read(view.offset(position + index), stored, rows * size);
        }
        int from = isByColumn ? 0 : view.column(index) * size;
        for (int row = 0; row < rows; row++) {
          if (size == 1) {
            buffer[row * width + index] = stored[from + row * stride];
          } else {
            System.arraycopy(
                stored, from + row * stride, buffer, (row * width + index) * size, size);
          }
        }
      }
    }
  }
}
