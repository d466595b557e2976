package io.polyeval.input.expression;

import static io.polyeval.input.numbers.ByteCursor.isDigit;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.polyeval.input.fault.BadValueException;
import io.polyeval.input.numbers.ByteCursor;
import io.polyeval.input.numbers.Cell;
import io.polyeval.input.numbers.NumberText;
import io.polyeval.input.numbers.PlainDigits;
import java.util.Map;
import java.util.stream.Collectors;

/** Cuts an expression into numbers, names and signs. It streams, and holds one token. */
public final class ExpressionLexer {
  static final int END = -1;
  static final int NUMBER = -2;
  static final int NAME = -3;

  /** An exponent in raised digits, as in x². */
  static final int SUPERSCRIPT = -4;

  private static final String SIGNS = "+-*/^()[],=;";
  private static final String RAISED =
      "\u2070\u00b9\u00b2\u00b3\u2074\u2075\u2076\u2077\u2078\u2079";

  /** What text copied from a document has in place of ASCII. */
  private static final Map<String, Character> TYPESET =
      Map.of(
              "\u2212", '-', "\u2013", '-', "\u00b7", '*', "\u22c5", '*', "\u00d7", '*', "\u00a0",
              ' ', "\ufeff", ' ', "\u2009", ' ', "\u202f", ' ')
          .entrySet()
          .stream()
          .collect(Collectors.toMap(entry -> encoded(entry.getKey()), Map.Entry::getValue));

  /** The kind of the token: one of the constants, or a sign's character. */
  int kind;

  /** The text and position of the token. */
  public final Cell token = new Cell();

  /** Whether a line ended before the token. */
  boolean startsLine;

  /** Whether anything stands between the token and the one before. */
  boolean afterSpace;

  private final ByteCursor cursor;
  private final long end;

  ExpressionLexer(ByteCursor cursor) {
    this(cursor, Long.MAX_VALUE);
  }

  /** Reads the tokens that start before the position {@code end}. */
  public ExpressionLexer(ByteCursor cursor, long end) {
    this.cursor = cursor;
    this.end = end;
  }

  private static String encoded(String text) {
    return new String(text.getBytes(UTF_8), ISO_8859_1);
  }

  void advance() {
    startsLine = false;
    afterSpace = false;
    long previous = token.position;
    boolean afterOperand = kind == NUMBER || kind == NAME || kind == SUPERSCRIPT || kind == ')';
    boolean afterTab = false;
    do {
      token.clear(cursor.position());
      int c = peek();
      afterTab |= c == '\t';
      kind = cursor.position() < end ? read(c) : END;
      afterSpace |= kind == ' ';
    } while (kind == ' ');
    token.position = kind == END ? previous : token.position;
    if (afterTab && afterOperand && !startsLine && startsCell()) {
      throw new BadValueException(
          "a tab separates columns, but one polynomial is needed; choose one with --column, or"
              + " write a space");
    }
  }

  /** A quotient x and a remainder -1 must not pass for x - 1. */
  private boolean startsCell() {
    return kind == NUMBER
        || (kind == NAME && !isName("mod"))
        || (kind == '(' && !seesModulus())
        || (kind == '-' && cursor.peek() > ' ');
  }

  private int peek() {
    int c = cursor.peek();
    while (c == '\\' && cursor.skipContinuation()) {
      c = cursor.peek();
    }
    return c;
  }

  private int read(int c) {
    if (c == ' ' || c == '\t' || c == '\n' || c == '\r') {
      startsLine |= cursor.next() != ' ' && c != '\t';
      return ' ';
    } else if (isDigit(c) || (c == '.' && isDigit(cursor.peek(1)))) {
      readNumber();
      return NUMBER;
    } else if (c == '*' && cursor.skip("**")) {
      return '^';
    } else if (c == '[' && cursor.sees("[+++")) {
      return refuse("[");
    } else if (c < 0 || SIGNS.indexOf(c) >= 0) {
      return cursor.next();
    } else if (c == '#' || cursor.sees("```") || cursor.sees("\\\\")) {
      cursor.skipToLineEnd();
      return ' ';
    } else if (c == '"' || c == '\'') {
      return cursor.next() == '"' ? ' ' : '\'';
    }
    return c < 0x80 ? readName() : readUnicode();
  }

  private int readUnicode() {
    for (Map.Entry<String, Character> sign : TYPESET.entrySet()) {
      if (cursor.skip(sign.getKey())) {
        return sign.getValue();
      }
    }
    for (int digit = raisedDigit(); digit >= 0; digit = raisedDigit()) {
      cursor.skip(encoded(RAISED.substring(digit, digit + 1)));
      token.append('0' + digit);
    }
    return token.length > 0 ? SUPERSCRIPT : readName();
  }

