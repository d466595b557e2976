package io.polyeval.output.formats;

/** How much of a result is written. One thread counts; any may look. */
public final class WriteProgress {
  private int partitions;
  private int done;
  private long rows;

  public synchronized void begin(int total) {
    partitions = total;
  }

  public synchronized void addPartition(long partitionRows) {
    done++;
    rows += partitionRows;
  }

  /** Returns the number of partitions of the result, or 0 before writing begins. */
  public synchronized int partitions() {
    return partitions;
  }

  /** Returns the number of partitions written. */
  public synchronized int done() {
    return done;
  }

  /** Returns the number of rows in the partitions written. */
  public synchronized long rows() {
    return rows;
  }
}
