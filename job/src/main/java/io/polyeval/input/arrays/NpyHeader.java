package io.polyeval.input.arrays;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.polyeval.input.fault.BadValueException;
import io.polyeval.input.numbers.BinaryType;
import io.polyeval.input.numbers.BinaryType.Meaning;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The start of a {@code .npy} file: a mark, a version, a length, and a Python dictionary.
 *
 * @param isByColumn whether the array is in Fortran's order, column after column
 * @param shape the length along each axis
 * @param length the bytes before the first number
 */
public record NpyHeader(BinaryType type, boolean isByColumn, List<Long> shape, int length) {
  static final String MARK = "\223NUMPY";

  /** NumPy itself reads no header above 10,000 bytes unless it is told to. */
  private static final int MAX_BYTES = 1 << 16;

  /** NumPy pads the header, so that the numbers start at a multiple of this. */
  private static final int ALIGNMENT = 64;

  private static final Pattern TYPE = Pattern.compile("([<>]|\\|(?=.1))([iu][1248]|f[48])");
  private static final Pattern AXIS = Pattern.compile("\\d++");
  private static final String SHAPE = "\\((\\s*+(?:\\d{1,18}+L?\\s*+(?:,\\s*+|(?=\\)))){0,64}+)\\)";

  /** Reads a header of version 1, 2 or 3 from a stream that stands just after the mark. */
  static NpyHeader read(InputStream in) throws IOException {
    byte[] version = take(in, 2, MARK.length());
    if (version[0] < 1 || version[0] > 3) {
      throw new BadValueException(
          "version " + (version[0] & 0xFF) + " of the .npy format is not known; save it again");
    }
    int field = version[0] == 1 ? Short.BYTES : Integer.BYTES;
    int before = MARK.length() + version.length;
    long[] size = new long[1];
    new BinaryType(Meaning.UNSIGNED, field, false).decode(take(in, field, before), 0, size, 0, 1);
    if (size[0] > MAX_BYTES) {
      throw damaged();
    }
    String text = new String(take(in, (int) size[0], before + field), ISO_8859_1);
    BinaryType type = type(member(text, "descr", "(\\[|['\"][^'\"]*+)").replaceAll("['\"]", ""));
    List<Long> shape =
        AXIS.matcher(member(text, "shape", SHAPE))
            .results()
            .map(MatchResult::group)
            .map(Long::valueOf)
            .toList();
    boolean isByColumn = member(text, "fortran_order", "(True|False)").equals("True");
    return new NpyHeader(type, isByColumn, shape, before + field + text.length());
  }

  private static byte[] take(InputStream in, int count, int offset) throws IOException {
    byte[] bytes = in.readNBytes(count);
    if (bytes.length < count) {
      throw new BadValueException(
          "byte offset "
              + (offset + bytes.length)
              + ": the file ends in its header; copy it again");
    }
    return bytes;
  }

  private static String member(String text, String key, String value) {
    Matcher found = Pattern.compile("['\"]" + key + "['\"]\\s*+:\\s*+" + value).matcher(text);
    if (!found.find()) {
      throw damaged();
    }
    return found.group(1);
  }

  private static BadValueException damaged() {
    return new BadValueException("the header of the .npy file is damaged; save it again");
  }

  private static BinaryType type(String description) {
    if (!TYPE.matcher(description).matches()) {
      throw new BadValueException(
          (description.equals("[")
                  ? "the array has named fields"
                  : "the array has the type " + BadValueException.quote(description))
              + ", but only integers, floats and doubles are read; convert it with astype, or"
              + " write longer integers as text");
    }
    Meaning meaning =
        switch (description.charAt(1)) {
          case 'i' -> Meaning.SIGNED;
          case 'u' -> Meaning.UNSIGNED;
          default -> Meaning.FLOAT;
        };
    return new BinaryType(meaning, description.charAt(2) - '0', description.charAt(0) == '>');
  }

  /** Returns the header, of version 1, of an array that is stored row after row. */
  public static byte[] write(BinaryType type, List<Long> shape) {
    char order = type.bytes() == 1 ? '|' : type.isBigEndian() ? '>' : '<';
    char letter =
        type.meaning() == Meaning.FLOAT ? 'f' : type.meaning() == Meaning.SIGNED ? 'i' : 'u';
    String axes = shape.get(0) + "," + (shape.size() > 1 ? " " + shape.get(1) : "");
    String text =
        ("{'descr': '" + order + letter + type.bytes())
            + ("', 'fortran_order': False, 'shape': (" + axes + "), }");
    int before = MARK.length() + 2 + Short.BYTES;
    text += " ".repeat(Math.floorMod(-before - text.length() - 1, ALIGNMENT)) + "\n";
    return ByteBuffer.allocate(before + text.length())
        .order(ByteOrder.LITTLE_ENDIAN)
        .put((MARK + "\1\0").getBytes(ISO_8859_1))
        .putShort((short) text.length())
        .put(text.getBytes(ISO_8859_1))
        .array();
  }
}
