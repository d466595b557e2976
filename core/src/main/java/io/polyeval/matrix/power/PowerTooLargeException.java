package io.polyeval.matrix.power;

/** Says that the exact entries of a power of a matrix would not fit, and how large they are. */
public final class PowerTooLargeException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  PowerTooLargeException(String message) {
    super(message);
  }
}
