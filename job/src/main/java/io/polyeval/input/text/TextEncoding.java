package io.polyeval.input.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.polyeval.input.fault.InputException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * How a text is encoded.
 *
 * @param mark the bytes before the text, one to a char
 */
record TextEncoding(String mark, Charset charset) {
  /** Holds a tar header. Random bytes so many lack a control character with chance 2^-70. */
  static final int SAMPLE_BYTES = 512;

  static final TextEncoding PLAIN = new TextEncoding("", UTF_8);

  private static final int TAR_MARK_OFFSET = 257;

  /** Without tab, line ends, form feed, escape and the end-of-file mark of DOS. */
  private static final Pattern CONTROL = Pattern.compile("[\\x00-\\x08\\x0e-\\x19\\x1c-\\x1f]");

  private static final List<TextEncoding> MARKED =
      List.of(
          new TextEncoding("\357\273\277", UTF_8),
          new TextEncoding("\377\376\0\0", Charset.forName("UTF-32LE")),
          new TextEncoding("\0\0\376\377", Charset.forName("UTF-32BE")),
          new TextEncoding("\377\376", UTF_16LE),
          new TextEncoding("\376\377", UTF_16BE));

  private static final String RECOMPRESS = "; unpack it, or use gzip, bzip2, xz or zstd";

  private static final Map<String, String> KINDS_BY_MARK =
      Map.of(
          "PK\3\4",
          "a zip archive or an Excel workbook; unpack it, or save it as CSV",
          "\320\317\21\340",
          "an Excel workbook; save it as CSV",
          "\223NUMPY",
          "a .npy file among files of text; choose one kind with a glob",
          "\2!L\30",
          "in the legacy format of lz4" + RECOMPRESS,
          "\377\6\0\0sNaPpY",
          "compressed by snappy" + RECOMPRESS,
          "x\234",
          "compressed by deflate (zlib)" + RECOMPRESS);

  /** Raw files and Hadoop's codecs have no mark of their own, so only the name tells them apart. */
  private static final Map<String, String> KINDS_BY_SUFFIX =
      Map.of(
          ".bin", "not text; for raw bytes give --raw, with the width of an element",
          ".deflate", "compressed by Hadoop's deflate codec" + RECOMPRESS,
          ".snappy", "compressed by Hadoop's snappy codec" + RECOMPRESS,
          ".lz4", "compressed by Hadoop's lz4 codec, or damaged" + RECOMPRESS);

  /** Tells the encoding from the first bytes, and refuses a file that is not text. */
  static TextEncoding of(byte[] sample, String name) {
    String start = new String(sample, ISO_8859_1);
    refuseIf(
        name.endsWith(".npz") && start.startsWith("PK"),
        name,
        "an archive of NumPy arrays; unpack it, or save one with numpy.save");
    KINDS_BY_MARK.forEach((mark, kind) -> refuseIf(start.startsWith(mark), name, kind));
    for (TextEncoding marked : MARKED) {
      if (start.startsWith(marked.mark)) {
        return marked;
      }
    }
    if (!CONTROL.matcher(start).find()) {
      return PLAIN;
    }
    for (TextEncoding wide : MARKED) {
      if (isMostlyAscii(new String(sample, wide.charset))) {
        return new TextEncoding("", wide.charset);
      }
    }
    KINDS_BY_SUFFIX.forEach((suffix, kind) -> refuseIf(name.endsWith(suffix), name, kind));
    refuseIf(start.startsWith("ustar", TAR_MARK_OFFSET), name, "a tar archive; unpack it");
    throw new InputException(
        name,
        0,
        "the file is damaged, or neither text nor Parquet nor .npy; check that this is the file,"
            + " or for raw bytes name it *.bin and give --raw");
  }

  /** Nearly any bytes are valid UTF-16, so without a mark the text must look like numbers. */
  private static boolean isMostlyAscii(String text) {
    return !CONTROL.matcher(text).find()
        && 2 * text.chars().filter(c -> c < 0x80).count() > text.length();
  }

  private static void refuseIf(boolean refused, String name, String kind) {
    if (refused) {
      throw new InputException(name, 0, "the file is " + kind);
    }
  }

  boolean isUtf8() {
    return charset.equals(UTF_8);
  }

  int bytesPerDigit() {
    return "0".getBytes(charset).length;
  }
}
