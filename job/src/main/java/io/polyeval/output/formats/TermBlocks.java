package io.polyeval.output.formats;

import io.polyeval.output.notation.LongSumPrinter;
import io.polyeval.output.notation.TextBuffer;
import java.io.OutputStream;

/** Writes a partition's share of the one line of a polynomial whose rows are its terms. */
final class TermBlocks implements ResultEncoding.BlockWriter {
  private final LongSumPrinter printer;
  private final TextBuffer text;

  /** Takes the text that precedes the partition's first term. */
  TermBlocks(LongSumPrinter printer, String start, OutputStream out) {
    this.printer = printer;
    text = new TextBuffer(out, TextBuffer.STREAM_BYTES);
    text.put(start);
  }

  @Override
  public void write(RowBlock rows, long firstIndex) {
    printer.print(text, rows.numbers(0), firstIndex);
    if (firstIndex + rows.count() == printer.length()) {
      text.put('\n');
    }
  }

  @Override
  public void finish() {
    text.flush();
  }
}
