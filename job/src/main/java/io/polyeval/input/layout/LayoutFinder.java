package io.polyeval.input.layout;

import io.polyeval.input.columns.ColumnChooser;
import io.polyeval.input.columns.ColumnHeading;
import io.polyeval.input.columns.FirstFile;
import io.polyeval.input.columns.TableRequest;
import io.polyeval.input.columns.TableRequest.Use;
import io.polyeval.input.fault.BadValueException;
import io.polyeval.input.numbers.NumberText;
import io.polyeval.input.text.CellStream;
import io.polyeval.input.text.CellSyntax;
import io.polyeval.input.text.CellSyntax.Rows;
import io.polyeval.input.text.CellSyntax.Separator;
import io.polyeval.input.text.FileHead;
import io.polyeval.input.text.FileHead.Line;
import io.polyeval.input.text.TextCells;
import io.polyeval.input.text.TextFile;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds the {@link TextLayout} of a text file from its head, and refuses what is ambiguous. */
public final class LayoutFinder {

  private static final Pattern SPACED_CELLS = Pattern.compile("[^\\s,;] ++[^\\s,;]");
  private static final Pattern ONE_NUMBER =
      Pattern.compile(
          "[-+]?(?:[\\d.]++,\\d++(?:[eE][-+]?\\d++)?|\\d{1,3}(?:,\\d{2,3})++(?:\\.\\d++)?)");
  private static final Pattern ROUND_THOUSANDS =
      Pattern.compile("[-+]?\\d{1,3}(?=.*[, ]0\\d\\d)(?:[, ]\\d{3})++");
  private static final Pattern SPACED_THOUSANDS = Pattern.compile("[-+]?\\d{1,3}(?: \\d{3})++");

  private static final Pattern POINTED_THOUSANDS = Pattern.compile("[-+]?[1-9]\\d{0,2}\\.\\d{3}");

  private static final Pattern IN_BRACKETS = Pattern.compile("[\\s,;\\[\\]{}()]++");

  private final FileHead head;
  private final TableRequest request;
  private final TitleLines titles;
  private final int first;
  private final List<Line> rows;

  private LayoutFinder(FileHead head, TableRequest request) {
    this.head = head;
    this.request = request;
    titles = new TitleLines(head, request);
    int found = titles.firstData();
    boolean forced = request.settings().header() && found < head.lines.size() && !hasHeader(found);
    first = forced ? found + 1 : found;
    List<Line> all = head.lines.subList(first, head.lines.size());
    rows = all.size() > 1 ? all.stream().filter(line -> !line.isCut()).toList() : all;
  }

  public static TextLayout find(TextFile file, TableRequest request) {
    for (int length = FileHead.BYTES; ; length *= 4) {
      LayoutFinder finder = new LayoutFinder(new FileHead(file, length), request);
      boolean seesRows =
          !finder.rows.isEmpty() && !(finder.first > 0 && finder.rows.get(0).isCut());
      if (seesRows || finder.head.isWholeFile || length >= FileHead.MAX_BYTES) {
        return finder.layout();
      }
    }
  }

  private boolean hasHeader(int data) {
    if (titles.bracketStart(head.lines.get(data)) >= 0) {
      return true;
    }
    return data > 0
        && !head.lines.get(data).afterBlank()
        && head.cells(head.lines.get(data - 1)).size() == head.cells(head.lines.get(data)).size();
  }

  private TextLayout layout() {
    if (rows.isEmpty()) {
      if (!head.isWholeFile) {
        throw head.file.fail(0, "no numbers are in the first lines; check that this is the file");
      }
      titles.refuseStrayText();
      CellSyntax syntax = CellSyntax.lines(Separator.ANY, true);
      return new TextLayout(
          syntax, RowShape.whole(0, false, RowShape.FREE), head.length(), first, true);
    }
    Line top = rows.get(0);
    Optional<FlintPrefix> flint =
        FlintPrefix.of(head).filter(prefix -> request.use() == Use.COEFFICIENTS);
    if (flint.isPresent()) {
      RowShape shape = RowShape.whole(1, true, flint.get().length());
      return new TextLayout(
          CellSyntax.lines(Separator.ANY, true), shape, flint.get().end(), 0, false);
    }
    try {
      int bracket = titles.bracketStart(top);
      refuseGroupingPoints(bracket >= 0);
      return bracket >= 0 ? bracketed(FileHead.offset(top, bracket)) : lines();
    } catch (BadValueException e) {
      throw head.file.fail(top.start(), e.reason());
    }
  }

