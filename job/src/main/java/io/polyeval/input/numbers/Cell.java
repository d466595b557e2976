package io.polyeval.input.numbers;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.polyeval.input.fault.InputLimits;
import java.util.Arrays;
import java.util.regex.Pattern;

/**
 * The cell or token that was read last: a small integer or text. One object serves a whole file.
 */
public final class Cell {
  /** Room for the two sides of a fraction. */
  private static final int MAX_BYTES = InputLimits.MAX_DIGITS + InputLimits.MAX_FRACTION_DIGITS + 2;

  /** What stands between a cell of text and the one before it in its row. */
  public enum Gap {
    NONE,
    /** One comma and nothing else. */
    COMMA,
    /** One space and nothing else. */
    SPACE,
    /** Several spaces, or a line end. */
    BLANKS,
    COMMA_AND_LINE,
    OTHER
  }

  private static final Pattern POINTED = Pattern.compile("[-+]?\\d{1,3}+(?:\\.\\d{3})++");

  /** The buffer may double, and converting a number takes a transform of its digits. */
  private static final int BYTES_PER_DIGIT = 8;

  /** From here on a float no longer holds every integer. */
  private static final float EXACT_FLOATS = 0x1p24f;

  private static final double EXACT_DOUBLES = 0x1p53;

  public byte[] bytes = new byte[64];
  public int length;
  public boolean isSmall;
  public long small;
  public Gap gap = Gap.NONE;

  /** The digits at the start: 0 for an integer that was not text, and -1 until counted. */
  private int digitCount = -1;

  private boolean isSmallPadded;

  /** Set for text in quotes: a line that holds only "" is a missing value, not a blank line. */
  public boolean quoted;

  /** Set for a binary floating-point value too large to hold every integer. */
  public boolean mayBeRounded;

  /** An offset in a text file, or a row of a Parquet file. */
  public long position;

  public void clear(long start) {
    position = start;
    length = 0;
    digitCount = -1;
    isSmall = false;
    quoted = false;
    mayBeRounded = false;
  }

  public void set(long value) {
    isSmall = true;
    small = value;
    digitCount = 0;
    isSmallPadded = false;
  }

  public void set(long value, int digits, boolean startsWithZero) {
    set(value);
    digitCount = digits;
    isSmallPadded = startsWithZero && digits > 1;
  }

  /** Takes a number that a binary file holds as a float or a double. */
  public void setReal(double value, boolean isFloat) {
    double exactBelow = isFloat ? EXACT_FLOATS : EXACT_DOUBLES;
    if (value != 0 && value == Math.rint(value) && Math.abs(value) < exactBelow) {
      set((long) value);
    } else {
      set(Double.toString(value));
      mayBeRounded = Math.abs(value) >= exactBelow && Double.isFinite(value);
    }
  }

  public void copy(Cell other) {
    clear(other.position);
    mayBeRounded = other.mayBeRounded;
    if (other.isSmall) {
      set(other.small, other.digitCount, other.isSmallPadded);
    } else {
      bytes = bytes.length < other.length ? new byte[other.length] : bytes;
      length = other.length;
      System.arraycopy(other.bytes, 0, bytes, 0, length);
    }
  }

  public boolean isSigned() {
    return isSmall ? small < 0 : length > 0 && (bytes[0] == '-' || bytes[0] == '+');
  }

  /** Counts the digits at the start, after any sign. */
  public int leadingDigits() {
    if (digitCount < 0) {
      digitCount = digitsFrom(isSigned() ? 1 : 0);
    }
    return digitCount;
  }

  public int digitsFrom(int start) {
    return PlainDigits.end(bytes, start, length) - start;
  }

  public boolean isInteger() {
    if (isSmall) {
      return true;
    }
    int digits = leadingDigits();
    return digits > 0 && digits + (isSigned() ? 1 : 0) == length;
  }

  /** Tells a needless zero in front. */
  public boolean isPadded() {
    if (isSmall) {
      return isSmallPadded;
    }
    int at = isSigned() ? 1 : 0;
    return at + 1 < length && bytes[at] == '0' && ByteCursor.isDigit(bytes[at + 1]);
  }

  public boolean hasPoint() {
    int at = leadingDigits() + (isSigned() ? 1 : 0);
    return !isSmall && at < length && bytes[at] == '.';
  }

  /** Tells the form of 1.234.567. */
  public boolean hasGroupingPoints() {
    // Most decimals fail on the count of their digits, which costs far less than a match.
    return hasPoint()
        && digitsFrom(leadingDigits() + (isSigned() ? 2 : 1)) == 3
        && POINTED.matcher(text()).matches();
  }

  /** Returns the text with any zeros in front. */
  public String written() {
    String text = text();
    if (!isSmall) {
      return text;
    }
    int signs = small < 0 ? 1 : 0;
    return text.substring(0, signs)
        + "0".repeat(Math.max(0, digitCount + signs - text.length()))
        + text.substring(signs);
  }

  public void set(String text) {
    bytes = text.getBytes(UTF_8);
    length = bytes.length;
    digitCount = -1;
  }

  public void append(int c) {
    reserve(1);
    bytes[length++] = (byte) c;
  }

  void append(byte[] text, int from, int count) {
    reserve(count);
    System.arraycopy(text, from, bytes, length, count);
    length += count;
  }

  private void reserve(int count) {
    if (length + count > bytes.length) {
      if (length + count > MAX_BYTES) {
        throw InputLimits.exceeded("the number of digits in a value", InputLimits.MAX_DIGITS);
      }
      InputLimits.requireHeap((double) BYTES_PER_DIGIT * length, "a value of so many digits");
      bytes = Arrays.copyOf(bytes, Math.min(MAX_BYTES, 2 * length + count));
    }
  }

  /** Returns the last byte of the text, or -1. */
  public int last() {
    return length == 0 ? -1 : bytes[length - 1] & 0xFF;
  }

  public boolean isBlank() {
    return !isSmall && length == 0 && !quoted;
  }

  public String text() {
    return isSmall ? Long.toString(small) : new String(bytes, 0, length, UTF_8);
  }

  /** Tells digits, then e or d, then digits, which may be hexadecimal or have an exponent. */
  public boolean mayBeHex() {
    if (isSmall) {
      return false;
    }
    int digits = leadingDigits();
    int letter = digits + (isSigned() ? 1 : 0);
    if (digits == 0 || letter + 1 >= length || "eEdD".indexOf(bytes[letter]) < 0) {
      return false;
    }
    return digitsFrom(letter + 1) == length - letter - 1;
  }
}
