package io.polyeval.input.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.polyeval.input.fault.InputException;
import io.polyeval.input.numbers.ByteCursor;
import io.polyeval.input.numbers.NumberText;
import io.polyeval.input.text.CellSyntax.Separator;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The first lines of a text file, without comments and blank lines. */
public final class FileHead {
  /** Holds hundreds of ordinary lines, and costs a task next to nothing. */
  public static final int BYTES = 1 << 16;

  /** The head grows until it holds data, past a header of a million names. */
  public static final int MAX_BYTES = 1 << 24;

  /** Rows enough to tell a table from a wrapped list. */
  private static final int MAX_LINES = 100;

  private static final Pattern BLANK = Pattern.compile("[\\s,;|\u00a0\ufeff]*+");
  private static final Pattern COMMENT = Pattern.compile("%(?!\\d+ ?=)|```|//|\\\\\\\\");
  private static final Pattern ENCLOSED = Pattern.compile("\"[^\"]*+\"|\\([^()]*+\\)|\\s#.*+");

  public final TextFile file;
  public final List<Line> lines = new ArrayList<>();
  public final boolean isWholeFile;
  public final boolean hasAllLines;
  private final byte[] bytes;

  /**
   * One line.
   *
   * @param afterBlank whether a blank line stands above it
   * @param isCut whether the head ends within it
   */
  public record Line(int start, int end, String text, boolean afterBlank, boolean isCut) {
    /** Returns the text without what quotes and parentheses protect, or a closing delimiter. */
    public String bare() {
      String bare = open().strip();
      return bare.endsWith(";") || bare.endsWith(",") ? bare.substring(0, bare.length() - 1) : bare;
    }

    /** Few lines have anything enclosed, and a search for it is slow before the JIT has run. */
    private String open() {
      boolean isOpen = text.indexOf('"') < 0 && text.indexOf('(') < 0 && text.indexOf('#') < 0;
      return isOpen ? text : ENCLOSED.matcher(text).replaceAll("q");
    }

    /** Returns the delimiter that a CSV reader would choose for this line. */
    public Optional<Separator> delimiter() {
      String open = open();
      return Stream.of(Separator.values())
          .filter(separator -> separator.isStrict() && open.indexOf(separator.symbol) >= 0)
          .findFirst();
    }
  }

  public FileHead(TextFile file) {
    this(file, BYTES);
  }

  public FileHead(TextFile file, int length) {
    this.file = file;
    bytes = file.head(length);
    isWholeFile = bytes.length < length;
    boolean afterBlank = false;
    for (int start = 0; start < bytes.length && lines.size() < MAX_LINES; ) {
      Line line = lineAt(start, afterBlank);
      boolean blank = BLANK.matcher(line.text).matches();
      if (!blank && !isComment(line)) {
        lines.add(line);
        afterBlank = false;
      }
      afterBlank |= blank;
      boolean crlf = line.end + 1 < bytes.length && bytes[line.end] == '\r';
      start = line.end + (crlf && bytes[line.end + 1] == '\n' ? 2 : 1);
    }
    hasAllLines = isWholeFile && lines.size() < MAX_LINES;
  }

  private Line lineAt(int start, boolean afterBlank) {
    int end = start;
    while (end < bytes.length && bytes[end] != '\n' && bytes[end] != '\r') {
      end++;
    }
    String text = new String(bytes, start, end - start, UTF_8);
    return new Line(start, end, text, afterBlank, end == bytes.length && !isWholeFile);
  }

  private boolean isComment(Line line) {
    String text = line.text.stripLeading();
    return text.startsWith("#")
        ? cells(line, CellSyntax.lines(Separator.ANY, true)).isEmpty()
        : COMMENT.matcher(text).lookingAt();
  }

  /** Returns the comment just above a line without its #: NumPy writes a header so. */
  public Optional<Line> commentAbove(Line line) {
    int start = line.start;
    while (start > 0 && (bytes[start - 1] == '\n' || bytes[start - 1] == '\r')) {
      start--;
    }
    while (start > 0 && bytes[start - 1] != '\n' && bytes[start - 1] != '\r') {
      start--;
    }
    return bytes[start] == '#' ? Optional.of(lineAt(start + 1, false)) : Optional.empty();
  }

  /** Returns the cells of the comment just above the first line. */
  public List<String> commentWords() {
    return lines.stream()
        .findFirst()
        .flatMap(this::commentAbove)
        .map(comment -> List.copyOf(cells(comment)))
        .orElse(List.of());
  }

  /** Cuts a line into cells, without the empty ones at its end. */
  public List<String> cells(Line line, CellSyntax syntax) {
    List<String> cells = new ArrayList<>();
    ByteCursor cursor = new ByteCursor(bytes, line.start, line.end);
    try (TextCells reader = new TextCells(file, cursor, syntax, Long.MAX_VALUE)) {
      int filled = 0;
      while (reader.next() == CellStream.Event.CELL) {
        cells.add(NumberText.tidy(reader.cell().text()));
        filled = reader.cell().isBlank() ? filled : cells.size();
      }
      return cells.subList(0, filled);
    } catch (InputException e) {
      // A title may hold stray quotes. In a row of data, the reader meets the fault again.
      return List.of(line.text.strip().split("[\\s,;]++"));
    }
  }

  /** Cuts a line by its own delimiter, or else at spaces. */
  public List<String> cells(Line line) {
    return cells(line, CellSyntax.lines(line.delimiter().orElse(Separator.ANY), true));
  }

  public String firstLine() {
    return lines.isEmpty() ? "" : lines.get(0).text.strip();
  }

  public int length() {
    return bytes.length;
  }

  public String text() {
    return new String(bytes, UTF_8);
  }

  /** Returns the offset of a character of a line. */
  public static long offset(Line line, int index) {
    return (long) line.start + line.text.substring(0, index).getBytes(UTF_8).length;
  }
}
