package io.polyeval.input.fault;

/** A fault found by code that does not know the place. Its caller makes an InputException of it. */
public final class BadValueException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Enough to recognise a value, and short enough for one line of a terminal. */
  private static final int QUOTED_LENGTH = 48;

  private final String reason;

  public BadValueException(String reason) {
    super(reason, null, false, false);
    this.reason = reason;
  }

  public String reason() {
    return reason;
  }

  /** Quotes input for a message: shortened, and with nothing that a terminal would obey or hide. */
  public static String quote(String text) {
    StringBuilder quoted = new StringBuilder("\"");
    for (int i = 0; i < Math.min(text.length(), QUOTED_LENGTH); i++) {
      char c = text.charAt(i);
      boolean hidden = Character.isISOControl(c) || Character.getType(c) == Character.FORMAT;
      quoted.append(hidden ? String.format("<U+%04X>", (int) c) : String.valueOf(c));
    }
    return quoted + (text.length() > QUOTED_LENGTH ? "\" (shortened)" : "\"");
  }
}
