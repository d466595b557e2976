package io.polyeval.output.commit;

import io.polyeval.input.files.InputPaths;
import io.polyeval.input.files.RunRecord;
import io.polyeval.output.store.OutputStore;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.apache.hadoop.fs.Path;

/**
 * Publishes on an object store, which cannot rename a directory in one step. The target has no
 * {@code _SUCCESS} meanwhile, and while it lacks a part it holds {@link RunRecord#UNFINISHED}.
 * Every step can be repeated, so a later run can finish the work. Part names carry their run's id,
 * so the files of two runs are never taken for each other.
 */
record FileByFileCommit(StagingDirectory staging) {
  private static final String NOTICE =
      "polyeval has not finished writing this directory, so parts are missing. This file is here"
          + " to make readers fail. If the job has died, run it again with --if-exists skip.\n";

  /** Tells whether this run has begun to change the target, and not finished. */
  boolean isUnderWay() throws IOException {
    return staging.store().exists(begun());
  }

  private Path begun() {
    return InputPaths.child(staging.root(), "publishing");
  }

  private Path inTarget(String name) {
    return InputPaths.child(staging.target(), name);
  }

  void publish() throws IOException {
    OutputStore store = staging.store();
    store.create(begun()).close();
    store.delete(inTarget(RunRecord.SUCCESS));
    if (!moveIn()) {
      throw new IOException("another run wrote to " + staging.target() + " at the same time");
    }
  }

  /** Finishes what an interrupted run began, unless the target is a finished output. */
  void resume() throws IOException {
    OutputStore store = staging.store();
    if (isUnderWay() && !store.exists(inTarget(RunRecord.SUCCESS)) && hasAllParts()) {
      moveIn();
    }
    store.delete(begun());
  }

  /** The parts that were moved in may since have been deleted, by a user or by another run. */
  private boolean hasAllParts() throws IOException {
    OutputStore store = staging.store();
    Set<String> names = new HashSet<>(store.list(staging.fresh()).keySet());
    names.addAll(store.list(staging.target()).keySet());
    return RunManifest.read(store, staging.fresh())
        .filter(run -> names.containsAll(run.parts().keySet()))
        .isPresent();
  }

  /** Returns false if another run got in between. */
  private boolean moveIn() throws IOException {
    OutputStore store = staging.store();
    Map<String, Long> parts = RunManifest.read(store, staging.fresh()).orElseThrow().parts();
    // Not even an empty directory may come first: it would read as a result without rows.
    try (OutputStream out = store.createWithParents(inTarget(RunRecord.UNFINISHED))) {
      out.write(NOTICE.getBytes(StandardCharsets.UTF_8));
    }
    // In this order the target's manifest names all its parts at every moment.
    Map<String, Long> earlier =
        RunManifest.read(store, staging.target()).map(RunRecord::parts).orElse(Map.of());
    for (String name : store.list(staging.target()).keySet()) {
      if (RunManifest.isHadoopChecksum(name)
          || (earlier.containsKey(name) && !parts.containsKey(name))) {
        store.delete(inTarget(name));
      }
    }
    ByteArrayOutputStream manifest = new ByteArrayOutputStream(); // a failed read stores nothing
    store.copy(InputPaths.child(staging.fresh(), RunRecord.NAME), manifest);
    try (OutputStream out = store.create(inTarget(RunRecord.NAME))) {
      manifest.writeTo(out);
    }
    for (String name : store.list(staging.fresh()).keySet()) {
      if (parts.containsKey(name)) {
        store.delete(inTarget(name));
        store.move(InputPaths.child(staging.fresh(), name), inTarget(name));
      }
    }
    Map<String, Long> found = store.list(staging.target());
    Set<String> markers = Set.of(RunRecord.NAME, RunRecord.UNFINISHED);
    boolean unmixed =
        found.entrySet().containsAll(parts.entrySet())
            && found.keySet().stream()
                .allMatch(name -> parts.containsKey(name) || markers.contains(name));
    if (unmixed) {
      store.delete(inTarget(RunRecord.UNFINISHED));
      store.create(inTarget(RunRecord.SUCCESS)).close();
    }
    store.delete(begun());
    return unmixed;
  }
}