  private TextLayout bracketed(long start) {
    // A matrix in one pair of brackets without semicolons has a row to a line, as in MATLAB.
    boolean byLine =
        request.use() == Use.MATRIX
            && rows.stream().mapToInt(line -> line.text().split("[\\[{]", -1).length - 1).sum() == 1
            && !anyRow(text -> text.contains(";") || text.endsWith("\\"));
    Rows ends = byLine ? Rows.BRACKETS_AND_LINES : Rows.BRACKETS;
    CellSyntax syntax =
        new CellSyntax(Separator.ANY, ends, !request.extension(), request.extension());
    int width = 1;
    if (!request.use().isList() || asksByNumber()) {
      width = 0;
      try (TextCells cells =
          new TextCells(head.file, head.file.open(start), syntax, Long.MAX_VALUE)) {
        while (cells.next() == CellStream.Event.CELL) {
          width++;
        }
      }
    }
    RowShape shape =
        width > 0 && chooses(width)
            ? table(List.of(), width)
            : RowShape.whole(width, request.use().isList(), RowShape.FREE);
    return new TextLayout(syntax, shape, start, first, false);
  }

  /**
   * Where semicolons separate cells, 1.500 beside 20 is likely grouped. In brackets, where they end
   * rows, only 1.000 is.
   */
  private void refuseGroupingPoints(boolean bracketed) {
    if (!anyRow(text -> text.contains(bracketed ? ".000" : ";"))) {
      return;
    }
    List<String> cells =
        rows.stream()
            .flatMap(
                row -> bracketed ? IN_BRACKETS.splitAsStream(row.text()) : head.cells(row).stream())
            .filter(NumberText::isNumber)
            .toList();
    List<String> pointed = cells.stream().filter(cell -> cell.contains(".")).toList();
    if (!pointed.isEmpty()
        && pointed.size() < cells.size()
        && (!bracketed || pointed.stream().allMatch(cell -> cell.endsWith(".000")))
        && pointed.stream().allMatch(POINTED_THOUSANDS.asMatchPredicate())) {
      Line row =
          rows.stream()
              .filter(line -> line.text().contains(pointed.get(0)))
              .findFirst()
              .orElse(rows.get(0));
      throw head.file.fail(
          row.start(),
          BadValueException.quote(pointed.get(0))
              + " may have a thousands separator; write no grouping"
              + (bracketed
                  ? ", and whole numbers without a point"
                  : ", or commas between the cells"));
    }
  }

  private TextLayout lines() {
    Optional<Line> header =
        first > 0 ? Optional.of(head.lines.get(first - 1)) : head.commentAbove(rows.get(0));
    if (header.isPresent()) {
      CellSyntax syntax = syntax(header.get().delimiter().orElseGet(this::separator));
      List<String> names = names(header.get(), syntax);
      boolean asked =
          request.settings().columns().stream()
              .anyMatch(name -> names.stream().anyMatch(name::equalsIgnoreCase));
      if (asked || (first > 0 && fits(header.get(), names, syntax))) {
        if (!asked && names.size() == 1) {
          titles.refuseHexName(header.get(), rows);
        }
        return layout(syntax, table(names, names.size()));
      }
    }
    titles.refuseReorderedComment();
    CellSyntax syntax = syntax(separator());
    List<Integer> widths = rows.stream().map(row -> head.cells(row, syntax).size()).toList();
    int top = widths.get(0);
    if (request.use().isList()) {
      int width = listWidth(widths);
      width = width == 0 && chooses(top) ? top : width;
      return layout(
          syntax, width > 0 ? table(List.of(), width) : RowShape.whole(1, false, RowShape.FREE));
    }
    return layout(
        syntax, chooses(top) ? table(List.of(), top) : RowShape.whole(top, false, RowShape.FREE));
  }

  /** Tells whether rows without a header are read by columns. */
  private boolean chooses(int width) {
    return request.use().isSample()
        || asksByNumber()
        || new ColumnChooser(ColumnHeading.nameless(width), head.file.source, request)
            .needsChoice();
  }

  private TextLayout layout(CellSyntax syntax, RowShape shape) {
    boolean oneLongLine = rows.get(0).isCut() && request.use().isList();
    return new TextLayout(syntax, shape, rows.get(0).start(), first, !oneLongLine);
  }

  private RowShape table(List<String> names, int width) {
    return RowShape.table(
        ColumnChooser.choose(new ColumnHeading(names, width, false), head.file.source, request));
  }

