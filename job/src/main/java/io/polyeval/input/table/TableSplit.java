package io.polyeval.input.table;

import io.polyeval.input.arrays.ArrayReader;
import io.polyeval.input.arrays.ArraySplit;
import io.polyeval.input.columns.TableRequest;
import io.polyeval.input.fault.InputException;
import io.polyeval.input.files.FilePiece;
import io.polyeval.input.files.SourceFile;
import io.polyeval.input.formats.EntryList;
import io.polyeval.input.formats.MatrixData;
import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/** The part of a table that one task reads. It may be empty. */
public final class TableSplit implements Serializable {
  private static final long serialVersionUID = 1;

  private final List<FilePiece> pieces;
  private final TableRequest request;
  private final List<Domain> domains;
  private final boolean isEntryList;
  private final @Nullable ArraySplit arrays;

  public TableSplit(
      List<FilePiece> pieces,
      TableRequest request,
      List<? extends Domain> domains,
      boolean isEntryList) {
    this.pieces = List.copyOf(pieces);
    this.request = request;
    this.domains = List.copyOf(domains);
    this.isEntryList = isEntryList;
    arrays = null;
  }

  /** Takes rows of binary files. */
  public TableSplit(ArraySplit arrays, TableRequest request, List<? extends Domain> domains) {
    this.arrays = arrays;
    this.request = request;
    this.domains = List.copyOf(domains);
    pieces = List.of();
    isEntryList = false;
  }

  /** Returns the same rows, read in other domains. */
  public TableSplit in(List<? extends Domain> others) {
    return arrays == null
        ? new TableSplit(pieces, request, others, isEntryList)
        : new TableSplit(arrays, request, others);
  }

  /** Returns the pieces of text or Parquet that hold the rows; none for other formats. */
  public List<FilePiece> pieces() {
    return isEntryList ? List.of() : pieces;
  }

  public TableRequest request() {
    return request;
  }

  /** Counts the numbers of a list, or the rows of a table, in one pass that converts nothing. */
  public long count(Configuration conf) {
    if (arrays != null) {
      return arrays.rows();
    }
    if (isEntryList) {
      return entries(domains.get(0), conf).size() / request.width();
    }
    try (PieceReader reader = new PieceReader(pieces, request, List.of(), conf)) {
      long total = 0;
      for (int count = 1; count > 0; total += count) {
        count = reader.advance(Integer.MAX_VALUE);
      }
      return total;
    }
  }

  /** Returns the first row, which is empty if there is none. */
  public Elements firstRow(Configuration conf) {
    try (BlockReader reader = open(conf)) {
      return reader.next(1).get(0);
    }
  }

  /** Tells whether {@link #rows} can cut this at any row for nothing. */
  public boolean isSeekable() {
    return arrays != null && arrays.isSeekable();
  }

  /** Returns the rows from {@code from} to {@code to}, exclusive, of binary files. */
  public TableSplit rows(long from, long to) {
    return new TableSplit(Objects.requireNonNull(arrays).rows(from, to), request, domains);
  }

  /** Starts reading. */
  public BlockReader open(Configuration conf) {
    if (arrays != null) {
      ArrayReader reader = arrays.open(domains, conf);
      return new BlockReader() {
        @Override
        public List<Elements> next(int max) {
          return reader.next(max);
        }

        @Override
        public void close() {
          reader.close();
        }
      };
    }
    if (!isEntryList) {
      return new PieceReader(pieces, request, domains, conf);
    }
    // Matrix Market lists entries by column or in no order, so its rows cannot stream.
    List<Elements> all = domains.stream().map(domain -> entries(domain, conf)).toList();
    return new BlockReader() {
      private int done;

      @Override
      public List<Elements> next(int max) {
        int from = done;
        done = (int) Math.min(all.get(0).size(), from + (long) max * request.width());
        return all.stream().map(entries -> entries.slice(from, done)).toList();
      }

      @Override
      public void close() {}
    };
  }

  private Elements entries(Domain domain, Configuration conf) {
    List<SourceFile> sources = pieces.stream().map(FilePiece::source).toList();
    MatrixData matrix = EntryList.read(sources, domain, conf);
    boolean isList = request.use().isList();
    if (isList
        ? Math.min(matrix.rows(), matrix.columns()) > 1
        : matrix.columns() != request.width()) {
      throw new InputException(
          sources.get(0).name(),
          0,
          "the matrix is "
              + matrix.rows()
              + " by "
              + matrix.columns()
              + (isList
                  ? ", but a list is needed: one row or one column"
                  : ", but " + request.width() + " numbers are needed in each row"));
    }
    return matrix.dense();
  }
}