  private int raisedDigit() {
    int digit = RAISED.length() - 1;
    while (digit >= 0 && !cursor.sees(encoded(RAISED.substring(digit, digit + 1)))) {
      digit--;
    }
    return digit;
  }

  private void readNumber() {
    if ((cursor.sees("0x") || cursor.sees("0X")) && Character.digit(cursor.peek(2), 16) >= 0) {
      take(2);
      while (Character.digit(peek(), 16) >= 0) {
        take(1);
      }
      return;
    }
    if ((cursor.sees("0b") || cursor.sees("0o")) && isDigit(cursor.peek(2))) {
      throw new BadValueException("binary and octal are not read; write decimal or 0x hex");
    }
    takeDigits();
    int digits = token.length;
    if (peek() == '_' && isDigit(cursor.peek(1))) {
      throw new BadValueException("a number has thousands separators; write the digits alone");
    }
    if (peek() == '.' && cursor.peek(1) != '.') {
      take(1);
      takeDigits();
    }
    int c = peek();
    boolean fortran = (c == 'd' || c == 'D') && token.length > digits;
    int mark = c == 'e' || c == 'E' || fortran ? 1 : c == '*' && cursor.peek(1) == '^' ? 2 : 0;
    int sign = mark > 0 && (cursor.peek(mark) == '-' || cursor.peek(mark) == '+') ? 1 : 0;
    if (mark > 0 && isDigit(cursor.peek(mark + sign))) {
      take(mark + sign);
      takeDigits();
    }
    if (token.length == digits && digits <= PlainDigits.SIGNED_DIGITS) {
      long value = 0;
      for (int i = 0; i < digits; i++) {
        value = 10 * value + token.bytes[i] - '0';
      }
      token.set(value);
    }
  }

  private void takeDigits() {
    while (isDigit(peek())) {
      cursor.takeDigits(token);
    }
  }

  private void take(int count) {
    for (int i = 0; i < count; i++) {
      token.append(cursor.next());
    }
  }

  private int readName() {
    if (cursor.skip("$.")) {
      token.append('x'); // Magma's name for a variable that has none: $.1 becomes x1.
    }
    while (true) {
      int c = peek();
      int bytes = c < 0x80 ? 1 : c < 0xE0 ? 2 : c < 0xF0 ? 3 : 4;
      int point = c < 0x80 ? c : codePoint(bytes);
      // A point joins a module to a name, as in np.poly1d.
      boolean inner = isDigit(c) || (c == '.' && Character.isLetter(cursor.peek(1)));
      if (c < 0 || !(Character.isLetter(point) || c == '_' || (inner && token.length > 0))) {
        return token.length > 0 ? NAME : refuse(Character.toString(point));
      }
      take(bytes);
    }
  }

  private int codePoint(int bytes) {
    boolean whole = cursor.has(bytes);
    return whole ? new String(cursor.bytes, cursor.at, bytes, UTF_8).codePointAt(0) : 0xFFFD;
  }

  private int refuse(String character) {
    if (cursor.sees("...")
        || cursor.sees("<<")
        || cursor.sees("[+++")
        || character.equals("\u2026")) {
      throw new BadValueException(NumberText.SHORTENED_CAUSE);
    }
    throw foreign(character);
  }

  private static BadValueException foreign(String character) {
    return new BadValueException(
        BadValueException.quote(character)
            + " cannot stand in a polynomial; write numbers, names, + - * / ^ and round brackets");
  }

  /** Tells whether the token is the bracket of a closing "(mod 7)". */
  boolean seesModulus() {
    return cursor.sees("mod ");
  }

  boolean isName(String name) {
    return kind == NAME && token.length == name.length() && token.text().equals(name);
  }

  /** Passes the token if it is of this kind. */
  boolean accept(int wanted) {
    boolean found = kind == wanted;
    if (found) {
      advance();
    }
    return found;
  }

  void expect(int wanted) {
    if (!accept(wanted)) {
      throw unexpected((wanted == NAME ? "a name" : "'" + (char) wanted + "'") + " is missing");
    }
  }

  /** Returns the error for a token that cannot stand where it does. */
  BadValueException unexpected(String remedy) {
    if (kind == ',') {
      return new BadValueException(
          "a comma cannot stand here; write a decimal point, and no thousands separators");
    }
    return kind == '['
        ? foreign("[")
        : new BadValueException("did not expect " + describe() + "; " + remedy);
  }

  private String describe() {
    return switch (kind) {
      case END -> "the end";
      case NUMBER, NAME, SUPERSCRIPT -> BadValueException.quote(token.text());
      default -> "'" + (char) kind + "'";
    };
  }
}
