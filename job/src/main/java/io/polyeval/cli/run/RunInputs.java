package io.polyeval.cli.run;

import io.polyeval.input.fault.InputException;
import io.polyeval.input.files.FileListing;
import io.polyeval.input.files.InputPaths;
import io.polyeval.input.files.RunRecord;
import io.polyeval.input.files.StoredPart;
import io.polyeval.output.store.PartChecker;
import io.polyeval.spark.runtime.JobSession;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.hadoop.conf.Configuration;

/** The input files as they were before a run read any, so that it can tell if they stayed so. */
final class RunInputs {
  private final Map<String, FileListing> listings = new LinkedHashMap<>();
  private final Configuration hadoop;
  private final PartChecker checker;

  RunInputs(List<String> paths, JobSession session, Consumer<String> warnings) {
    hadoop = session.hadoop();
    checker = new PartChecker(hadoop, session::spark);
    paths.forEach(path -> listings.computeIfAbsent(path, given -> InputPaths.list(given, hadoop)));
    listings.values().forEach(listing -> listing.warnings().forEach(warnings));
  }

  FileListing listing(String path) {
    return Objects.requireNonNull(listings.get(path));
  }

  /** Refuses an earlier output whose parts differ from their checksums. */
  void checkStoredParts() {
    for (FileListing listing : listings.values()) {
      Optional<StoredPart> changed = checker.firstChanged(listing.storedParts());
      if (changed.isPresent()) {
        throw RunRecord.refusal(changed.get().name(), "its checksum has changed");
      }
    }
  }

  /** Fails with status 1, since a retry may well succeed. */
  void checkUnchanged() {
    for (Map.Entry<String, FileListing> input : listings.entrySet()) {
      Optional<String> change = change(input.getKey(), input.getValue());
      if (change.isPresent()) {
        throw new UncheckedIOException(
            new IOException(
                "an input changed during the run, so the result is void; run it again: "
                    + change.get()));
      }
    }
  }

  private Optional<String> change(String path, FileListing earlier) {
    try {
      return InputPaths.list(path, hadoop).changeSince(earlier);
    } catch (InputException refused) {
      return Optional.of(String.valueOf(refused.getMessage()));
    }
  }
}
