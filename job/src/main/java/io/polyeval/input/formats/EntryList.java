package io.polyeval.input.formats;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.polyeval.input.elements.ElementSink;
import io.polyeval.input.fault.BadValueException;
import io.polyeval.input.fault.InputLimits;
import io.polyeval.input.files.SourceFile;
import io.polyeval.input.numbers.Cell;
import io.polyeval.input.numbers.NumberText;
import io.polyeval.input.text.CellStream;
import io.polyeval.input.text.JoinedFileCells;
import io.polyeval.input.text.TextFile;
import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/** Reads Matrix Market and LinBox SMS. Memory grows with the entries read, not with their claim. */
public final class EntryList {
  /** A banner is one short line, perhaps below some comments. */
  private static final int BANNER_BYTES = 4096;

  /** Entries between two looks at the heap. */
  private static final int HEAP_CHECK_ENTRIES = 1 << 16;

  /** Half of a boxed key with its node in a hash set, since it stands for two entries. */
  private static final int LISTED_BYTES = 32;

  /** MATLAB and NumPy write indices as they write values: 2.0 or 2.000e+00. */
  private static final Pattern WHOLE =
      Pattern.compile("[-+]?\\d++(?:\\.0*+)?|\\d\\.\\d{1,30}[eE]\\+0\\d");

  private static final Pattern BANNER =
      Pattern.compile(
          "%{1,2}matrixmarket\\b.*|%++\\s*+matrix ?market\\s++matrix\\s++(?:coordinate|array)\\s.*"
              + "|\\d++\\s++\\d++\\s++[mirs]");
  private static final List<String> FIELDS =
      List.of("integer", "unsigned-integer", "real", "double", "pattern");
  private static final List<String> SYMMETRIES =
      List.of("general", "symmetric", "hermitian", "skew-symmetric");
  private static final List<String> SMS = List.of("sms", "matrix", "coordinate", "real", "general");

  private final JoinedFileCells cells;
  private final Domain domain;
  private final ElementSink sink;
  private final boolean isSms;
  private final boolean isVector;
  private final boolean isArray;
  private final boolean isPattern;
  private final boolean isMirrored;
  private final boolean isSkew;
  private final Cell one = new Cell();
  private int rows;
  private int columns;
  private int[] rowOf = new int[16];
  private int[] columnOf = new int[16];
  private int size;
  private int triangle;

  /** The places listed, kept only once a symmetric file has used both triangles. */
  private @Nullable Set<Long> listed;

  private EntryList(JoinedFileCells cells, List<String> banner, Domain domain) {
    this.cells = cells;
    this.domain = domain;
    sink = new ElementSink(List.of(domain));
    isSms = banner.equals(SMS);
    isVector = banner.get(1).equals("vector");
    isArray = banner.get(2).equals("array");
    isPattern = banner.get(3).equals("pattern");
    isMirrored = !banner.get(4).equals("general");
    isSkew = banner.get(4).equals("skew-symmetric");
    one.set(1);
  }

  /** Returns the first line in lower case, if it is that of one of the two formats. */
  public static Optional<String> detect(TextFile file) {
    String head = new String(file.head(BANNER_BYTES), UTF_8);
    return head.lines()
        .map(line -> line.strip().toLowerCase(Locale.ROOT))
        .filter(line -> !line.isEmpty() && !line.startsWith("#"))
        .filter(line -> !line.startsWith("%") || BANNER.matcher(line).matches())
        .findFirst()
        .filter(line -> BANNER.matcher(line).matches());
  }

  /** Reads the files as one text. */
  public static MatrixData read(List<SourceFile> sources, Domain domain, Configuration conf) {
    String line = detect(new TextFile(sources.get(0), conf)).orElseThrow();
    try (JoinedFileCells cells = new JoinedFileCells(sources, conf)) {
      try {
        return new EntryList(cells, line.startsWith("%") ? banner(line) : SMS, domain).read();
      } catch (BadValueException e) {
        throw cells.fail(cells.cell().position, e.reason());
      }
    }
  }

  private MatrixData read() {
    rows = (int) integer(cells.next(), "the number of rows", 0, InputLimits.MAX_DIMENSION);
    columns =
        isVector
            ? 1
            : (int) integer(cells.next(), "the number of columns", 0, InputLimits.MAX_DIMENSION);
    if (isMirrored && rows != columns) {
      throw new BadValueException("a symmetric matrix must be square; correct its size");
    }
    if (isSms) {
      cells.next();
      endRow();
      return readSms();
    }
    long count = isMirrored ? (long) rows * (rows + (isSkew ? -1 : 1)) / 2 : (long) rows * columns;
    if (!isArray) {
      count = integer(cells.next(), "the number of entries", 0, InputLimits.MAX_DEGREE);
    } else if ((long) rows * columns > InputLimits.MAX_DEGREE) {
      throw InputLimits.exceeded("the number of entries", InputLimits.MAX_DEGREE);
    }
    endRow();
    readEntries(count);
    if (!isArray) {
      return sparse();
    }
    if (isMirrored) {
      return new MatrixData.Dense(rows, columns, sparse().dense());
    }
    Elements byColumn = sink.build().get(0);
    return new MatrixData.Dense(
        rows, columns, byColumn.gather(size, i -> i % columns * rows + i / columns));
  }

  private static List<String> banner(String line) {
    List<String> words = List.of(line.replaceFirst("%++\\s*+matrix ?", "").split("\\s++"));
    if (words.contains("complex")) {
      throw new BadValueException("complex matrices are not read; write the real part alone");
    }
    if (words.size() < 5
        || !words.get(1).matches(words.get(4).equals("general") ? "matrix|vector" : "matrix")
        || !words.get(2).matches(words.get(3).equals("pattern") ? "coordinate" : "coordinate|array")
        || !FIELDS.contains(words.get(3))
        || !SYMMETRIES.contains(words.get(4))) {
      throw new BadValueException(
          "the banner must be \"%%MatrixMarket matrix\", coordinate or array, then integer, real or"
              + " (for coordinate) pattern, then general, symmetric, hermitian or skew-symmetric");
    }
    return words;
  }

