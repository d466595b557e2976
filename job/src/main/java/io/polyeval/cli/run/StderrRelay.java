package io.polyeval.cli.run;

import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.IOException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * The pipe through which submit.sh leads standard error, to drop the JVM's warning about the vector
 * module. The process at its other end may lag, and nobody waits for it after the JVM has ended.
 */
final class StderrRelay {
  private static final boolean IN_USE = System.getenv("POLYEVAL_STDERR_RELAYED") != null;

  /** Far more than a busy machine needs. Beyond it the reader is stuck, and so may we be. */
  private static final int PATIENCE_MILLIS = 1000;

  private StderrRelay() {}

  /** Waits until the pipe is empty, so that a message comes before later results and the prompt. */
  static void awaitDelivery() {
    if (!IN_USE) {
      return;
    }
    // Either end of a pipe tells how much it holds. Closing this stream would close standard error.
    FileInputStream pipe = new FileInputStream(FileDescriptor.err);
    try {
      for (int waited = 0; waited < PATIENCE_MILLIS && pipe.available() > 0; waited++) {
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(1));
      }
    } catch (IOException ignored) {
      // This system does not tell. The message still arrives, if perhaps a moment late.
    }
  }
}
