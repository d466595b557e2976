package io.polyeval.spark.runtime;

import io.polyeval.input.fault.InputWarnings;
import java.io.Serializable;
import java.util.function.Supplier;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.util.CollectionAccumulator;
import org.apache.spark.util.SerializableConfiguration;
import org.jspecify.annotations.Nullable;

/** What reading files takes, on the driver or in a task: the settings of the file systems. */
public interface FileAccess extends Serializable {
  /** Returns the settings. */
  Configuration settings();

  /** Reads files. In a task, the warnings of the readers need a way to the driver. */
  default <R> R reading(Supplier<R> work) {
    return work.get();
  }

  /** Access from a task. The settings are broadcast, being too large to go with every task. */
  final class OfTask implements FileAccess {
    private static final long serialVersionUID = 1;

    private final BroadcastValue<SerializableConfiguration> settings;
    private final CollectionAccumulator<InputWarnings.Doubt> doubts;

    /** One for each task, so that a task sends each warning once. */
    private transient @Nullable InputWarnings warnings;

    OfTask(JobSession session) {
      settings =
          session.share(new SerializableConfiguration(session.spark().hadoopConfiguration()));
      doubts = session.taskWarnings();
    }

    @Override
    public Configuration settings() {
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
}
