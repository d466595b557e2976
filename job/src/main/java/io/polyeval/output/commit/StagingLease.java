package io.polyeval.output.commit;

import java.io.Closeable;
import java.io.IOException;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.util.ShutdownHookManager;

/** Keeps a staging directory alive, and removes it at the end, also on SIGTERM. */
final class StagingLease implements AutoCloseable {
  private final StagingDirectory staging;
  private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
  private final Runnable hook = this::discard;

  @SuppressWarnings("FutureReturnValueIgnored") // a missed beat only hastens the clean-up
  StagingLease(StagingDirectory staging) {
    this.staging = staging;
    long period = StagingDirectory.HEARTBEAT.toSeconds();
    timer.scheduleAtFixedRate(() -> quietly(staging::beat), period, period, TimeUnit.SECONDS);
    // After Spark has stopped its tasks (priority 40), and before file systems close.
    ShutdownHookManager.get().addShutdownHook(hook, FileSystem.SHUTDOWN_HOOK_PRIORITY + 1);
  }

  StagingDirectory staging() {
    return staging;
  }

  private synchronized void discard() {
    // A task that was cancelled may still add a file during the first try.
    if (!quietly(staging::discard)) {
      quietly(staging::discard);
    }
  }

  /** What fails here is left to the next run, and must not hide this run's own outcome. */
  private static boolean quietly(Closeable step) {
    try {
      step.close();
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  @Override
  public void close() {
    timer.shutdownNow();
    discard();
    if (!ShutdownHookManager.get().isShutdownInProgress()) {
      ShutdownHookManager.get().removeShutdownHook(hook);
    }
  }
}
