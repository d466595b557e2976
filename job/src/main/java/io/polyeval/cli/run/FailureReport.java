package io.polyeval.cli.run;

import io.polyeval.input.fault.InputException;
import io.polyeval.ring.CheckFailedException;
import io.polyeval.ring.NotInvertibleException;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.hadoop.util.VersionInfo;
import org.apache.spark.SparkException;

/** Turns a failure, on the driver or on an executor, into a message and an exit status. */
public final class FailureReport {
  public static final int BAD_INPUT = 2;
  static final int OTHER = 1;

  /** Causes can form a cycle. */
  private static final int MAX_CAUSES = 32;

  /** These classes are known by name, since a Spark need not have them. */
  private static final String S3_CLIENT = "org.apache.hadoop.fs.s3a.";

  private static final Pattern AWS_CLASS =
      Pattern.compile("software\\.amazon\\.|com\\.amazonaws\\.");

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
    Throwable root = root(causes);
    String message = String.valueOf(root.getMessage()).lines().findFirst().orElse("");
    if (root instanceof ClassNotFoundException && message.contains(S3_CLIENT)) {
      console.say(
          "polyeval: this Spark cannot read s3a:// paths: give --packages"
              + (" org.apache.hadoop:hadoop-aws:" + VersionInfo.getVersion())
              + " before the command");
      return BAD_INPUT;
    }
    if (root.getClass().getName().equals(S3_CLIENT + "UnknownStoreException")) {
      console.say("polyeval: no such bucket; check the path and the endpoint: " + message);
      return BAD_INPUT;
    }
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

  /**
   * Returns the first cause, but of a fault in Amazon's library Hadoop's account, with the path.
   */
  private static Throwable root(List<Throwable> causes) {
    int last = causes.size() - 1;
    while (last > 0 && AWS_CLASS.matcher(causes.get(last).getClass().getName()).lookingAt()) {
      last--;
    }
    return causes.get(last);
  }
}
