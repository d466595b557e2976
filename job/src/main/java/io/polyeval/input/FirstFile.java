package io.polyeval.input;

import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;

/**
 * The first file of an input that has columns. All others must give the same, matched by name.
 *
 * @param lendsHeader whether the next file has no header, as after cutting a table into pieces.
 *     Then files without one take this file's, and no file may have the columns in another order.
 * @param comment the words of a comment just above its data, where NumPy writes a header
 */
record FirstFile(Source source, Selection selection, boolean lendsHeader, List<String> comment)
    implements Serializable {
  static Optional<FirstFile> find(List<Source> sources, Request request, Configuration conf) {
    Iterator<Source> files = sources.iterator();
    while (files.hasNext()) {
      Source source = files.next();
      Selection selection = select(source, request, conf);
      if (!selection.chosen().isEmpty()) {
        boolean lends =
            selection.heading().names().size() > 1 && nextIsNameless(files, request, conf);
        List<String> comment =
            selection.heading().isNameless()
                ? new Head(new TextFile(source, conf), Head.BYTES).commentWords()
                : List.of();
        return Optional.of(new FirstFile(source, selection, lends, comment));
      }
    }
    return Optional.empty();
  }

  private static boolean nextIsNameless(
      Iterator<Source> files, Request request, Configuration conf) {
    while (files.hasNext()) {
      Heading heading = heading(files.next(), request, conf);
      if (heading.width() > 0) {
        return heading.isNameless();
      }
    }
    return false;
  }

  /** Reads the heading of any file, even one whose columns do not suit the job. */
  static Heading heading(Source source, Request request, Configuration conf) {
    if (new TextFile(source, conf).isParquet()) {
      return ParquetCells.heading(source, conf);
    }
    TableSettings given = request.settings();
    TableSettings lenient = new TableSettings(given.columns(), given.header(), true);
    Request any = new Request(Request.Use.MATRIX, Request.ANY_WIDTH, request.extension(), lenient);
    return select(source, any, conf).heading();
  }

  private static Selection select(Source source, Request request, Configuration conf) {
    TextFile file = new TextFile(source, conf);
    if (file.isParquet()) {
      try (ParquetCells cells = ParquetCells.open(Piece.whole(source), request, conf)) {
        return cells.selection();
      }
    }
    return EntryList.detect(file).isPresent()
        ? Selection.whole(0)
        : LayoutFinder.find(file, request).shape().selection();
  }
}
