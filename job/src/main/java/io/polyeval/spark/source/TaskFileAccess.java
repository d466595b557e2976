package io.polyeval.spark.source;

import io.polyeval.input.fault.InputWarnings;
import io.polyeval.spark.runtime.BroadcastValue;
import java.util.function.Supplier;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.util.CollectionAccumulator;
import org.apache.spark.util.SerializableConfiguration;
import org.jspecify.annotations.Nullable;

/** What a task needs to read files: the settings of the file systems, and a way to warn. */
public final class TaskFileAccess implements NumberStream.Reachable<Configuration> {
  private static final long serialVersionUID = 1;

  private final BroadcastValue<SerializableConfiguration> settings;
  private final CollectionAccumulator<InputWarnings.Doubt> doubts;

  /** One for each task, so that a task sends each warning once. */
  private transient @Nullable InputWarnings warnings;

  public TaskFileAccess(
      BroadcastValue<SerializableConfiguration> settings,
      CollectionAccumulator<InputWarnings.Doubt> doubts) {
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
      warnings = new InputWarnings(doubts::add);
    }
    return warnings.during(work);
  }
}
