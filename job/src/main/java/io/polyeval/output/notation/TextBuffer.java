package io.polyeval.output.notation;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;

/** Gathers UTF-8 text and passes it on whenever the buffer is full. */
public final class TextBuffer {
  /** Small enough to stay in the second-level cache, large enough to hide the system calls. */
  public static final int STREAM_BYTES = 1 << 18;

  /** A short loop that is called often is compiled sooner, and once. */
  private static final int LINES_PER_CALL = 256;

  private final OutputStream out;
  private final byte[] bytes;
  private int size;

  public TextBuffer(OutputStream out, int capacity) {
    this.out = out;
    bytes = new byte[Math.max(capacity, WordDecimals.ROOM)];
  }

  /** Returns what {@code printer} prints. */
  public static String capture(Consumer<TextBuffer> printer) {
    ByteArrayOutputStream captured = new ByteArrayOutputStream();
    TextBuffer text = new TextBuffer(captured, 4 * WordDecimals.ROOM);
    printer.accept(text);
    text.flush();
    return captured.toString(StandardCharsets.UTF_8);
  }

  /** Appends an ASCII character. */
  public void put(char ascii) {
    reserve(1);
    bytes[size++] = (byte) ascii;
  }

  public void put(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) >= 0x80) {
        for (byte encoded : text.substring(i).getBytes(StandardCharsets.UTF_8)) {
          put((char) encoded);
        }
        return;
      }
      put(text.charAt(i));
    }
  }

  /** Appends three ASCII characters. */
  void put(char first, char second, char third) {
    reserve(3);
    bytes[size] = (byte) first;
    bytes[size + 1] = (byte) second;
    bytes[size + 2] = (byte) third;
    size += 3;
  }

  /** Appends a word that is read as unsigned. */
  public void putUnsigned(long value) {
    reserve(WordDecimals.ROOM);
    size = WordDecimals.write(bytes, size, value);
  }

  /** Appends a word below 10^18 as exactly 18 digits. */
  void putChunk(long value) {
    reserve(WordDecimals.ROOM);
    size = WordDecimals.writeChunk(bytes, size, value);
  }

  /** Appends the first unsigned words, each on a line. */
  void putLines(long[] words, int total) {
    for (int done = 0; done < total; ) {
      reserve(WordDecimals.ROOM);
      int count =
          Math.min(
              total - done, Math.min(LINES_PER_CALL, (bytes.length - size) / WordDecimals.ROOM));
      size = lines(words, done, done + count, bytes, size);
      done += count;
    }
  }

  private static int lines(long[] words, int from, int to, byte[] bytes, int start) {
    int at = start;
    for (int i = from; i < to; i++) {
      at = WordDecimals.write(bytes, at, words[i]);
      bytes[at++] = '\n';
    }
    return at;
  }

  private void reserve(int count) {
    if (size > bytes.length - count) {
      flush();
    }
  }

  public void flush() {
    try {
      out.write(bytes, 0, size);
      size = 0;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
