package io.polyeval.input.fault;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Bad usage or input: exit status 2, since a retry is useless. The message reads {@code FILE:LINE:
 * cause and remedy}. It holds nothing but that text, so it survives the trip from an executor.
 */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Takes the whole message, for a fault that has no line. */
  public InputException(String message) {
    super(message);
  }

  /** Takes a file or option, the line from 1 (0 for none), and the cause with its remedy. */
  public InputException(String source, long line, String cause) {
    super(source + (line > 0 ? ":" + line : "") + ": " + cause);
  }

  /** Finds the fault among the causes of a failure, such as that of a Spark job. */
  public static Optional<InputException> find(Throwable failure) {
    @Nullable Throwable cause = failure;
    while (cause != null && !(cause instanceof InputException)) {
      cause = cause.getCause();
    }
    return Optional.ofNullable((InputException) cause);
  }
}
