package io.polyeval.output.commit;

import static io.polyeval.input.files.InputPaths.child;

import io.polyeval.output.store.OutputStore;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.Path;

/**
 * One run's hidden directory beside the target, {@code .TARGET.polyeval-HOST-PID-RANDOM}.
 *
 * <p>Tasks write to {@code work}; the winning attempts move to {@code new}; a replaced output moves
 * to {@code old}; then {@code new} becomes the target. So {@code old} is the only finished output
 * exactly when {@code new} is still there and the target is not, and any run may then put it back.
 */
record StagingDirectory(OutputStore store, Path target, Path root) {
  /** A run touches its directory this often, so that other machines can tell that it lives. */
  static final Duration HEARTBEAT = Duration.ofMinutes(1);

  /** Far above the heartbeat, for clocks that differ and machines that sleep. */
  private static final Duration ABANDONED_AFTER = Duration.ofHours(24);

  private static final Pattern OWNER = Pattern.compile("\\p{XDigit}+-\\d{1,18}-\\p{XDigit}+");

  /** The longest part of the target's name that keeps the hidden name under 255 bytes. */
  private static final int NAME_LENGTH = 48;

  static StagingDirectory create(OutputStore store, Path target) throws IOException {
    String random = Long.toHexString(UUID.randomUUID().getLeastSignificantBits());
    String name = prefix(target) + host() + "-" + ProcessHandle.current().pid() + "-" + random;
    StagingDirectory staging = new StagingDirectory(store, target, child(target.getParent(), name));
    boolean replaces = store.isDirectory(target);
    for (Path directory : List.of(staging.root(), staging.work(), staging.fresh())) {
      if (replaces) {
        store.makeLike(target, directory);
      } else {
        store.makeDirectories(directory);
      }
    }
    if (!store.movesAtomically(target)) {
      staging.beat(); // a directory of an object store has no time of its own
    }
    return staging;
  }

  /** Puts back an output that an interrupted swap set aside, and removes what dead runs left. */
  static void recover(OutputStore store, Path target) throws IOException {
    for (StagingDirectory other : all(store, target)) {
      try {
        if (other.isAbandoned()) {
          other.discard();
        } else {
          other.restore();
        }
      } catch (IOException e) {
        // Another run may be at the same task; all that matters is the earlier output.
        if (other.holdsOnlyOutput()) {
          throw e;
        }
      }
    }
  }

  /** Tells whether some run, living or dead, has published only a part of its files. */
  static boolean isHalfPublished(OutputStore store, Path target) throws IOException {
    for (StagingDirectory other : all(store, target)) {
      if (new FileByFileCommit(other).isUnderWay()) {
        return true;
      }
    }
    return false;
  }

  private static List<StagingDirectory> all(OutputStore store, Path target) throws IOException {
    String prefix = prefix(target);
    return store.list(target.getParent()).keySet().stream()
        .filter(name -> name.startsWith(prefix))
        .filter(name -> OWNER.matcher(name.substring(prefix.length())).matches())
        .map(name -> new StagingDirectory(store, target, child(target.getParent(), name)))
        .toList();
  }

  private static String prefix(Path target) {
    String name = target.getName();
    if (name.length() > NAME_LENGTH) {
      name = name.substring(0, NAME_LENGTH) + Integer.toHexString(name.hashCode());
    }
    return "." + name + ".polyeval-";
  }

  private static String host() {
    String process = ManagementFactory.getRuntimeMXBean().getName();
    return Integer.toHexString(process.substring(process.indexOf('@') + 1).hashCode());
  }

  private boolean isAbandoned() throws IOException {
    String[] owner = root.getName().substring(prefix(target).length()).split("-");
    if (owner[0].equals(host()) && ProcessHandle.of(Long.parseLong(owner[1])).isEmpty()) {
      return true;
    }
    long touched = store.modified(store.exists(pulse()) ? pulse() : root);
    return touched > 0 && System.currentTimeMillis() - touched > ABANDONED_AFTER.toMillis();
  }

  /** Returns the part of the name that no other run has. */
  String id() {
    return root.getName().substring(root.getName().lastIndexOf('-') + 1);
  }

  Path work() {
    return child(root, "work");
  }

  Path fresh() {
    return child(root, "new");
  }

  Path old() {
    return child(root, "old");
  }

  private Path pulse() {
    return child(root, "alive");
  }

  void beat() throws IOException {
    store.create(pulse()).close();
  }

  private boolean holdsOnlyOutput() throws IOException {
    return store.exists(old()) && store.exists(fresh()) && !store.exists(target);
  }

  private void restore() throws IOException {
    if (holdsOnlyOutput()) {
      store.move(old(), target);
    }
  }

  /** Removes this directory, after putting back an output that only it holds. */
  void discard() throws IOException {
    restore();
    new FileByFileCommit(this).resume();
    // One rename takes "new" away, so that no half-deleted directory is ever published or restored.
    if (store.exists(fresh()) && store.movesAtomically(root)) {
      store.move(fresh(), child(root, "trash"));
    }
    store.delete(fresh());
    store.delete(root);
  }
}
