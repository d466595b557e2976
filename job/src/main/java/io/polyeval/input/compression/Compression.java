package io.polyeval.input.compression;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import io.polyeval.input.fault.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.apache.commons.compress.compressors.lz4.FramedLZ4CompressorInputStream;
import org.apache.commons.io.IOUtils;
import org.tukaani.xz.XZInputStream;

/** The compressed formats that are read, each by a library that Spark 3.5 and 4 both ship. */
public enum Compression {
  GZIP("\37\213", ".gz"),
  BZIP2("BZh", ".bz2"),
  XZ("\3757zXZ\0", ".xz"),
  ZSTD("(\265/\375", ".zst"),
  LZ4("\4\"M\30", ".lz4");

  /** Holds each mark, and the mark and length of a skippable frame. */
  private static final int MARK_BYTES = 8;

  /** The mark of a frame without content, in zstd and lz4 alike. Its lowest four bits are free. */
  private static final int SKIPPABLE_FRAME = 0x184D2A50;

  /** The largest window that {@code zstd --long} writes is 2^31 bytes. */
  private static final int MAX_ZSTD_WINDOW_BITS = 31;

  private final String mark;
  private final String suffix;

  Compression(String mark, String suffix) {
    this.mark = mark;
    this.suffix = suffix;
  }

  /** Tells the format from the start of a file. Only a file cut within its mark needs its name. */
  public static Optional<Compression> detect(InputStream stored, String name) throws IOException {
    byte[] start = stored.readNBytes(MARK_BYTES);
    boolean framed = false;
    while (start.length == MARK_BYTES && (word(start, 0) & ~0xF) == SKIPPABLE_FRAME) {
      // A frame that is cut short is left to the decoder, which refuses it.
      IOUtils.skip(stored, Integer.toUnsignedLong(word(start, Integer.BYTES)));
      start = stored.readNBytes(MARK_BYTES);
      framed = true;
    }
    String text = new String(start, ISO_8859_1);
    Optional<Compression> found =
        Stream.of(values()).filter(format -> format.starts(text, name)).findFirst();
    return found.isEmpty() && framed ? Optional.of(ZSTD) : found;
  }

  /** Returns the format that a name promises. */
  public static Optional<Compression> bySuffix(String name) {
    return Stream.of(values()).filter(format -> name.endsWith(format.suffix)).findFirst();
  }

  /** Refuses a file without bytes if its name promises a format, since each has a header. */
  public static void requireMayBeEmpty(String name) {
    Optional<Compression> promised = bySuffix(name);
    if (promised.isPresent()) {
      throw promised.get().damage(name);
    }
    if (name.endsWith(".npy")) {
      throw new InputException(name, 0, "byte offset 0: the file is cut short; copy it again");
    }
  }

  InputException damage(String name) {
    return new InputException(
        name,
        0,
        "the " + this + " file is damaged, cut short or followed by other bytes; copy it again");
  }

  private static int word(byte[] bytes, int at) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getInt(at);
  }

  private boolean starts(String text, String name) {
    if (text.length() <= mark.length() && name.endsWith(suffix)) {
      return !text.isEmpty() && mark.startsWith(text);
    }
    // Three letters alone could start a header.
    return this == BZIP2 ? text.matches("(?s)BZh[1-9].*") : text.startsWith(mark);
  }

  /** Returns a reader of all members or frames, which fails on anything else that follows them. */
  @SuppressWarnings("deprecation") // The builder of the gzip reader is missing from Spark 3.5.
  InputStream decoder(InputStream stored) throws IOException {
    return switch (this) {
      // The JDK's reader takes a damaged later member for the end of the file.
      case GZIP -> new GzipCompressorInputStream(stored, true);
      case BZIP2 -> new BZip2CompressorInputStream(stored, true);
      case XZ -> new XZInputStream(stored);
      case ZSTD -> new ZstdInputStreamNoFinalizer(stored).setLongMax(MAX_ZSTD_WINDOW_BITS);
      // lz4-java refuses linked blocks, which Python's lz4.frame writes.
      case LZ4 -> new FramedLZ4CompressorInputStream(stored, true);
    };
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
