package io.polyeval.input.columns;

import io.polyeval.input.columns.TableRequest.Use;
import io.polyeval.input.fault.BadValueException;
import io.polyeval.input.files.SourceFile;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Chooses the columns that a request means, for text and Parquet alike. */
public final class ColumnChooser {
  /** More names than these do not help a message. */
  private static final int NAMES_SHOWN = 12;

  private final ColumnHeading heading;
  private final int width;
  private final List<Map.Entry<String, String>> keys;
  private final TableRequest request;
  private final Use use;

  /** The file's names, empty ones without a header, and then the keys. */
  private final List<String> names = new ArrayList<>();

  public ColumnChooser(ColumnHeading heading, SourceFile source, TableRequest request) {
    this.heading = heading;
    this.request = request;
    use = request.use();
    width = heading.width();
    names.addAll(heading.isNameless() ? Collections.nCopies(width, "") : heading.names());
    keys = source.folderColumns().stream().filter(key -> named(key.getKey()).isEmpty()).toList();
    keys.forEach(key -> names.add(key.getKey()));
  }

  public static ColumnSelection choose(
      ColumnHeading heading, SourceFile source, TableRequest request) {
    FirstFile first = request.first();
    if (first == null) {
      return new ColumnChooser(heading, source, request).choose();
    }
    ColumnHeading model = first.selection().heading();
    boolean borrows =
        heading.isNameless()
            && heading.width() == model.width()
            && !model.hasArrays()
            && (first.lendsHeader() || model.width() == 1);
    return new ColumnChooser(borrows ? model : heading, source, request).match(first);
  }

  /** Tells whether a file without a header is read by columns, though it could be read whole. */
  public boolean needsChoice() {
    FirstFile first = request.first();
    if (first != null) {
      ColumnSelection model = first.selection();
      boolean named = !model.heading().isNameless();
      if (!model.chosenKeys().isEmpty()
          || (named && (!use.isList() || (width > 1 && model.heading().width() > 1)))) {
        return true;
      }
    }
    return !keys.isEmpty()
        && (!keysMeant(width).isEmpty() || asked(false).stream().anyMatch(i -> i >= width));
  }

  private ColumnSelection choose() {
    // A number among shared options is meant for the other table, unless this one needs it.
    boolean byNumber = use != Use.MATRIX && !(request.settings().shared() && unasked().size() == 1);
    List<Integer> asked = asked(byNumber);
    List<Integer> chosen = asked.isEmpty() ? unasked() : asked;
    if (use.isList() && chosen.size() != 1) {
      throw new BadValueException(
          "the table has "
              + describe()
              + "; choose one with --column"
              + (heading.isNameless()
                  ? ", or put [ ] around it if it is one list (a decimal comma or thousands"
                      + " separator is not read: write a point and no grouping)"
                  : ""));
    }
    if (use.isSample() && chosen.size() != 2) {
      throw new BadValueException(
          "samples need two columns, x and y, but the table has "
              + describe()
              + (names.size() > 2 || !keys.isEmpty() ? "; choose them with --column X,Y" : ""));
    }
    return new ColumnSelection(heading, keys, chosen, !asked.isEmpty());
  }

  /** Chooses the columns of the first file, in its order. */
  private ColumnSelection match(FirstFile first) {
    ColumnSelection model = first.selection();
    if (heading.isNameless() && !model.heading().isNameless() && width > 1 && !asksByNumber()) {
      throw mismatch(first);
    }
    ColumnSelection own = choose();
    boolean asMany = own.chosen().size() == model.chosen().size();
    if (heading.equals(model.heading()) && own.chosenNames().equals(model.chosenNames())) {
      return own;
    }
    if (heading.isNameless() || model.heading().isNameless()) {
      boolean single = asMany && own.chosen().size() - own.chosenKeys().size() <= 1;
      boolean bothBare = heading.isNameless() && model.heading().isNameless();
      if (own.chosenKeys().equals(model.chosenKeys()) && (single || bothBare || asksByNumber())) {
        return own;
      }
      throw mismatch(first);
    }
    List<Integer> same =
        model.chosenNames().stream().flatMap(name -> withName(name).stream()).toList();
    boolean hasAll = model.chosenNames().stream().allMatch(name -> withName(name).size() == 1);
    if (asMany && hasAll && (own.isAsked() || same.containsAll(own.chosen()))) {
      if (first.lendsHeader() && !same.equals(model.chosen())) {
        throw new BadValueException(
            "the columns are in another order than in "
                + first.source().name()
                + ", and some files have no header; give every file one");
      }
      return new ColumnSelection(heading, keys, same, own.isAsked());
    }
    boolean userSaidSo = own.isAsked() && model.isAsked() && (use.isList() || asksByNumber());
    // Several words above a lone column are a title, such as "Points of March".
    boolean titled =
        use.isList() && (own.chosenNames().get(0) + model.chosenNames().get(0)).contains(" ");
    if (asMany && (userSaidSo || (titled && width == 1 && model.heading().width() == 1))) {
      return own;
    }
    throw mismatch(first);
  }

  private BadValueException mismatch(FirstFile first) {
    return new BadValueException(
        "the file has "
            + describe()
            + ", but "
            + first.source().name()
            + " has "
            + new ColumnChooser(first.selection().heading(), first.source(), request).describe()
            + "; columns are matched by name, so give the files the same names, or choose with"
            + " --column");
  }

