package io.polyeval.input.numbers;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.function.Function;

/** A window on a stream of bytes. The fast paths read its fields directly. */
public final class ByteCursor implements AutoCloseable {
  /** Stays in the second-level cache. */
  private static final int WINDOW = 1 << 16;

  public final byte[] bytes;
  public int at;
  int limit;

  private final InputStream in;
  private final Function<IOException, RuntimeException> failure;
  private long origin;
  private boolean drained;

  public ByteCursor(InputStream in, long origin, Function<IOException, RuntimeException> failure) {
    this.in = in;
    this.origin = origin;
    this.failure = failure;
    bytes = new byte[WINDOW];
  }

  /** Reads a range of an array, with positions that count from the start of the array. */
  public ByteCursor(byte[] text, int from, int to) {
    in = InputStream.nullInputStream();
    failure = UncheckedIOException::new;
    bytes = text;
    at = from;
    limit = to;
    drained = true;
  }

  public long position() {
    return origin + at;
  }

  /**
   * Tells whether {@code count} bytes, at most a few dozen, are in the window or can be put there.
   */
  public boolean has(int count) {
    return limit - at >= count || refill(count);
  }

  private boolean refill(int count) {
    try {
      while (!drained && limit - at < count) {
        System.arraycopy(bytes, at, bytes, 0, limit - at);
        origin += at;
        limit -= at;
        at = 0;
        int read = in.read(bytes, limit, bytes.length - limit);
        drained = read < 0;
        limit += Math.max(read, 0);
      }
    } catch (IOException e) {
      throw failure.apply(e);
    }
    return limit - at >= count;
  }

  /** Returns the next byte, or -1 at the end. */
  public int peek() {
    return has(1) ? bytes[at] & 0xFF : -1;
  }

  public int peek(int ahead) {
    return has(ahead + 1) ? bytes[at + ahead] & 0xFF : -1;
  }

  public int next() {
    return has(1) ? bytes[at++] & 0xFF : -1;
  }

  /** Tells whether the given bytes, one to a char, come next. */
  public boolean sees(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (peek(i) != text.charAt(i)) {
        return false;
      }
    }
    return true;
  }

  /** Passes the given bytes if they come next. */
  public boolean skip(String text) {
    boolean seen = sees(text);
    at += seen ? text.length() : 0;
    return seen;
  }

  /** Passes a backslash and line end, with which Magma and Mathematica break long numbers. */
  public boolean skipContinuation() {
    return peek() == '\\' && (skip("\\\r\n") || skip("\\\n") || skip("\\\r"));
  }

  public void skipTo(long position) {
    while (position() < position && has(1)) {
      at += (int) Math.min(limit - at, position - position());
    }
  }

  public void skipToLineEnd() {
    while (!isLineEnd(peek())) {
      at++;
    }
  }

  /** Moves the digits that come next, as far as the window holds them, to the end of a cell. */
  public void takeDigits(Cell cell) {
    int end = PlainDigits.end(bytes, at, limit);
    cell.append(bytes, at, end - at);
    at = end;
  }

  public byte[] take(int length) {
    ByteArrayOutputStream taken = new ByteArrayOutputStream();
    while (taken.size() < length && has(1)) {
      int count = Math.min(limit - at, length - taken.size());
      taken.write(bytes, at, count);
      at += count;
    }
    return taken.toByteArray();
  }

  public static boolean isLineEnd(int c) {
    return c == '\n' || c == '\r' || c < 0;
  }

  public static boolean isDigit(int c) {
    return c >= '0' && c <= '9';
  }

  @Override
  public void close() {
    try {
      in.close();
    } catch (IOException e) {
      throw failure.apply(e);
    }
  }
}
