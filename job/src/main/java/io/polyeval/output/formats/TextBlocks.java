package io.polyeval.output.formats;

import io.polyeval.input.fault.InputException;
import io.polyeval.output.notation.ElementPrinter;
import io.polyeval.output.notation.TextBuffer;
import io.polyeval.ring.FractionArray;
import java.io.OutputStream;
import java.math.BigInteger;
import java.util.List;

/** Writes blocks in the formats that are text. */
final class TextBlocks implements ResultEncoding.BlockWriter {
  private final OutputFormat format;
  private final List<ResultColumn> columns;
  private final int firstShown;
  private final TextBuffer text;

  TextBlocks(OutputFormat format, List<ResultColumn> columns, String header, OutputStream out) {
    this.format = format;
    this.columns = columns;
    firstShown =
        format == OutputFormat.TEXT && columns.get(0).kind() == ResultColumn.Kind.POINT ? 1 : 0;
    text = new TextBuffer(out, TextBuffer.STREAM_BYTES);
    text.put(header);
  }

  @Override
  public void write(RowBlock rows, long firstIndex) {
    if (rows.count() == 0) {
      return;
    }
    if (format == OutputFormat.COEFFS) {
      rows.formula(0, 0).printCoefficients(text);
    } else if (format == OutputFormat.MTX) {
      writeCoordinates(rows, firstIndex);
    } else if (format == OutputFormat.TEXT
        && !rows.keeps()
        && columns.size() == firstShown + 1
        && columns.get(firstShown).kind() == ResultColumn.Kind.NUMBER) {
      ElementPrinter.of(columns.get(firstShown).domain(), rows.numbers(firstShown))
          .printLines(text, rows.count());
    } else {
      writeTable(rows, firstIndex);
    }
  }

  private void writeTable(RowBlock rows, long firstIndex) {
    ElementPrinter[] numbers = new ElementPrinter[columns.size()];
    for (int i = 0; i < numbers.length; i++) {
      if (columns.get(i).kind() != ResultColumn.Kind.POLYNOMIAL) {
        numbers[i] = ElementPrinter.of(columns.get(i).domain(), rows.numbers(i));
      }
    }
    for (int row = 0; row < rows.count(); row++) {
      writeRow(rows, numbers, row, firstIndex + row);
    }
  }

  private void writeRow(RowBlock rows, ElementPrinter[] numbers, int row, long index) {
    boolean csv = format == OutputFormat.CSV;
    char separator = csv ? ',' : '\t';
    if (csv) {
      text.putUnsigned(index);
    }
    if (rows.keeps()) {
      KeptCells.print(rows.kept(row), csv, text);
    }
    for (int column = firstShown; column < numbers.length; column++) {
      if (numbers[column] == null && !csv && rows.formula(column, row).isMissing()) {
        continue;
      }
      int length = columns.get(column).length();
      for (int entry = 0; entry < length; entry++) {
        if (csv || column > firstShown || entry > 0) {
          text.put(separator);
        }
        if (numbers[column] == null) {
          rows.formula(column, row).print(text, csv);
        } else {
          numbers[column].print(text, row * length + entry);
        }
      }
    }
    text.put('\n');
  }

  private void writeCoordinates(RowBlock rows, long firstIndex) {
    int length = columns.get(0).length();
    ElementPrinter numbers = ElementPrinter.of(columns.get(0).domain(), rows.numbers(0));
    for (int at = 0; at < rows.count() * length; at++) {
      if (rows.numbers(0) instanceof FractionArray fractions
          && !fractions.denominator(at).equals(BigInteger.ONE)) {
        throw new InputException(
            "Matrix Market cannot hold the fraction in row "
                + (firstIndex + at / length + 1)
                + " of the result: use --format text");
      }
      text.putUnsigned(firstIndex + at / length + 1);
      text.put(' ');
      text.putUnsigned(at % length + 1L);
      text.put(' ');
      numbers.print(text, at);
      text.put('\n');
    }
  }

  @Override
  public void finish() {
    text.flush();
  }
}