  private boolean asksByNumber() {
    return !request.settings().shared()
        && request.use() != Use.MATRIX
        && request.settings().columns().stream().anyMatch(name -> name.matches("\\d++"));
  }

  private CellSyntax syntax(Separator separator) {
    boolean spaces =
        !request.extension() || (request.use().isSample() && !anyRow(this::hasDelimiter));
    return CellSyntax.lines(separator, spaces);
  }

  private boolean hasDelimiter(String text) {
    return text.contains(",") || text.contains(";") || text.contains("\t");
  }

  /** Returns a header's names, with an empty one for the row labels of R and of pandas' print. */
  private List<String> names(Line header, CellSyntax syntax) {
    List<String> names = new ArrayList<>(head.cells(header, syntax));
    List<List<String>> cells = rows.stream().map(row -> head.cells(row, syntax)).toList();
    boolean labelled =
        rows.size() > 1
            && !anyRow(text -> text.contains(",") && names.size() == 1)
            && (header.text().startsWith(" ") || header.text().startsWith("\""))
            && cells.stream().allMatch(row -> row.size() == names.size() + 1)
            && IntStream.rangeClosed(0, 1)
                .anyMatch(
                    from ->
                        IntStream.range(0, cells.size())
                            .allMatch(i -> cells.get(i).get(0).equals("" + (from + i))));
    if (labelled) {
      names.add(0, "");
    }
    boolean oneName = header.delimiter().isEmpty() && cells.stream().allMatch(r -> r.size() == 1);
    return oneName && names.size() > 1 ? List.of(header.text().strip()) : names;
  }

  /** Tells a header from a title that happens to stand above the data. */
  private boolean fits(Line header, List<String> names, CellSyntax syntax) {
    boolean written = names.size() > 1 && !header.text().contains(" ") && !rows.get(0).afterBlank();
    boolean titleOfLine = rows.size() == 1 && rows.get(0).afterBlank();
    return (written || !titleOfLine)
        && !names.isEmpty()
        && (written || rows.stream().anyMatch(r -> head.cells(r, syntax).size() == names.size()));
  }

  /** Chooses the separator of rows that have no header to show it. */
  private Separator separator() {
    Optional<Separator> own = rows.get(0).delimiter();
    FirstFile model = request.first();
    boolean borrows = model != null && model.lendsHeader();
    if (own.isPresent() && (asksByNumber() || borrows || own.get() == Separator.BAR)) {
      return own.get();
    }
    boolean spaced = !request.extension() && anyRow(text -> SPACED_CELLS.matcher(text).find());
    boolean tabs = anyRow(text -> text.contains("\t"));
    if (tabs && !spaced && !anyRow(text -> text.contains(",") || text.contains(";"))) {
      return Separator.TAB;
    }
    boolean inner = spaced || tabs || anyRow(text -> text.contains(";")) || commasAreInNumbers();
    return inner ? Separator.ANY_BUT_INNER_COMMA : Separator.ANY;
  }

  private boolean commasAreInNumbers() {
    if (!request.use().isList()) {
      return false;
    }
    boolean amongSingles = first > 0 || anyRow(text -> !text.contains(","));
    return anyRow(text -> ROUND_THOUSANDS.matcher(text).matches())
        || (amongSingles
            && !anyRow(text -> text.contains(",") && !ONE_NUMBER.matcher(text).matches()));
  }

  /** Returns the width of a list's rows if they are a table, or 0 if they are one wrapped list. */
  private int listWidth(List<Integer> widths) {
    int top = widths.get(0);
    int last = widths.size() - 1;
    if (asksByNumber()) {
      return top;
    }
    if (anyRow(text -> ROUND_THOUSANDS.matcher(text).matches())
        || (widths.contains(1) && anyRow(text -> SPACED_THOUSANDS.matcher(text).matches()))) {
      return 1;
    }
    boolean continued =
        rows.subList(0, last).stream().allMatch(row -> row.text().stripTrailing().endsWith(","))
            && !rows.get(last).text().stripTrailing().endsWith(",");
    boolean filledLines =
        top > 2 && widths.get(last) < top && Collections.frequency(widths, top) == last;
    if (last == 0 || continued || filledLines) {
      return 0;
    }
    return widths.stream()
        .filter(width -> 2 * Collections.frequency(widths, width) > widths.size())
        .findFirst()
        .orElse(0);
  }

  private boolean anyRow(Predicate<String> test) {
    return rows.stream().map(Line::bare).anyMatch(test);
  }
}
