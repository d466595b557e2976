package io.polyeval.input;

import io.polyeval.input.arrays.ArraySplit;
import io.polyeval.input.arrays.ArrayTable;
import io.polyeval.input.columns.ColumnChooser;
import io.polyeval.input.columns.FirstFile;
import io.polyeval.input.columns.FolderKeys;
import io.polyeval.input.columns.TableRequest;
import io.polyeval.input.columns.TableRequest.Use;
import io.polyeval.input.columns.TableSettings;
import io.polyeval.input.compression.Compression;
import io.polyeval.input.elements.ElementSink;
import io.polyeval.input.expression.StatedModulus;
import io.polyeval.input.fault.BadValueException;
import io.polyeval.input.fault.InputException;
import io.polyeval.input.files.FilePiece;
import io.polyeval.input.files.InputPaths;
import io.polyeval.input.files.SourceFile;
import io.polyeval.input.formats.EntryList;
import io.polyeval.input.formats.MatrixData;
import io.polyeval.input.formats.ParquetFile;
import io.polyeval.input.layout.ExpressionText;
import io.polyeval.input.layout.FlintPrefix;
import io.polyeval.input.layout.TitleNotes;
import io.polyeval.input.numbers.NumberText;
import io.polyeval.input.table.BlockReader;
import io.polyeval.input.table.FirstFileFinder;
import io.polyeval.input.table.PieceReader;
import io.polyeval.input.table.RowReader;
import io.polyeval.input.table.SplitPlanner;
import io.polyeval.input.table.TableSplit;
import io.polyeval.input.text.FileHead;
import io.polyeval.input.text.TextFile;
import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import io.polyeval.ring.registry.Rings;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.hadoop.conf.Configuration;

/** A list, table or matrix in one or more files. It lives on the driver. */
public final class TableInput implements JobInput {
  /** Numbers between two looks at the heap. */
  private static final int BLOCK = 1 << 16;

  /** An estimate reads this much: a few milliseconds. */
  private static final int SAMPLED_BYTES = 1 << 18;

  private final String name;
  private final List<SourceFile> sources;
  private final TableSettings settings;
  private final Configuration conf;
  private final Consumer<String> notes;
  private final Use listUse;
  private final Optional<ArrayTable> arrays;

  /** Absent for binary arrays too. */
  private final Optional<TextFile> first;

  private final boolean isEntryList;
  private boolean hasNoted;

  TableInput(
      String path, TableSettings settings, Configuration conf, Consumer<String> notes, Use use) {
    this.name = path;
    this.settings = settings;
    this.conf = conf;
    this.notes = notes;
    listUse = use;
    List<SourceFile> all = InputPaths.resolve(path, conf);
    all.stream()
        .filter(source -> source.length() == 0)
        .forEach(source -> Compression.requireMayBeEmpty(source.name()));
    sources = all.stream().filter(source -> source.length() > 0).toList();
    arrays = ArrayTable.detect(path, sources, settings, conf, notes);
    first =
        sources.stream()
            .findFirst()
            .filter(any -> arrays.isEmpty())
            .map(s -> new TextFile(s, conf));
    isEntryList = firstText().flatMap(EntryList::detect).isPresent();
  }

