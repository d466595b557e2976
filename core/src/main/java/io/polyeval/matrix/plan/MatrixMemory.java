package io.polyeval.matrix.plan;

import java.io.Serializable;

/**
 * A plan's use of memory.
 *
 * @param vectorsPerBlock how many vectors to hand to {@link PreparedFunction#apply} at a time
 * @param entryBytes the size of one entry of a result
 * @param sharedBytes what the tasks of one JVM share
 * @param taskBytes what each task needs beside that
 * @param allowedBytes what each task may take
 */
public record MatrixMemory(
    int vectorsPerBlock, long entryBytes, long sharedBytes, long taskBytes, long allowedBytes)
    implements Serializable {
  /** Tells whether the tasks fit the memory for which they were planned. */
  public boolean fits() {
    return taskBytes <= allowedBytes;
  }
}
