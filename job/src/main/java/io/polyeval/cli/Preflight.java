package io.polyeval.cli;

import io.polyeval.cli.run.PipedInputs;
import io.polyeval.cli.run.UserConsole;
import io.polyeval.support.Internal;
import java.io.PrintStream;

/**
 * What submit.sh runs before it involves a cluster. It answers {@code --help} and refuses bad
 * usage. A valid command line it prints with its files of options expanded, each word followed by a
 * zero byte, since a remote driver cannot read those files.
 *
 * @hidden
 */
@Internal
public final class Preflight {
  /** The exit status that tells submit.sh to go on. */
  private static final int VALID = 10;

  private Preflight() {}

  /** Checks a command line. */
  public static void main(String[] args) {
    PrintStream out = System.out;
    int status =
        Main.parse(
            args,
            UserConsole.ofProcess(out),
            parsed -> {
              PipedInputs.find(parsed);
              // The driver expands again, and reads @@ as @.
              parsed
                  .expandedArgs()
                  .forEach(word -> out.print(word.replaceFirst("^@", "@@") + '\0'));
              return VALID;
            });
    out.flush();
    System.exit(status);
  }
}
