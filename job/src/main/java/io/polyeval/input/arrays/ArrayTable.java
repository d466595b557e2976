package io.polyeval.input.arrays;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.polyeval.input.columns.ColumnHeading;
import io.polyeval.input.columns.TableRequest;
import io.polyeval.input.columns.TableSettings;
import io.polyeval.input.fault.InputException;
import io.polyeval.input.files.SourceFile;
import io.polyeval.input.files.SpooledPipes;
import io.polyeval.input.numbers.BinaryType;
import io.polyeval.ring.Domain;
import io.polyeval.ring.kind.Notation;
import io.polyeval.ring.registry.Rings;
import io.polyeval.support.Counts;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;

/** An input whose files are all binary arrays. It lives on the driver, and knows their sizes. */
public final class ArrayTable {
  private static final Pattern RAW_NAME = Pattern.compile("(?is).*\\.bin(\\.(gz|bz2|xz|zst|lz4))?");

  /** Lists of numbers, and expressions in x and t. */
  private static final Pattern NUMERIC_TEXT =
      Pattern.compile("[-+*/^.,;()\\[\\]{}\\s\\dxt]*+|(?:\\s*+0x\\p{XDigit}*+,?)++\\s*+0?");

  /** The start of a pipe that is looked at: random bytes so many never pass for text. */
  private static final int SAMPLE_BYTES = 512;

  /** A task must decode all that precedes its part of a compressed file. */
  private static final int MAX_COMPRESSED_PIECES = 4;

  /** Describing a row takes memory for each column, and nobody chooses among more by number. */
  private static final int MAX_NUMBERED_COLUMNS = 1 << 24;

  private final List<ArrayFile> files;

  private ArrayTable(List<ArrayFile> files) {
    this.files = files;
  }

  /** Returns the table if the files of a PATH, none of them empty, are raw or NumPy's. */
  public static Optional<ArrayTable> detect(
      String path,
      List<SourceFile> sources,
      TableSettings settings,
      Configuration conf,
      Consumer<String> notes) {
    BinaryType raw = settings.raw();
    boolean isRaw = raw != null && sources.stream().anyMatch(ArrayTable::hasRawName);
    List<ArrayFile> files = new ArrayList<>();
    for (SourceFile source : sources) {
      Optional<ArrayFile> file =
          raw != null && hasRawName(source)
              ? Optional.of(ArrayFile.raw(source, raw, conf))
              : ArrayFile.npy(source, conf);
      if (file.isEmpty() && raw != null && SpooledPipes.copyOf(path, conf).isPresent()) {
        file = rawPipe(source, raw, conf, notes);
      }
      if (file.isEmpty() && files.isEmpty() && !isRaw) {
        return Optional.empty();
      }
      files.add(file.orElseThrow(() -> mixed(source)));
    }
    if (sources.stream().anyMatch(source -> !source.folderColumns().isEmpty())) {
      notes.accept(path + ": key=value folders order binary files, and are not read as columns");
    }
    return files.isEmpty() ? Optional.empty() : Optional.of(new ArrayTable(files));
  }

  /** Tells a name that {@code --raw} applies to. */
  private static boolean hasRawName(SourceFile source) {
    return RAW_NAME.matcher(source.name()).matches();
  }

  /** A pipe has no name to go by, so the note says how it is read. */
  private static Optional<ArrayFile> rawPipe(
      SourceFile source, BinaryType type, Configuration conf, Consumer<String> notes) {
    try (InputStream in = source.open(conf)) {
      if (NUMERIC_TEXT.matcher(new String(in.readNBytes(SAMPLE_BYTES), ISO_8859_1)).matches()) {
        notes.accept(source.name() + ": read as text; for raw bytes, save it under a name *.bin");
        return Optional.empty();
      }
    } catch (IOException e) {
      throw source.failure(e);
    }
    notes.accept(source.name() + ": read as raw bytes; for text, save it to a file");
    return Optional.of(ArrayFile.raw(source, type, conf));
  }

  private static InputException mixed(SourceFile source) {
    return new InputException(
        source.name(),
        0,
        "is neither *.bin nor .npy, as other files of this input are; choose them with a glob");
  }

  /** Tells whether {@code --raw} says how to read some of the files. */
  public boolean hasRawFiles() {
    return files.stream().anyMatch(ArrayFile::isRaw);
  }

  /** Returns the columns of a file, as far as they are known without a request. */
  public ColumnHeading heading(int file, TableSettings settings) {
    List<Long> shape = files.get(file).shape();
    long width = shape.isEmpty() ? Math.max(2, settings.rowLength()) : shape.get(shape.size() - 1);
    return ColumnHeading.nameless((int) Math.min(width, MAX_NUMBERED_COLUMNS));
  }

  /** Returns all rows. */
  public ArraySplit whole(TableRequest request, Domain domain) {
    return new ArraySplit(
        views(request, domain).stream().map(view -> new ArrayPiece(view, 0, view.rows())).toList());
  }

  /** Returns the side of the square matrix that raw files hold. */
  public int side(Domain domain) {
    TableRequest list = new TableRequest(TableRequest.Use.LIST, 1, false, TableSettings.DEFAULT);
    long count = whole(list, domain).rows();
    long side = Math.round(Math.sqrt((double) count));
    if (side * side != count) {
      ArrayFile last = files.get(files.size() - 1);
      throw new InputException(
          last.place(last.end()),
          0,
          "the matrix ends after " + count + " elements, but must be square; is it cut short?");
    }
    return (int) Math.max(1, side);
  }

  /** Returns the size of the arrays, without compression. */
  public long bytes() {
    return files.stream().mapToLong(file -> file.end() - file.start()).sum();
  }

  /** Cuts the rows into at most {@code wanted} splits of equal length, and at least one. */
  public List<ArraySplit> splits(TableRequest request, Domain domain, long wanted) {
    List<ArrayView> views = views(request, domain);
    long total = views.stream().mapToLong(ArrayView::rows).sum();
    long size = Math.max(1, Counts.ceilDiv(total, wanted));
    List<ArraySplit> splits = new ArrayList<>();
    List<ArrayPiece> pieces = new ArrayList<>();
    long room = size;
    for (ArrayView view : views) {
      long least = view.file().compression() == null ? 1 : view.rows() / MAX_COMPRESSED_PIECES;
      for (long from = 0; from < view.rows(); ) {
        long rows = Math.min(view.rows() - from, Math.max(room, least));
        pieces.add(new ArrayPiece(view, from, from + rows));
        from += rows;
        room -= rows;
        if (room <= 0) {
          splits.add(new ArraySplit(pieces));
          pieces.clear();
          room = size;
        }
      }
    }
    if (!pieces.isEmpty() || splits.isEmpty()) {
      splits.add(new ArraySplit(pieces));
    }
    return splits;
  }

  /** Returns the files that have rows. The first fixes a width that was left open. */
  private List<ArrayView> views(TableRequest request, Domain domain) {
    Notation notation = Rings.notation(domain);
    List<ArrayView> views = new ArrayList<>();
    TableRequest fixed = request;
    for (ArrayFile file : files) {
      if (file.isRaw() && notation.isDouble()) {
        throw file.fail("--raw reads unsigned integers, not doubles; for --float save it as .npy");
      }
      ArrayView view = ArrayView.of(file, fixed, notation.terms());
      if (view.rows() > 0) {
        views.add(view);
        fixed = request.withWidth(view.width());
      }
    }
    return views;
  }
}
