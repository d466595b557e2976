package io.polyeval.cli.run;

/**
 * Ends a driver that runs inside YARN. An exit status would be lost there, but the text of an
 * exception becomes the application's diagnostics, where conf/submit/launch.sh looks for it.
 */
public final class YarnFailure extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Takes the status, and the console on which the cause was the last thing said. */
  public YarnFailure(int status, UserConsole console) {
    super(
        "polyeval ended with status " + status + ": " + console.lastMessage().replace('\n', ' '),
        null,
        false,
        false);
  }

  @Override
  @SuppressWarnings("OverrideThrowableToString") // the name of the class would only be in the way
  public String toString() {
    return String.valueOf(getMessage());
  }
}