  private List<Integer> asked(boolean byNumber) {
    List<Integer> found = new ArrayList<>();
    for (String asked : request.settings().columns()) {
      List<Integer> columns = asked.isEmpty() && heading.isNameless() ? List.of() : withName(asked);
      if (columns.size() > 1) {
        throw new BadValueException(
            "several columns are named " + asked + "; give --column its number, from 1");
      }
      found.addAll(columns);
      if (columns.isEmpty() && byNumber && isNumber(asked)) {
        if (Integer.parseInt(asked) <= width) {
          found.add(Integer.parseInt(asked) - 1);
        } else if (!use.isList()) {
          throw new BadValueException(
              "--column " + asked + " is not in the table, which has " + describe());
        }
      }
    }
    return use.isSample() ? found : found.stream().distinct().toList();
  }

  private boolean asksByNumber() {
    return use != Use.MATRIX
        && request.settings().columns().stream().anyMatch(ColumnChooser::isNumber);
  }

  private static boolean isNumber(String asked) {
    return asked.matches("[1-9]\\d{0,8}");
  }

  /** Tells whether the file has the column that a name or a number means. */
  public boolean has(String asked) {
    return !withName(asked).isEmpty() || (isNumber(asked) && Integer.parseInt(asked) <= width);
  }

  /** Finds the one column of a name, in any letter case. The keys follow the file's own. */
  public Optional<Integer> find(String name) {
    List<Integer> found = name.isBlank() ? List.of() : withName(name);
    if (found.size() > 1) {
      throw new BadValueException("several columns are named " + name + "; rename one");
    }
    return found.stream().findFirst();
  }

  public String name(int column) {
    return names.get(column);
  }

  /** Returns the value that a folder gives to a column past the file's own. */
  public String keyValue(int column) {
    return keys.get(column - width).getValue();
  }

  /** Returns the columns that are read when no option chooses. */
  public List<String> unaskedNames() {
    return unasked().stream().map(names::get).toList();
  }

  public boolean hasArrays() {
    return heading.hasArrays();
  }

  public boolean hasNames() {
    return !heading.names().isEmpty() || !keys.isEmpty();
  }

  private List<Integer> unasked() {
    List<Integer> x = named("x");
    List<Integer> y = named("y");
    if (use.isSample() && x.size() == 1 && y.size() == 1) {
      return List.of(x.get(0), y.get(0));
    }
    int needed = use.isSample() && keysNamed("[xy]").isEmpty() ? 2 : 1;
    int first = 0;
    while (first < heading.names().size() && width - first > needed && isIndex(names.get(first))) {
      first++;
    }
    List<Integer> chosen = new ArrayList<>();
    IntStream.range(first, width)
        .filter(i -> !names.get(i).startsWith("__index_level_"))
        .forEach(chosen::add);
    boolean onlyIndex = !heading.isNameless() && chosen.size() == 1 && isIndex(names.get(first));
    if (onlyIndex && !keys.isEmpty()) {
      chosen.clear();
    }
    for (int key : keysMeant(chosen.size())) {
      chosen.add(x.contains(key) && use.isSample() ? 0 : chosen.size(), key);
    }
    return chosen;
  }

  /** Returns the keys that count without --column, beside {@code own} columns of the file. */
  private List<Integer> keysMeant(int own) {
    if (own == 0
        || (use == Use.VECTORS && !heading.hasArrays() && own + keys.size() == request.width())) {
      return keysNamed("(?s).*");
    }
    if (use.isSample()) {
      return keysNamed("[xy]");
    }
    // Beside a column with another name, x may well be the points.
    return use == Use.LIST && !heading.isNameless() ? keysNamed("x") : List.of();
  }

  private List<Integer> keysNamed(String pattern) {
    return IntStream.range(width, names.size())
        .filter(i -> names.get(i).toLowerCase(Locale.ROOT).matches(pattern))
        .boxed()
        .toList();
  }

  private static boolean isIndex(String name) {
    return name.toLowerCase(Locale.ROOT).matches("|index|unnamed: 0(\\.\\d+)?");
  }

  /** An exact match goes before one in another letter case. */
  private List<Integer> withName(String name) {
    int at = names.indexOf(name);
    return at >= 0 && at == names.lastIndexOf(name) ? List.of(at) : named(name.strip());
  }

  private List<Integer> named(String name) {
    return IntStream.range(0, names.size())
        .filter(i -> names.get(i).equalsIgnoreCase(name))
        .boxed()
        .toList();
  }

  public String describe() {
    String count = width + (width == 1 ? " column" : " columns");
    String own =
        heading.isNameless()
            ? count + " without names, numbered from 1"
            : count + " (" + quoted(heading.names()) + ")";
    return keys.isEmpty()
        ? own
        : own + " and, from its folders, " + quoted(names.subList(width, names.size()));
  }

  static String quoted(List<String> names) {
    return names.stream()
        .limit(NAMES_SHOWN)
        .map(BadValueException::quote)
        .collect(Collectors.joining(", ", "", names.size() > NAMES_SHOWN ? ", ..." : ""));
  }
}
