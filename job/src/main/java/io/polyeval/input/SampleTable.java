package io.polyeval.input;

import io.polyeval.input.columns.TableRequest;
import io.polyeval.input.columns.TableRequest.Use;
import io.polyeval.input.table.TableSplit;
import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import java.util.List;
import java.util.OptionalLong;

/** The columns x and y of a table, which the driver reads whole or tasks read in parts. */
public record SampleTable(TableInput table, Domain domain) {
  /** Reads all samples. */
  public Samples read() {
    if (table.isEntryList()) {
      Elements pairs = table.readAll(table.request(Use.VECTORS, 2, domain), domain);
      int count = pairs.size() / 2;
      return new Samples(
          pairs.gather(count, i -> 2 * i), pairs.gather(count, i -> 2 * i + 1), this::place);
    }
    Elements x = table.readAll(column(Use.SAMPLE_X), domain);
    return new Samples(x, table.readAll(column(Use.SAMPLE_Y), domain), this::place);
  }

  /** Estimates the number of samples, if tasks can read them in parts. */
  public OptionalLong estimatedCount() {
    return table.isEntryList()
        ? OptionalLong.empty()
        : OptionalLong.of(table.estimate(column(Use.SAMPLE_X), domain));
  }

  /** Cuts the column x into about so many splits. */
  public List<TableSplit> pointSplits(int wanted) {
    return table.splits(column(Use.SAMPLE_X), List.of(domain), wanted);
  }

  /** Cuts the column y likewise. */
  public List<TableSplit> valueSplits(int wanted) {
    return table.splits(column(Use.SAMPLE_Y), List.of(domain), wanted);
  }

  /** Returns FILE:LINE of a sample, from 0. It reads the input again, so it is for messages. */
  public String place(long row) {
    return table.place(column(Use.SAMPLE_X), domain, row);
  }

  private TableRequest column(Use use) {
    return table.request(use, 1, domain);
  }
}
