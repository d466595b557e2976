package io.polyeval.output.commit;

import java.util.Locale;

/** The values of {@code --if-exists}. */
public enum IfExists {
  ERROR,
  SKIP,
  REPLACE;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
