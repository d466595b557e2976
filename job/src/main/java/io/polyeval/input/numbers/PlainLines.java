package io.polyeval.input.numbers;

/** Reads a list with a number to a line straight from a cursor's window. */
public final class PlainLines {
  /** Words pass through a buffer that stays in the first-level cache. */
  static final int BATCH = 1024;

  private final long[] words = new long[BATCH];

  /**
   * Reads up to {@code max} lines that start before {@code end}, and returns how many. It stops at
   * a line that the sink refuses or that the window does not hold, and may stop earlier.
   */
  public int read(ByteCursor cursor, long end, LineSink sink, int max) {
    if (!cursor.has(PlainDigits.LOOKAHEAD)) {
      return 0;
    }
    int room = cursor.limit - PlainDigits.LOOKAHEAD + 1 - cursor.at;
    int stop = cursor.at + (int) Math.min(room, end - cursor.position());
    int count = readWords(cursor, stop, Math.min(max, BATCH));
    if (count == 0) {
      return readOthers(cursor, stop, sink, Math.min(max, BATCH));
    }
    sink.addUnsigned(words, count);
    return count;
  }

  private int readWords(ByteCursor cursor, int stop, int max) {
    byte[] bytes = cursor.bytes;
    int at = cursor.at;
    int count = 0;
    for (; count < max && at < stop; count++) {
      int next = at + PlainDigits.read(bytes, at, words, count);
      if (next == at || !ByteCursor.isLineEnd(bytes[next] & 0xFF)) {
        break;
      }
      at = nextLine(bytes, next);
    }
    cursor.at = at;
    return count;
  }

  private static int readOthers(ByteCursor cursor, int stop, LineSink sink, int max) {
    byte[] bytes = cursor.bytes;
    int count = 0;
    for (; count < max && cursor.at < stop; count++) {
      // The byte after a line end must be seen too.
      int next = PlainDigits.control(bytes, cursor.at, cursor.limit - 1);
      if (next <= cursor.at
          || !ByteCursor.isLineEnd(bytes[next])
          || !sink.addPlain(bytes, cursor.at, next)) {
        break;
      }
      cursor.at = nextLine(bytes, next);
    }
    return count;
  }

  private static int nextLine(byte[] bytes, int lineEnd) {
    return lineEnd + (bytes[lineEnd] == '\r' && bytes[lineEnd + 1] == '\n' ? 2 : 1);
  }
}
