package io.polyeval.spark;

import io.polyeval.input.Warnings;
import java.util.function.Supplier;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.util.CollectionAccumulator;
import org.apache.spark.util.SerializableConfiguration;
import org.jspecify.annotations.Nullable;

/** What a task needs to read files: the settings of the file systems, and a way to warn. */
final class TaskAccess implements Sequence.Reachable<Configuration> {
  private static final long serialVersionUID = 1;

  private final Shared<SerializableConfiguration> settings;
  private final CollectionAccumulator<Warnings.Doubt> doubts;

  /** One for each task, so that a task sends each warning once. */
  private transient @Nullable Warnings warnings;

  TaskAccess(
      Shared<SerializableConfiguration> settings, CollectionAccumulator<Warnings.Doubt> doubts) {
    this.settings = settings;
    this.doubts = doubts;
  }

  @Override
  public Configuration get() {
    return settings.value().value();
  }

  @Override
  public <R> R reading(Supplier<R> work) {
    if (warnings == null) {
      warnings = new Warnings(doubts::add);
    }
    return warnings.during(work);
  }
}
