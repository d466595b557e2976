package io.polyeval.cli.run;

import io.polyeval.input.fault.InputException;
import io.polyeval.ring.CheckFailedException;
import io.polyeval.ring.NotInvertibleException;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.spark.SparkException;

/** Turns a failure, on the driver or on an executor, into a message and an exit status. */
public final class FailureReport {
  public static final int BAD_INPUT = 2;
  static final int OTHER = 1;

  /** Causes can form a cycle. */
  private static final int MAX_CAUSES = 32;

  private FailureReport() {}

  public static int report(Throwable failure, UserConsole console) {
    List<Throwable> causes =
        Stream.iterate(failure, Objects::nonNull, Throwable::getCause).limit(MAX_CAUSES).toList();
    for (Throwable cause : causes) {
      if (cause instanceof InputException || cause instanceof NotInvertibleException) {
        console.say(String.valueOf(cause.getMessage()));
        return BAD_INPUT;
      }
    }
    Throwable root = causes.get(causes.size() - 1);
    String message = String.valueOf(root.getMessage()).lines().findFirst().orElse("");
    if (root instanceof OutOfMemoryError) {
      console.say(
          "polyeval: out of memory ("
              + message
              + "): give more --driver-memory or --executor-memory before the command");
    } else if (root instanceof FileSystemException) {
      console.say("polyeval: " + root); // its message is only a path
    } else if (root instanceof IOException && message.equals("Broken pipe") && causes.size() <= 2) {
      return OTHER; // the reader of standard output, such as head, has seen enough
    } else if (root instanceof IOException
        || root instanceof CheckFailedException
        || root instanceof SparkException) {
      console.say("polyeval: " + message);
    } else {
      console.say("polyeval: failed: " + root);
      console.trace(failure);
    }
    return OTHER;
  }
}
