package io.polyeval.cli.option;

import io.polyeval.input.columns.TableSettings;
import io.polyeval.input.expression.ValueExpressions;
import io.polyeval.input.fault.InputException;
import io.polyeval.input.numbers.BinaryType;
import io.polyeval.output.formats.OutputFormat;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how tables are read. */
public final class TableOptions {
  /** Puts these options after those of the command in the help. */
  private static final int PLACE = 900;

  /** A row is held in one array. */
  private static final int MAX_ROW_BITS = 30;

  @Option(
      names = "--column",
      order = PLACE + 1,
      paramLabel = "NAME",
      split = ",",
      description =
          "The columns to read from a table that has several, in this order: names in any letter"
              + " case, or numbers from 1. Samples take two: X,Y.")
  private List<String> columns = new ArrayList<>();

  @Option(
      names = "--header",
      order = PLACE + 2,
      description = "Take the first row of the table for a header, even if it looks like numbers.")
  private boolean header;

  @Option(
      names = "--raw",
      order = PLACE + 3,
      paramLabel = "W[be|le]",
      description =
          "Files named *.bin, and --format raw, hold unsigned elements of W bytes each, with the"
              + " low byte first (le, the default) or the high one (be).")
  private @Nullable String raw;

  @Option(
      names = "--row-length",
      order = PLACE + 4,
      paramLabel = "L",
      description = "The elements in a row of a raw file, where nothing else fixes that.")
  private @Nullable String rowLength;

  /** Refuses what is wrong whatever the input. */
  public void validate(OutputFormat format) {
    if (raw().isEmpty() && (rowLength != null || format == OutputFormat.RAW)) {
      throw new InputException(
          (rowLength != null ? "--row-length" : "--format raw")
              + " needs --raw, with the width of an element, as in --raw 8le");
    }
    rowLength();
  }

  /** Returns the numbers of raw files, read or written. */
  public Optional<BinaryType> raw() {
    return Optional.ofNullable(raw).map(BinaryType::raw);
  }

  private int rowLength() {
    if (rowLength == null) {
      return 0;
    }
    BigInteger length = ValueExpressions.integer("--row-length", rowLength);
    if (length.signum() <= 0 || length.compareTo(BigInteger.TWO.pow(MAX_ROW_BITS)) > 0) {
      throw new InputException(
          "--row-length " + rowLength + ": give a number from 1 to 2^" + MAX_ROW_BITS);
    }
    return length.intValueExact();
  }

  TableSettings forTables() {
    return new TableSettings(columns, header, false, raw().orElse(null), rowLength());
  }

  /** Beside another table, --header is not meant for coefficients: they would lose their first. */
  TableSettings forCoefficients(boolean besideTable) {
    return new TableSettings(
        columns, header && !besideTable, besideTable, raw().orElse(null), rowLength());
  }
}
