package io.polyeval.input.table;

import io.polyeval.input.columns.FirstFile;
import io.polyeval.input.columns.TableRequest;
import io.polyeval.input.files.FilePiece;
import io.polyeval.input.files.SourceFile;
import io.polyeval.input.numbers.Cell;
import io.polyeval.input.numbers.NumberText;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.hadoop.conf.Configuration;

/**
 * Refuses hexadecimal without 0x that would pass for a decimal with an exponent, as 12e4 does. Such
 * a cell is rare, so the rest of its column is looked at only when one is met.
 */
public final class BareHex {
  /** Takes well under a second. One in 16 values of padded hexadecimal starts with a zero. */
  private static final int NUMBERS_SEEN = 1 << 20;

  private final Configuration conf;
  private final Map<SourceFile, Survey> surveys = new HashMap<>();

  BareHex(Configuration conf) {
    this.conf = conf;
  }

  void check(Cell cell, SourceFile source, TableRequest request) {
    if (!cell.mayBeHex()) {
      return;
    }
    NumberText.refusePaddedHex(cell);
    FirstFile first = request.first();
    Survey own = survey(source, request);
    // Scientific notation is 1e10, which may be as long as its neighbours by chance.
    boolean isUsual =
        cell.leadingDigits() == 1 && cell.bytes[0] != '0' && (cell.bytes[1] | ' ') == 'e';
    // Fortran prints a point before its D.
    boolean isOdd = cell.leadingDigits() > 1 && (cell.bytes[cell.leadingDigits()] | ' ') == 'd';
    if (own.sawPadding
        || (first != null && survey(first.source(), request).sawPadding)
        || (!isUsual && own.sawInteger && (isOdd || own.width == cell.length))) {
      throw NumberText.mayBeHex(cell);
    }
  }

  private Survey survey(SourceFile source, TableRequest request) {
    return surveys.computeIfAbsent(
        source,
        file -> {
          Survey survey = new Survey();
          try (RowReader reader = PieceReader.rows(FilePiece.whole(file), request, conf)) {
            reader.inspect(Math.max(1, NUMBERS_SEEN / Math.max(1, request.width())), survey);
          }
          return survey;
        });
  }

  private static final class Survey implements Consumer<Cell> {
    private boolean sawPadding;
    private boolean sawInteger;

    /** The length of every cell, or -1 if they differ. */
    private int width;

    @Override
    public void accept(Cell cell) {
      int length = cell.isSmall ? cell.leadingDigits() : cell.length;
      width = width == 0 || width == length ? length : -1;
      sawInteger |= cell.isInteger();
      sawPadding |= cell.isPadded() && (cell.isInteger() || cell.mayBeHex());
    }
  }
}
