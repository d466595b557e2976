package io.polyeval.input.table;

import io.polyeval.input.columns.ColumnHeading;
import io.polyeval.input.columns.ColumnSelection;
import io.polyeval.input.columns.FirstFile;
import io.polyeval.input.columns.TableRequest;
import io.polyeval.input.columns.TableSettings;
import io.polyeval.input.files.FilePiece;
import io.polyeval.input.files.SourceFile;
import io.polyeval.input.formats.EntryList;
import io.polyeval.input.formats.ParquetCells;
import io.polyeval.input.layout.LayoutFinder;
import io.polyeval.input.text.FileHead;
import io.polyeval.input.text.TextFile;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;

/** Looks at the columns of the files of an input, to find its {@link FirstFile}. */
public final class FirstFileFinder {
  private FirstFileFinder() {}

  public static Optional<FirstFile> find(
      List<SourceFile> sources, TableRequest request, Configuration conf) {
    Iterator<SourceFile> files = sources.iterator();
    while (files.hasNext()) {
      SourceFile source = files.next();
      ColumnSelection selection = select(source, request, conf);
      if (!selection.chosen().isEmpty()) {
        boolean lends =
            selection.heading().names().size() > 1 && nextIsNameless(files, request, conf);
        List<String> comment =
            selection.heading().isNameless()
                ? new FileHead(new TextFile(source, conf)).commentWords()
                : List.of();
        return Optional.of(new FirstFile(source, selection, lends, comment));
      }
    }
    return Optional.empty();
  }

  private static boolean nextIsNameless(
      Iterator<SourceFile> files, TableRequest request, Configuration conf) {
    while (files.hasNext()) {
      ColumnHeading heading = heading(files.next(), request, conf);
      if (heading.width() > 0) {
        return heading.isNameless();
      }
    }
    return false;
  }

  /** Reads the heading of any file, even one whose columns do not suit the job. */
  public static ColumnHeading heading(SourceFile source, TableRequest request, Configuration conf) {
    if (new TextFile(source, conf).isParquet()) {
      return ParquetCells.heading(source, conf);
    }
    TableSettings given = request.settings();
    TableSettings lenient = new TableSettings(given.columns(), given.header(), true);
    TableRequest any =
        new TableRequest(
            TableRequest.Use.MATRIX, TableRequest.ANY_WIDTH, request.extension(), lenient);
    return select(source, any, conf).heading();
  }

  private static ColumnSelection select(
      SourceFile source, TableRequest request, Configuration conf) {
    TextFile file = new TextFile(source, conf);
    if (file.isParquet()) {
      try (ParquetCells cells = ParquetCells.open(FilePiece.whole(source), request, conf)) {
        return cells.selection();
      }
    }
    return EntryList.detect(file).isPresent()
        ? ColumnSelection.whole(0)
        : LayoutFinder.find(file, request).shape().selection();
  }
}
