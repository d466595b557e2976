package io.polyeval.output.commit;

import io.polyeval.input.files.InputPaths;
import io.polyeval.input.files.RunRecord;
import io.polyeval.output.store.OutputStore;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Map;
import org.apache.hadoop.fs.Path;

/**
 * Publishes on an object store, which cannot rename a directory in one step. The target has no
 * {@code _SUCCESS} meanwhile. Every step can be repeated, so a later run can finish the work. Part
 * names carry their run's id, so the files of two runs are never taken for each other.
 */
record FileByFileCommit(StagingDirectory staging) {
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
    if (store.exists(begun()) && !store.exists(inTarget(RunRecord.SUCCESS))) {
      moveIn();
    }
    store.delete(begun());
  }

  /** Returns false if another run got in between. */
  private boolean moveIn() throws IOException {
    OutputStore store = staging.store();
    Map<String, Long> parts = RunManifest.read(store, staging.fresh()).orElseThrow().parts();
    store.makeDirectories(staging.target());
    // In this order the target's manifest names all its parts at every moment.
    Map<String, Long> earlier =
        RunManifest.read(store, staging.target()).map(RunRecord::parts).orElse(Map.of());
    for (String name : store.list(staging.target()).keySet()) {
      if (RunManifest.isHadoopChecksum(name)
          || (earlier.containsKey(name) && !parts.containsKey(name))) {
        store.delete(inTarget(name));
      }
    }
    try (OutputStream out = store.create(inTarget(RunRecord.NAME))) {
      store.copy(InputPaths.child(staging.fresh(), RunRecord.NAME), out);
    }
    for (String name : store.list(staging.fresh()).keySet()) {
      if (parts.containsKey(name)) {
        store.delete(inTarget(name));
        store.move(InputPaths.child(staging.fresh(), name), inTarget(name));
      }
    }
    Map<String, Long> found = store.list(staging.target());
    boolean unmixed =
        found.size() == parts.size() + 1 && found.entrySet().containsAll(parts.entrySet());
    if (unmixed) {
      store.create(inTarget(RunRecord.SUCCESS)).close();
    }
    store.delete(begun());
    return unmixed;
  }
}
