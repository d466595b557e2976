package io.polyeval.cli.run;

import io.polyeval.input.fault.InputException;
import io.polyeval.output.formats.OutputFormat;
import java.io.OutputStream;
import java.io.PrintStream;

/** The standard streams of a run. A line of progress is erased before anything else is said. */
public final class UserConsole {
  private static final String ERASE_LINE = "\r\033[K";

  private final OutputStream out;
  private final PrintStream err;
  private final String terminals;
  private boolean showing;
  private String lastMessage = "";

  /** Takes the streams, and the numbers of those that are terminals, such as "12". */
  public UserConsole(OutputStream out, PrintStream err, String terminals) {
    this.out = out;
    this.err = err;
    this.terminals = terminals;
  }

  /** Java cannot tell which stream is a terminal, so submit.sh does. */
  public static UserConsole ofProcess(OutputStream out) {
    return new UserConsole(out, System.err, System.getenv().getOrDefault("POLYEVAL_TERMINALS", ""));
  }

  public OutputStream out() {
    return out;
  }

  /** Tells whether progress can be shown without getting in between results. */
  boolean showsProgress(boolean printsResults) {
    return terminals.contains("2") && !(printsResults && terminals.contains("1"));
  }

  /** Refuses to send bytes that are not text to a terminal, which would obey them. */
  void requirePrintable(OutputFormat format) {
    if (format.isArray() && terminals.contains("1")) {
      throw new InputException(
          "--format " + format + " is not text: give --output DIR, or redirect it to a file");
    }
  }

  public synchronized void progress(String line) {
    err.print(ERASE_LINE + line);
    err.flush();
    showing = true;
  }

  public synchronized void say(String message) {
    err.println((showing ? ERASE_LINE : "") + message);
    showing = false;
    lastMessage = message;
    StderrRelay.awaitDelivery();
  }

  /** Returns the latest message, which after a failure gives its cause. */
  synchronized String lastMessage() {
    return lastMessage;
  }

  public void warn(String message) {
    say("warning: " + message);
  }

  synchronized void trace(Throwable failure) {
    failure.printStackTrace(err);
    StderrRelay.awaitDelivery();
  }
}
