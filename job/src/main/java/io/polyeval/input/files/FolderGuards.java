package io.polyeval.input.files;

import io.polyeval.input.fault.InputException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.security.AccessControlException;

/** Refuses the folders whose visible files are not the data that their writer meant. */
final class FolderGuards {
  /** Hidden names that writers and desktops leave, which hold no rows. */
  private static final Pattern MARKER =
      Pattern.compile(
          "\\.?(_SUCCESS|_run\\.json|_(common_)?metadata|_(started|committed)_\\w+)(\\.crc)?"
              + "|_temporary|_logs|\\.DS_Store|\\.(git)?keep|\\.gitignore|\\..*\\.polyeval-.*");

  /** Tables whose log says which of their files count. */
  private enum LoggedTable {
    DELTA("_delta_log", "a Delta table", "delta"),
    HUDI(".hoodie", "a Hudi table", "hudi"),
    ICEBERG("metadata", "an Iceberg table", "iceberg"),
    STREAM("_spark_metadata", "the output of a Spark stream", "parquet");

    private final String log;
    private final String description;
    private final String format;

    LoggedTable(String log, String description, String format) {
      this.log = log;
      this.description = description;
      this.format = format;
    }

    boolean isLoggedIn(FolderEntry entry) throws IOException {
      return entry.name().equals(log)
          && entry.isFolder()
          && (this != ICEBERG
              || entry.children().stream()
                  .anyMatch(
                      file -> file.name().matches(".*\\.metadata\\.json.*|version-hint\\.text")));
    }

    InputException refusal(String name, String relation) {
      return new InputException(
          name,
          0,
          (relation + " " + description + ", where only the log in " + log)
              + (" tells which files count; load it with spark.read.format(\"" + format + "\")")
              + " and write it to a plain Parquet directory, or pass the Dataset to the API");
    }
  }

  private FolderGuards() {}

  static void refuseTable(String name, List<FolderEntry> children) throws IOException {
    for (FolderEntry child : children) {
      for (LoggedTable table : LoggedTable.values()) {
        if (table.isLoggedIn(child)) {
          throw table.refusal(name, "is");
        }
      }
    }
  }

  /** Refuses a folder of a table, and a partition of a job that has not finished. */
  static void refuseByParents(String name, FolderEntry folder) throws IOException {
    boolean partition = true;
    for (Path path = folder.real(); !path.isRoot(); path = path.getParent()) {
      partition &= FolderNames.column(path.getName()).isPresent();
      try {
        for (LoggedTable table : LoggedTable.values()) {
          Optional<FolderEntry> log = beside(folder, path, table.log);
          if (log.isPresent() && table.isLoggedIn(log.get())) {
            throw table.refusal(name, "lies in " + path.getParent().toUri().getPath() + ",");
          }
        }
        if (partition
            && beside(folder, path, "_temporary").isPresent()
            && beside(folder, path, RunRecord.SUCCESS).isEmpty()) {
          throw unfinished(name);
        }
      } catch (AccessDeniedException | AccessControlException closed) {
        return; // a reader of a table may see its log, so this is none
      }
    }
  }

  private static Optional<FolderEntry> beside(FolderEntry folder, Path path, String name)
      throws IOException {
    Path sibling = InputPaths.child(path.getParent(), name);
    return FolderEntry.find(SourceFile.fileSystem(sibling, folder.system().getConf()), sibling);
  }

  static boolean isFinished(List<FolderEntry> children) {
    return children.stream().anyMatch(child -> child.name().equals(RunRecord.SUCCESS));
  }

  static void refuseUnfinished(String name, List<FolderEntry> children) {
    List<String> names = children.stream().map(FolderEntry::name).toList();
    if (names.contains(RunRecord.UNFINISHED)
        || (names.contains("_temporary") && !isFinished(children))) {
      throw unfinished(name);
    }
  }

  private static InputException unfinished(String name) {
    return new InputException(name, 0, "the job that writes here has not finished; run it first");
  }

  /** Refuses a folder that has no visible names, if its hidden ones may hold rows. */
  static void refuseHiddenData(String name, List<FolderEntry> hidden) {
    for (FolderEntry child : hidden) {
      if (!MARKER.matcher(child.name()).matches()) {
        throw new InputException(
            name,
            0,
            "holds only hidden names such as "
                + child.name()
                + "; rename what should be read so that it starts with neither _ nor a dot");
      }
    }
  }

  /** Refuses a hidden folder that Spark reads as a partition. */
  static void refuseHiddenPartition(String name, FolderEntry hidden) {
    if (hidden.isFolder() && hidden.name().matches("(?s)_.*=.*")) {
      throw new InputException(
          name, 0, "is a partition with a hidden name; rename its key so that no _ comes first");
    }
  }

  /** Refuses what has a visible name but cannot be read. */
  static void refuseUnusable(String name, FolderEntry entry) {
    String cause =
        switch (entry.kind()) {
          case BROKEN_LINK -> "is a broken symbolic link; mend or remove it";
          case UNREADABLE_FILE, UNKNOWN -> "cannot be read; check its permissions";
          case PIPE -> "is a device, or a pipe that is not a PATH of its own; save it to a file";
          case FILE, FOLDER ->
              entry.name().endsWith("._COPYING_") ? "is still being copied; wait for that" : "";
        };
    if (!cause.isEmpty()) {
      throw new InputException(name, 0, cause);
    }
  }
}
