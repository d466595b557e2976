package io.polyeval.input.text;

import io.polyeval.input.files.SourceFile;
import io.polyeval.input.numbers.Cell;
import java.util.Iterator;
import java.util.List;
import org.apache.hadoop.conf.Configuration;

/** The cells of several files, separated by white space, as if they were one file. */
public final class JoinedFileCells implements CellStream {
  private final Iterator<SourceFile> sources;
  private final Configuration conf;
  private TextCells current;

  public JoinedFileCells(List<SourceFile> sources, Configuration conf) {
    this.sources = sources.iterator();
    this.conf = conf;
    current = open(this.sources.next(), conf);
  }

  private static TextCells open(SourceFile source, Configuration conf) {
    TextFile file = new TextFile(source, conf);
    CellSyntax syntax = CellSyntax.lines(CellSyntax.Separator.ANY_BUT_INNER_COMMA, true);
    return new TextCells(file, file.open(0), syntax, Long.MAX_VALUE);
  }

  @Override
  public Event next() {
    Event event = current.next();
    while (event == Event.END && sources.hasNext()) {
      current.close();
      current = open(sources.next(), conf);
      event = current.next();
    }
    return event;
  }

  @Override
  public Cell cell() {
    return current.cell();
  }

  @Override
  public String place(long position) {
    return current.place(position);
  }

  @Override
  public void close() {
    current.close();
  }
}
