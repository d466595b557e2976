package io.polyeval.output.formats;

import io.polyeval.input.fault.InputException;
import io.polyeval.input.kept.KeptColumns;
import io.polyeval.input.numbers.BinaryType;
import io.polyeval.output.notation.LongSumPrinter;
import io.polyeval.ring.registry.Rings;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How the partitions of a result become bytes.
 *
 * @param starts the index of each partition's first row, then the total; empty if not needed
 * @param rawType the numbers of the format raw
 * @param kept the columns of the input that stand before the result's own
 */
public record ResultEncoding(
    OutputFormat format,
    List<ResultColumn> columns,
    long[] starts,
    @Nullable BinaryType rawType,
    KeptColumns kept)
    implements Serializable {
  public ResultEncoding {
    ResultColumn.Kind only = columns.size() == 1 ? columns.get(0).kind() : ResultColumn.Kind.NUMBER;
    if (format.listsCoefficients(columns)
        && (only != ResultColumn.Kind.POLYNOMIAL || starts[starts.length - 1] != 1)) {
      throw new InputException(
          ("--format " + format + " needs a result that is ")
              + ((format.isArray() ? "numbers or " : "") + "one polynomial: use --format text"));
    }
    if (format.isArray() && only != ResultColumn.Kind.POLYNOMIAL) {
      ArrayBlocks.type(format, columns, rawType);
    }
    if (format == OutputFormat.MTX && only != ResultColumn.Kind.VECTOR) {
      throw new InputException("--format mtx needs a result that is a matrix: use --format text");
    }
    if (format == OutputFormat.MTX && Rings.notation(columns.get(0).domain()).isPolynomial()) {
      throw new InputException("--format mtx cannot hold polynomials in t: use --format text");
    }
    for (String name : format == OutputFormat.TEXT ? List.<String>of() : kept.names()) {
      if (name.equalsIgnoreCase("index")
          || ownNames(columns, format == OutputFormat.CSV).anyMatch(name::equalsIgnoreCase)) {
        throw new InputException(
            ("--keep " + name + ": the result has a column of that name itself;")
                + " rename it in the input, or use --format text");
      }
    }
  }

  /** Returns the names of the columns; if {@code flat}, one for each entry of a vector. */
  private static Stream<String> ownNames(List<ResultColumn> columns, boolean flat) {
    return columns.stream()
        .flatMap(
            column ->
                flat && column.kind() == ResultColumn.Kind.VECTOR
                    ? IntStream.range(0, column.length()).mapToObj(i -> "v" + i)
                    : Stream.of(column.name()));
  }

  /** Takes the blocks of one partition in turn. */
  interface BlockWriter {
    void write(RowBlock rows, long firstIndex) throws IOException;

    /** Passes on all that is still buffered. */
    void finish() throws IOException;
  }

  /** Tells whether the parts are pieces of one document, which is useless until they are joined. */
  public boolean isOneFile() {
    return format == OutputFormat.MTX || format == OutputFormat.NPY || isOneSum();
  }

  private boolean isOneSum() {
    return columns.get(0).kind() == ResultColumn.Kind.TERM;
  }

  /** Writes a partition as a file of its own and returns its number of rows. */
  public long writeFile(int partition, Iterator<RowBlock> blocks, OutputStream out)
      throws IOException {
    Cursor cursor = open(partition, partition == 0 || !isOneFile(), blocks, out);
    boolean more = true;
    while (more) {
      more = cursor.advance();
    }
    return cursor.rows();
  }

  public Cursor open(int partition, boolean withHeader, Iterator<RowBlock> blocks, OutputStream out)
      throws IOException {
    if (format.isArray()) {
      return new Cursor(this, partition, blocks, new ArrayBlocks(this, withHeader, out));
    }
    if (isOneSum()) {
      LongSumPrinter sum = new LongSumPrinter(columns.get(0).domain(), starts[starts.length - 1]);
      String start = withHeader && format == OutputFormat.CSV ? header() + "0," : "";
      return new Cursor(this, partition, blocks, new TermBlocks(sum, start, out));
    }
    BlockWriter writer =
        format == OutputFormat.PARQUET
            ? ParquetBlocks.open(kept, columns, out)
            : new TextBlocks(format, columns, withHeader ? header() : "", out);
    return new Cursor(this, partition, blocks, writer);
  }

  private String header() {
    if (format == OutputFormat.MTX) {
      ResultColumn matrix = columns.get(0);
      long rows = starts[starts.length - 1];
      // Coordinates, because the array form lists columns, and results arrive row by row.
      return "%%MatrixMarket matrix coordinate "
          + (Rings.notation(matrix.domain()).isDouble() ? "real" : "integer")
          + (" general\n" + rows + " " + matrix.length() + " " + rows * matrix.length() + "\n");
    }
    if (format != OutputFormat.CSV) {
      return "";
    }
    return Stream.concat(kept.names().stream(), ownNames(columns, true))
        .map(ResultEncoding::quoted)
        .collect(Collectors.joining(",", "index,", "\n"));
  }

  private static String quoted(String name) {
    String text = KeptCells.isFormula(name.getBytes(StandardCharsets.UTF_8)) ? "'" + name : name;
    return text.matches("\\w+") ? text : '"' + text.replace("\"", "\"\"") + '"';
  }

  /** Writes one partition a block at a time. */
  public static final class Cursor {
    private final ResultEncoding encoding;
    private final int partition;
    private final Iterator<RowBlock> blocks;
    private final BlockWriter writer;
    private long rows;

    private Cursor(
        ResultEncoding encoding, int partition, Iterator<RowBlock> blocks, BlockWriter writer) {
      this.encoding = encoding;
      this.partition = partition;
      this.blocks = blocks;
      this.writer = writer;
    }

    /** Writes the next block, or else finishes and returns false. */
    public boolean advance() throws IOException {
      long[] starts = encoding.starts;
      if (blocks.hasNext()) {
        RowBlock block = blocks.next();
        block.check(encoding.columns);
        writer.write(block, starts.length == 0 ? 0 : starts[partition] + rows);
        rows += block.count();
        return true;
      }
      if (starts.length > 0 && starts[partition] + rows != starts[partition + 1]) {
        throw new IOException("the number of rows changed after they were counted");
      }
      writer.finish();
      return false;
    }

    public long rows() {
      return rows;
    }
  }
}