  private void readEntries(long count) {
    int row = isSkew ? 1 : 0;
    int column = 0;
    for (long read = 0; read < count; read++) {
      CellStream.Event first = cells.next();
      if (first == CellStream.Event.END) {
        throw new BadValueException(
            "too few entries: " + read + " of the " + count + " declared; is the file cut short?");
      }
      if (isArray) {
        add(row, column, cells.cell());
        if (++row == rows) {
          column++;
          row = isMirrored ? column + (isSkew ? 1 : 0) : 0;
        }
      } else {
        readEntry((int) integer(first, "the row index", 1, rows));
      }
      endRow();
    }
    if (cells.next() != CellStream.Event.END) {
      throw new BadValueException("too many entries: " + count + " are declared; correct the size");
    }
  }

  private MatrixData readSms() {
    while (true) {
      CellStream.Event first = cells.next();
      if (first == CellStream.Event.END) {
        throw new BadValueException(
            "the closing line \"0 0 0\" is missing; is the file cut short?");
      }
      int row = (int) integer(first, "the row index", 0, rows);
      if (row == 0) {
        break;
      }
      readEntry(row);
      endRow();
    }
    if (!IntStream.range(0, 2)
        .allMatch(i -> cells.next() == CellStream.Event.CELL && cells.cell().text().equals("0"))) {
      throw new BadValueException("the row index 0 is out of range; indices count from 1");
    }
    endRow();
    if (cells.next() != CellStream.Event.END) {
      throw new BadValueException("too many entries: one follows the closing line \"0 0 0\"");
    }
    return sparse();
  }

  private void readEntry(int row) {
    int column = isVector ? 1 : (int) integer(cells.next(), "the column index", 1, columns);
    if (!isPattern && cells.next() != CellStream.Event.CELL) {
      throw new BadValueException("the entry has no value; write row, column and value");
    }
    Cell value = isPattern ? one : cells.cell();
    int side = Integer.signum(row - column);
    if (isSkew && side == 0 && !value.text().matches("[-+]?[0.]++(?:[eE].*)?")) {
      throw new BadValueException("a skew-symmetric matrix has no diagonal; declare it general");
    }
    if (isMirrored && side != 0 && (listed != null || side * triangle < 0)) {
      refuseMirror(row - 1, column - 1);
    }
    triangle = side == 0 ? triangle : side;
    add(row - 1, column - 1, value);
  }

  /** An entry may stand in either triangle, but with its mirror image it would count twice. */
  private void refuseMirror(int row, int column) {
    if (listed == null) {
      listed = new HashSet<>();
      for (int i = 0; i < size; i++) {
        if (Integer.signum(rowOf[i] - columnOf[i]) == triangle) {
          listed.add((long) rowOf[i] * columns + columnOf[i]);
        }
      }
    }
    if (listed.contains((long) column * columns + row)) {
      throw new BadValueException(
          "a symmetric matrix lists one triangle, but this has both; declare it general");
    }
    listed.add((long) row * columns + column);
  }

  private void add(int row, int column, Cell value) {
    NumberText.refusePaddedHex(value);
    sink.add(value);
    place(row, column);
    if (isMirrored && row != column) {
      if (isSkew) {
        sink.addNegated(value);
      } else {
        sink.add(value);
      }
      place(column, row);
    }
  }

  private void place(int first, int second) {
    if (size % HEAP_CHECK_ENTRIES == 0) {
      double bytes = 2.0 * Integer.BYTES + Long.BYTES + (listed == null ? 0 : LISTED_BYTES);
      InputLimits.requireHeap(size * bytes, "the matrix");
    }
    if (size == InputLimits.MAX_DEGREE) {
      throw InputLimits.exceeded("the number of entries", InputLimits.MAX_DEGREE);
    }
    if (isMirrored || !isArray) {
      if (size == rowOf.length) {
        rowOf = Arrays.copyOf(rowOf, 2 * size);
        columnOf = Arrays.copyOf(columnOf, 2 * size);
      }
      rowOf[size] = first;
      columnOf[size] = second;
    }
    size++;
  }

  private MatrixData sparse() {
    return new MatrixData.Sparse(
        domain,
        rows,
        columns,
        Arrays.copyOf(rowOf, size),
        Arrays.copyOf(columnOf, size),
        sink.build().get(0));
  }

  private long integer(CellStream.Event event, String what, int min, int max) {
    Cell cell = cells.cell();
    if (event != CellStream.Event.CELL || !(cell.isSmall || isWhole(cell.text()))) {
      String found =
          event == CellStream.Event.CELL ? BadValueException.quote(cell.text()) : "missing";
      throw new BadValueException(what + " is " + found + "; write a whole number");
    }
    double value = cell.isSmall ? (double) cell.small : Double.parseDouble(cell.text());
    if (value < min || value > max) {
      throw new BadValueException(
          what
              + " "
              + BadValueException.quote(cell.text())
              + " is out of range: the limits are "
              + min
              + " and "
              + max);
    }
    return (long) value;
  }

  private static boolean isWhole(String text) {
    return WHOLE.matcher(text).matches()
        && (text.indexOf('+') <= 0 || new BigDecimal(text).stripTrailingZeros().scale() <= 0);
  }

  private void endRow() {
    if (cells.next() == CellStream.Event.CELL) {
      throw new BadValueException(
          "the line has a number too many; write one entry to a line, and no complex values");
    }
  }
}
