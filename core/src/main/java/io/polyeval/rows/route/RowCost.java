package io.polyeval.rows.route;

import java.io.Serializable;

/**
 * What a {@link RowRoute} takes. Times are nanoseconds on the scale of {@link BatchCost}.
 *
 * @param sharedBytes what is prepared, which all threads share
 * @param taskBytes the working memory of a thread, without the rows and their results
 */
public record RowCost(double setupNanos, double rowNanos, long sharedBytes, long taskBytes)
    implements Serializable {
  /** Returns the time for so many rows, with the preparation. */
  public double nanos(long rows) {
    return setupNanos + rowNanos * (double) rows;
  }

  /** Returns the heap for so many threads. */
  public double bytes(int threads) {
    return sharedBytes + (double) threads * taskBytes;
  }

  /** Returns the cost of this route and then another. */
  RowCost then(RowCost next) {
    return new RowCost(
        setupNanos + next.setupNanos,
        rowNanos + next.rowNanos,
        sharedBytes + next.sharedBytes,
        taskBytes + next.taskBytes);
  }
}
