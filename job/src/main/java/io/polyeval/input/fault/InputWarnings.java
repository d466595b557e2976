package io.polyeval.input.fault;

import java.io.Serializable;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Hears, once for each subject, of input that has a meaning its writer may not intend. A listener
 * serves a thread, because readers at every depth raise these, on the driver and in tasks.
 */
public final class InputWarnings {
  private static final ThreadLocal<@Nullable InputWarnings> CURRENT = new ThreadLocal<>();

  private final Set<String> subjects = new HashSet<>();
  private final Consumer<Doubt> listener;

  /** A warning's text, and the subject by which its repetitions are known. */
  public record Doubt(String subject, String text) implements Serializable {}

  /** Takes the listener. */
  public InputWarnings(Consumer<Doubt> listener) {
    this.listener = listener;
  }

  /** Listens to what this thread reads during some work. */
  public <T> T during(Supplier<T> work) {
    InputWarnings outer = CURRENT.get();
    CURRENT.set(this);
    try {
      return work.get();
    } finally {
      CURRENT.set(outer);
    }
  }

  /** Tells this thread's listener, if it has one and the subject is new. */
  public static void raise(String subject, Supplier<String> text) {
    InputWarnings current = CURRENT.get();
    if (current != null && current.subjects.add(subject)) {
      current.listener.accept(new Doubt(subject, text.get()));
    }
  }
}