  /** Lists the files of a PATH. {@code notes} hears of lines that are taken for a header. */
  public static TableInput open(
      String path, TableSettings settings, Configuration conf, Consumer<String> notes) {
    return new TableInput(path, settings, conf, notes, Use.LIST);
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public Optional<BigInteger> statedModulus() {
    Optional<FlintPrefix> flint = flint();
    return flint.isPresent()
        ? flint.get().modulus()
        : head().flatMap(head -> StatedModulus.find(head.text(), false));
  }

  private Optional<TextFile> firstText() {
    return first.filter(file -> !file.isParquet());
  }

  private Optional<FileHead> head() {
    return firstText().map(FileHead::new);
  }

  Optional<FlintPrefix> flint() {
    return listUse == Use.COEFFICIENTS ? head().flatMap(FlintPrefix::of) : Optional.empty();
  }

  /** Tells coefficients in folders such as degree=2, which fix their order. */
  boolean hasDegreeFolders() {
    return listUse == Use.COEFFICIENTS
        && arrays.isEmpty()
        && sources.stream().anyMatch(source -> FolderKeys.degree(source).isPresent());
  }

  boolean isEntryList() {
    return isEntryList;
  }

  @Override
  public boolean isRaw() {
    return arrays.filter(ArrayTable::hasRawFiles).isPresent();
  }

  /** Returns the length of the first row of a table, or 0 if it has none. */
  public int rowLength(Domain domain) {
    if (isEntryList) {
      return matrix(domain).columns();
    }
    TableRequest request = request(Use.VECTORS, TableRequest.ANY_WIDTH, domain);
    return arrays.isPresent()
        ? arrays.get().whole(request, domain).width()
        : whole(request, domain).firstRow(conf).size();
  }

  int fileCount() {
    return sources.size();
  }

  /** Returns the columns of a file, counted from 0, if there is one that has any. */
  Optional<ColumnChooser> columns(int file, boolean extension) {
    if (file >= sources.size() || isEntryList) {
      return Optional.empty();
    }
    TableRequest request = new TableRequest(listUse, 1, extension, settings);
    SourceFile source = sources.get(file);
    return arrays
        .map(table -> table.heading(file, settings))
        .or(() -> Optional.of(FirstFileFinder.heading(source, request, conf)))
        .filter(heading -> heading.width() > 0 || !source.folderColumns().isEmpty())
        .map(heading -> new ColumnChooser(heading, source, request));
  }

  /** Tells {@code []}, which NTL writes for zero, from a file that holds nothing. */
  boolean isEmptyList() {
    return head().filter(head -> head.firstLine().matches("[\\[{].*")).isPresent();
  }

  /** Returns the expression that the input holds in place of a list. */
  Optional<ExpressionText> expression(boolean extension) {
    if (first.isEmpty() || isEntryList) {
      return Optional.empty();
    }
    if (first.get().isParquet()) {
      return onlyCell(extension);
    }
    Optional<ExpressionText> found = ExpressionText.find(first.get(), extension, settings);
    if (found.isPresent() && sources.size() > 1) {
      throw new InputException(name, 0, "holds several files, but an expression is read from one");
    }
    return found;
  }

  private Optional<ExpressionText> onlyCell(boolean extension) {
    List<String> cells = new ArrayList<>();
    TableRequest request = new TableRequest(listUse, 1, extension, settings);
    try (RowReader reader = PieceReader.rows(wholeFiles().get(0), request, conf)) {
      reader.read(2, new ElementSink(List.of()), cell -> cells.add(cell.text()));
    }
    boolean single = sources.size() == 1 && cells.size() == 1 && !NumberText.isNumber(cells.get(0));
    return single ? Optional.of(ExpressionText.of(name, cells.get(0))) : Optional.empty();
  }

  /** Returns the size of the files as they are stored. */
  public long bytes() {
    return sources.stream().mapToLong(SourceFile::length).sum();
  }

  /** Estimates the length of a list from its start. For one small file it is exact. */
  public long estimatedCount(Domain domain) {
    return estimate(request(listUse, 1, domain), domain);
  }

  /** Estimates the number of rows of {@code width} numbers in the same way. */
  public long estimatedRows(Domain domain, int width) {
    return estimate(request(Use.VECTORS, width, domain), domain);
  }

  long estimate(TableRequest request, Domain domain) {
    if (isEntryList || arrays.isPresent() || bytes() <= SAMPLED_BYTES) {
      return whole(request, domain).count(conf);
    }
    TextFile file = first.orElseThrow();
    double count;
    if (file.isParquet()) {
      count = (double) ParquetFile.rows(file.source, conf);
    } else {
      List<FilePiece> start = List.of(new FilePiece(file.source, 0, SAMPLED_BYTES));
      count = (double) split(start, request, domain).count(conf);
      count *= Math.max(1, (double) file.estimatedLength() / SAMPLED_BYTES);
    }
    return Math.max(1, (long) (count * (double) bytes() / (double) file.source.length()));
  }

  /**
   * Cuts a list into about {@code wanted} splits, more if they would be large, and at least one.
   */
  public List<TableSplit> listSplits(List<? extends Domain> domains, int wanted) {
    domains.forEach(this::requireStatedModulus);
    return splits(request(listUse, 1, domains.get(0)), domains, wanted);
  }

  /** The same for rows of {@code width} numbers. */
  public List<TableSplit> rowSplits(Domain domain, int width, int wanted) {
    return splits(request(Use.VECTORS, width, domain), List.of(domain), wanted);
  }

  List<TableSplit> splits(TableRequest request, List<? extends Domain> domains, int wanted) {
    if (arrays.isPresent()) {
      long count = SplitPlanner.splitCount(arrays.get().bytes(), Math.max(1, wanted));
      return arrays.get().splits(request, domains.get(0), count).stream()
          .map(rows -> new TableSplit(rows, request, domains))
          .toList();
    }
    List<List<FilePiece>> groups =
        isEntryList ? List.of(wholeFiles()) : SplitPlanner.plan(sources, request, wanted, conf);
    return groups.stream()
        .map(pieces -> new TableSplit(pieces, request, domains, isEntryList))
        .toList();
  }

  /** Returns a whole list, if it lies in files that can be read from any number on. */
  public Optional<TableSplit> seekableList(Domain domain) {
    return arrays
        .map(any -> whole(request(listUse, 1, domain), domain))
        .filter(TableSplit::isSeekable);
  }

  /** Reads a whole list. */
  public Elements list(Domain domain) {
    requireStatedModulus(domain);
    return readAll(request(listUse, 1, domain), domain);
  }

  /** Reads a whole matrix. One that is stored sparse stays so. */
  public MatrixData matrix(Domain domain) {
    return matrix(domain, settings.header());
  }

  private MatrixData matrix(Domain domain, boolean header) {
    if (isEntryList) {
      return EntryList.read(sources, domain, conf);
    }
    if (arrays.isPresent()) {
      return arrayMatrix(domain, settings);
    }
    TableSettings shared = new TableSettings(settings.columns(), header, true);
    TableRequest request = request(Use.MATRIX, TableRequest.ANY_WIDTH, domain, shared);
    try (PieceReader reader = new PieceReader(wholeFiles(), request, List.of(domain), conf)) {
      Elements top = reader.next(1).get(0);
      int columns = top.size();
      Elements rest = reader.rest(name, Math.max(1, BLOCK / Math.max(1, columns)));
      int rows = columns == 0 ? 0 : 1 + rest.size() / columns;
      return new MatrixData.Dense(rows, columns, top.concat(List.of(rest)));
    }
  }

  private MatrixData arrayMatrix(Domain domain, TableSettings chosen) {
    TableRequest request = request(Use.MATRIX, TableRequest.ANY_WIDTH, domain, chosen);
    ArraySplit all = arrays.orElseThrow().whole(request, domain);
    try (BlockReader reader = new TableSplit(all, request, List.of(domain)).open(conf)) {
      Elements entries = reader.rest(name, Math.max(1, BLOCK / Math.max(1, all.width())));
      return new MatrixData.Dense((int) all.rows(), all.width(), entries);
    }
  }

  /** Reads a matrix that must be square and not empty. */
  public MatrixData squareMatrix(Domain domain) {
    MatrixData matrix =
        isRaw()
            ? arrayMatrix(domain, settings.withRowLength(arrays.orElseThrow().side(domain)))
            : matrix(domain);
    if (settings.header() && matrix.rows() + 1 == matrix.columns()) {
      matrix = matrix(domain, false); // The header is that of the vectors.
    }
    if (matrix.rows() != matrix.columns()) {
      String size = matrix.rows() + " by " + matrix.columns();
      boolean oneMore = matrix.rows() == matrix.columns() + 1 && !isEntryList && arrays.isEmpty();
      String remedy = oneMore ? "; give --header if its first row is one" : "";
      throw new InputException(name, 1, "the matrix is " + size + ", but must be square" + remedy);
    }
    if (matrix.rows() == 0) {
      throw new InputException(name, 0, "the matrix is empty; check that this is the file");
    }
    return matrix;
  }

  /** Reads the columns x and y. */
  public Samples samples(Domain domain) {
    return new SampleTable(this, domain).read();
  }

  /** Returns where a number of a list stands, from 0. It reads again, so it is for messages. */
  public String listPlace(Domain domain, long index) {
    return isEntryList
        ? name + ": number " + (index + 1)
        : place(request(listUse, 1, domain), domain, index);
  }

  String place(TableRequest request, Domain domain, long row) {
    if (isEntryList) {
      return name + ": row " + (row + 1);
    }
    return arrays.isPresent()
        ? arrays.get().whole(request, domain).place(row)
        : PieceReader.place(wholeFiles(), request, row, conf).orElse(name);
  }

  Elements readAll(TableRequest request, Domain domain) {
    try (BlockReader reader = whole(request, domain).open(conf)) {
      return reader.rest(name, BLOCK);
    }
  }

  private TableSplit whole(TableRequest request, Domain domain) {
    return arrays
        .map(table -> new TableSplit(table.whole(request, domain), request, List.of(domain)))
        .orElseGet(() -> split(wholeFiles(), request, domain));
  }

  private TableSplit split(List<FilePiece> pieces, TableRequest request, Domain domain) {
    return new TableSplit(pieces, request, List.of(domain), isEntryList);
  }

  /** Checks the modulus of FLINT's form, which no cell repeats. */
  void requireStatedModulus(Domain domain) {
    try {
      flint()
          .flatMap(FlintPrefix::modulus)
          .ifPresent(stated -> StatedModulus.require(stated, domain));
    } catch (BadValueException e) {
      throw new InputException(name, 1, e.reason());
    }
  }

  private List<FilePiece> wholeFiles() {
    return sources.stream().map(FilePiece::whole).toList();
  }

  TableRequest request(Use use, int width, Domain domain) {
    return request(use, width, domain, settings);
  }

  /** Looks at the first file too, so that a wrong layout is refused before any task starts. */
  private TableRequest request(Use use, int width, Domain domain, TableSettings chosen) {
    TableRequest request =
        new TableRequest(use, width, Rings.notation(domain).isPolynomial(), chosen);
    if (isEntryList || arrays.isPresent()) {
      return request;
    }
    boolean isNew = !hasNoted;
    hasNoted = true;
    if (isNew) {
      firstText().ifPresent(file -> TitleNotes.tell(file, request, notes));
    }
    if (sources.size() == 1 && sources.get(0).folderColumns().isEmpty()) {
      return request;
    }
    Optional<FirstFile> model = FirstFileFinder.find(sources, request, conf);
    TableRequest matched = request.matching(model.orElse(null));
    if (isNew && hasDegreeFolders()) {
      FolderKeys.requireDegrees(
          sources, file -> split(List.of(FilePiece.whole(file)), matched, domain).count(conf));
    } else if (isNew && model.isPresent()) {
      FolderKeys.note(name, sources, model.get().selection(), notes);
    }
    return matched;
  }
}
