package io.polyeval.input.numbers;

import static io.polyeval.input.fault.BadValueException.quote;

import ch.randelshofer.fastdoubleparser.JavaBigIntegerParser;
import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import io.polyeval.input.fault.BadValueException;
import io.polyeval.input.fault.InputLimits;
import io.polyeval.ring.Elements;
import io.polyeval.ring.Fraction;
import java.math.BigInteger;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The one reader of numbers. It never rounds for an exact ring, and says why it refuses. */
public final class NumberText {
  /** What tools write for a missing or infinite value. */
  public static final Pattern MISSING =
      Pattern.compile(
          "(?i)[-+]?(?:nan|inf|infinity|na|n/a|<na>|null|none|missing|true|false|#\\S*|[-?]|\u221e)");

  /** An elision by NumPy, GP, Mathematica or Sage. */
  public static final Pattern SHORTENED =
      Pattern.compile("\\.\\.\\.|\u2026|\u22ef|\\[?\\+\\+\\+|<<\\d+>>");

  public static final String SHORTENED_CAUSE =
      "the print-out was shortened with \"...\"; write the whole value to a file";

  /** Spreadsheets show up to eleven digits in full, and round longer numbers to fewer. */
  private static final int NEVER_ROUNDED_DIGITS = 11;

  /** The distance from an ASCII character to its full-width form. */
  private static final int FULL_WIDTH = 0xFEE0;

  private static final int DOUBLE_DIGITS = 16;
  private static final long EXACT_DOUBLES = 1L << 53;

  private static final Pattern INTEGER = Pattern.compile("([-+]?)(?:(\\d++)|0[xX](\\p{XDigit}++))");
  private static final Pattern DECIMAL =
      Pattern.compile("([-+]?)(?=\\.?\\d)(\\d*+)\\.?+(\\d*+)(?:(?:[eEdD]|\\*\\^)([-+]?\\d++))?");
  private static final Pattern RESIDUE = Pattern.compile("Mod\\(([^,()]++),([^,()]++)\\)");

  private NumberText() {}

  /** Reads an integer, a fraction, a decimal that is surely whole, or {@code Mod(a, modulus)}. */
  public static Fraction exact(String given, Consumer<String> modulus) {
    String text = tidy(given);
    Matcher residue = RESIDUE.matcher(text);
    if (residue.matches()) {
      modulus.accept(residue.group(2));
      text = residue.group(1).strip();
    }
    int slash = text.indexOf('/');
    if (slash >= 0) {
      Optional<BigInteger> above = integer(text.substring(0, slash).strip());
      Optional<BigInteger> below = integer(text.substring(slash + 1).strip());
      return fraction(
          above.orElseThrow(() -> notNumber(given)), below.orElseThrow(() -> notNumber(given)));
    }
    Optional<BigInteger> integer = integer(text);
    return Fraction.of(integer.isPresent() ? integer.get() : whole(text));
  }

  public static Fraction fraction(BigInteger numerator, BigInteger denominator) {
    if (denominator.signum() == 0) {
      throw new BadValueException("division by zero");
    }
    if (Math.min(numerator.bitLength(), denominator.bitLength()) > InputLimits.MAX_FRACTION_BITS) {
      throw InputLimits.exceeded(
          "the number of digits in a fraction", InputLimits.MAX_FRACTION_DIGITS);
    }
    return new Fraction(numerator, denominator);
  }

  /** Reads a decimal, Fortran's and Mathematica's too, as the nearest double. */
  public static Optional<Double> decimal(String given) {
    String text = tidy(given);
    if (!DECIMAL.matcher(text).matches()) {
      return Optional.empty();
    }
    String plain = text.replace("*^", "e").replace('d', 'e').replace('D', 'e');
    return Optional.of(finite(JavaDoubleParser.parseDouble(plain), text));
  }

  public static double finite(double value, String text) {
    if (!Double.isFinite(value)) {
      throw new BadValueException(quote(text) + " is too large for a double; leave out --float");
    }
    return value;
  }

  /** Tells whether text is a number in form, whatever its value. */
  public static boolean isNumber(String given) {
    String text = tidy(given);
    Matcher residue = RESIDUE.matcher(text);
    if (residue.matches()) {
      return isNumber(residue.group(1));
    }
    int slash = text.indexOf('/');
    return slash >= 0
        ? INTEGER.matcher(text.substring(0, slash)).matches()
            && INTEGER.matcher(text.substring(slash + 1)).matches()
        : DECIMAL.matcher(text).matches() || INTEGER.matcher(text).matches();
  }

  /** Undoes what word processors, East Asian keyboards and joined files do to a number. */
  public static String tidy(String text) {
    char[] chars = text.toCharArray();
    for (int i = 0; i < chars.length; i++) {
      char c = chars[i];
      if (c >= FULL_WIDTH + '!' && c <= FULL_WIDTH + '~') {
        chars[i] = (char) (c - FULL_WIDTH);
      } else if (c >= 0x80) {
        chars[i] = c == '\u2212' ? '-' : c == '\u00a0' || c == '\ufeff' ? ' ' : c;
      }
    }
    return new String(chars).strip();
  }

