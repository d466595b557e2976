package io.polyeval.cli.run;

import io.polyeval.output.formats.WriteProgress;
import java.util.Locale;
import java.util.Timer;
import java.util.TimerTask;

/** Shows on a terminal how far a long run is. */
public final class ProgressLine extends TimerTask implements AutoCloseable {
  /** A run that ends sooner needs no progress. */
  private static final long QUIET_MILLIS = 3000;

  private static final long PERIOD_MILLIS = 500;

  private final Timer timer = new Timer("polyeval-progress", true);
  private final long started = System.nanoTime();
  private final UserConsole console;
  private final WriteProgress tally;
  private boolean closed;

  ProgressLine(UserConsole console, WriteProgress tally, boolean shown) {
    this.console = console;
    this.tally = tally;
    if (shown) {
      timer.schedule(this, QUIET_MILLIS, PERIOD_MILLIS);
    }
  }

  public static String line(int done, int partitions, long rows, long seconds) {
    return partitions == 0
        ? "working, " + seconds + " s"
        : String.format(
            Locale.ROOT,
            "%d%%: %d of %d partitions, %,d rows, %d s",
            100L * done / partitions,
            done,
            partitions,
            rows,
            seconds);
  }

  @Override
  public synchronized void run() {
    if (!closed) {
      long seconds = (System.nanoTime() - started) / 1_000_000_000;
      console.progress(line(tally.done(), tally.partitions(), tally.rows(), seconds));
    }
  }

  @Override
  public synchronized void close() {
    closed = true;
    timer.cancel();
  }
}
