package io.polyeval.input.files;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.hadoop.fs.FileStatus;

/** The files of a PATH at one moment, in the order in which they are read. */
public final class FileListing {
  private final List<FoundFile> files;
  private final List<String> warnings;

  FileListing(List<FoundFile> found, List<String> warnings) {
    FileOrder order = new FileOrder(found);
    files = order.files();
    this.warnings = new ArrayList<>(warnings);
    order.surprise().ifPresent(this.warnings::add);
  }

  List<SourceFile> sources() {
    return files.stream().map(FoundFile::source).toList();
  }

  /** Returns each file's path, size and time. */
  public List<FileStatus> files() {
    return sources().stream()
        .map(file -> new FileStatus(file.length(), false, 0, 0, file.modified(), file.path()))
        .toList();
  }

  /** Returns the keys and values of each file's {@code key=value} folders. */
  public List<List<Map.Entry<String, String>>> folderColumns() {
    return sources().stream().map(SourceFile::folderColumns).toList();
  }

  /** Returns what a user may not expect of this choice and order of files. */
  public List<String> warnings() {
    return warnings;
  }

  /** Returns the files that have a checksum on record. Listing them checked only their sizes. */
  public List<StoredPart> storedParts() {
    List<StoredPart> parts = new ArrayList<>();
    for (FoundFile file : files) {
      SourceFile source = file.source();
      String checksum = file.crc32c();
      if (checksum != null) {
        parts.add(new StoredPart(source.name(), source.path(), source.length(), checksum));
      }
    }
    return parts;
  }

  /** Names a file that was added, changed or removed since an earlier listing of the PATH. */
  public Optional<String> changeSince(FileListing earlier) {
    Map<String, String> before = earlier.stamps();
    Map<String, String> after = stamps();
    for (SourceFile source : earlier.sources()) {
      // With "> d/values.txt" the run itself fills a file that was empty.
      if (source.length() == 0 && FolderEntry.isStandardOutput(source.path())) {
        before.remove(source.name());
        after.remove(source.name());
      }
    }
    for (Map.Entry<String, String> file : after.entrySet()) {
      String stamp = before.remove(file.getKey());
      if (!file.getValue().equals(stamp)) {
        return Optional.of(file.getKey() + (stamp == null ? " was added" : " was changed"));
      }
    }
    return before.keySet().stream().findFirst().map(name -> name + " was removed");
  }

  private Map<String, String> stamps() {
    Map<String, String> stamps = new LinkedHashMap<>();
    files.forEach(file -> stamps.put(file.source().name(), file.stamp()));
    return stamps;
  }
}