  private static Optional<BigInteger> integer(String text) {
    Matcher parts = INTEGER.matcher(text);
    if (!parts.matches()) {
      return Optional.empty();
    }
    boolean hex = parts.group(2) == null;
    String digits = parts.group(hex ? 3 : 2);
    requireDigits(digits.length());
    BigInteger value = JavaBigIntegerParser.parseBigInteger(digits, hex ? 16 : 10);
    return Optional.of(parts.group(1).equals("-") ? value.negate() : value);
  }

  public static void requireDigits(int count) {
    if (count > InputLimits.MAX_DIGITS) {
      throw InputLimits.exceeded("the number of digits in a value", InputLimits.MAX_DIGITS);
    }
  }

  private static BigInteger whole(String text) {
    Matcher parts = DECIMAL.matcher(text);
    if (!parts.matches()) {
      throw notNumber(text);
    }
    String digits = parts.group(2) + parts.group(3);
    int from = 0;
    int to = digits.length();
    while (from < to && digits.charAt(from) == '0') {
      from++;
    }
    while (from < to && digits.charAt(to - 1) == '0') {
      to--;
    }
    if (from == to) {
      return BigInteger.ZERO;
    }
    // A double holds any exponent: where it is inexact, it is far past every bound below.
    double exponent = parts.group(4) == null ? 0 : JavaDoubleParser.parseDouble(parts.group(4));
    double lastWritten = exponent - parts.group(3).length();
    double zeros = lastWritten + digits.length() - to;
    if (zeros < 0) {
      throw new BadValueException(
          quote(text) + " is not a whole number; give --float, or write it as a fraction a/b");
    }
    double length = to - from + zeros;
    if (length <= NEVER_ROUNDED_DIGITS || (lastWritten <= 0 && length <= DOUBLE_DIGITS)) {
      long value = Long.parseLong(digits.substring(from, to) + "0".repeat((int) zeros));
      if (value < EXACT_DOUBLES) {
        return BigInteger.valueOf(parts.group(1).equals("-") ? -value : value);
      }
    }
    throw rounded(text);
  }

  public static BadValueException rounded(String text) {
    return new BadValueException(
        quote(text)
            + " may have been rounded by the tool that wrote it; export integers with all their"
            + " digits and no point or exponent, or give --float");
  }

  public static BadValueException notNumber(String given) {
    String text = tidy(given);
    String cause = "is not a number; correct it";
    if (text.isEmpty()) {
      return new BadValueException("a cell is empty; fill in its value, or remove the row");
    } else if (SHORTENED.matcher(text).find()) {
      return new BadValueException(SHORTENED_CAUSE);
    } else if (MISSING.matcher(text).matches()) {
      cause = "is not a finite number; fill in the value, or remove the row";
    } else if (text.matches("[-+]?\\d*+,\\d++(?:[eE][-+]?\\d++)?")) {
      cause =
          "has a decimal comma or a thousands separator; write a decimal point and no grouping,"
              + " and a space after a comma that separates numbers";
    } else if (text.matches(
        "[-+]?\\d{1,3}+[,.'_ \u2019\u202f\u2009]\\d{2,3}+[\\d,.'_\u2019\\p{Z}]*+")) {
      cause = "has thousands separators; write the digits alone";
    } else if (text.matches("\\([\\d.,]++\\)|[\\d.,]++-")) {
      cause = "is how accounts show a negative number; write the minus sign in front";
    } else if (text.matches("[-+(]?[\\d.][-+\\d.eE *]*+[ijI]\\)?")) {
      cause = "is complex; only real numbers are read";
    }
    return new BadValueException(quote(text) + " " + cause);
  }

  /** No tool pads a number that has an exponent and no point, so 01e2 needs no neighbours. */
  public static void refusePaddedHex(Cell cell) {
    if (cell.isPadded() && cell.mayBeHex()) {
      throw mayBeHex(cell);
    }
  }

  public static BadValueException mayBeHex(Cell cell) {
    return new BadValueException(
        BadValueException.quote(cell.text())
            + " may be hexadecimal; put 0x before every hexadecimal number, or write a power of"
            + " ten with a point, as in 1.0e2");
  }

  /** Appends a fraction, or refuses one whose denominator has no inverse. */
  public static void append(Elements.Builder builder, Fraction value) {
    try {
      if (value.isInteger() && value.numerator().bitLength() < Long.SIZE) {
        builder.add(value.numerator().longValue());
      } else {
        builder.add(value);
      }
    } catch (ArithmeticException e) {
      throw new BadValueException(e.getMessage() + "; choose another modulus");
    }
  }

  /** Reads the integer that stands for an element of a Galois field, where 6/3 is not 2. */
  public static Fraction fieldElement(String text) {
    if (text.contains("/") || text.contains("Mod")) {
      throw new BadValueException(
          BadValueException.quote(text) + " is no element of the field; write one integer");
    }
    return exact(text, modulus -> {});
  }
}
