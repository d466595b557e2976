package io.polyeval.input.files;

import io.polyeval.input.fault.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.GlobExpander;
import org.apache.hadoop.fs.GlobFilter;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** Finds the files of one PATH. Directories and globs pass the same guards. */
final class PathWalk {
  private static final Pattern WILDCARD = Pattern.compile("[*?\\[{\\\\]");

  /** As in a shell, a pattern matches a hidden name only if it spells out the first character. */
  private static final Pattern ASKS_FOR_HIDDEN = Pattern.compile("(\\{(.*,)?)?[_.].*");

  private final String given;
  private final FileSystem system;
  private final @Nullable String output;
  private final List<FoundFile> found = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private final Set<String> openFolders = new HashSet<>();
  private final Map<Path, String> firstNames = new HashMap<>();
  private boolean sawRepeat;
  private boolean sawFinishedOutput;

  /** A file or folder with the name that messages give it, and {@link FoundFile#steps}. */
  private record Place(FolderEntry entry, String name, List<String> steps, boolean isBehindLink) {
    Place(FolderEntry start, String name) {
      this(start, name, List.of(), false);
    }

    Place child(FolderEntry child, String suffix) {
      String start = name.equals(".") ? "" : name.endsWith("/") ? name : name + "/";
      Stream<String> more = Stream.concat(steps.stream(), Stream.of(child.name() + suffix));
      boolean linked = !entry.real().equals(child.real().getParent());
      return new Place(child, start + child.name(), more.toList(), linked);
    }
  }

  /** Takes the run's output directory, without links, which is left out wherever it is met. */
  PathWalk(String given, FileSystem system, @Nullable Path output) {
    this.given = given;
    this.system = system;
    this.output = output == null ? null : identity(output);
  }

  /** Leaves out the port, which a path may or may not spell. Ends in a slash. */
  private static String identity(Path real) {
    URI uri = real.toUri();
    String host = uri.getHost() == null ? uri.getAuthority() : uri.getHost();
    return uri.getScheme() + "://" + host + uri.getPath() + "/";
  }

  FileListing list(Path path) throws IOException {
    Optional<FolderEntry> entry = FolderEntry.find(system, system.makeQualified(path));
    if (entry.isEmpty()) {
      expand(path);
    } else if (entry.get().isFolder()) {
      FolderGuards.refuseByParents(given, entry.get());
      collect(new Place(entry.get(), given), null);
    } else {
      collect(new Place(entry.get(), given), checksumOfSingle(entry.get()));
    }
    if (found.isEmpty() && !sawFinishedOutput) {
      throw entry.isEmpty()
          ? notFound()
          : new InputException(given, 0, "the directory holds no data; check the path");
    }
    return new FileListing(found, warnings);
  }

  private InputException notFound() {
    return new InputException(given, 0, "no such file or directory; check the path");
  }

  private void expand(Path glob) throws IOException {
    List<String> names = List.of(glob.toUri().getPath().split("/", -1));
    int fixed = 0;
    while (fixed < names.size() && !WILDCARD.matcher(names.get(fixed)).find()) {
      fixed++;
    }
    if (fixed == names.size()) {
      throw notFound();
    }
    String start = fixed == 0 ? "." : String.join("/", names.subList(0, fixed)) + "/";
    Path base = new Path(glob.toUri().getScheme(), glob.toUri().getAuthority(), start);
    FolderEntry folder =
        FolderEntry.find(system, system.makeQualified(base))
            .filter(FolderEntry::isFolder)
            .orElseThrow(this::notFound);
    String name = fixed == 0 ? "." : base.toString().replaceFirst("^file:", "");
    FolderGuards.refuseByParents(name, folder);
    for (String pattern : alternatives(String.join("/", names.subList(fixed, names.size())))) {
      match(new Place(folder, name), List.of(pattern.split("/+", 0)));
    }
  }

  /** Multiplies out the braces that hold a slash. */
  private static List<String> alternatives(String pattern) {
    try {
      return GlobExpander.expand(pattern);
    } catch (IOException e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    }
  }

  private static Predicate<String> matcher(String pattern) {
    try {
      GlobFilter filter = new GlobFilter(pattern);
      return name -> filter.accept(new Path(null, null, "/" + name));
    } catch (IOException e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    }
  }

  /** Collects what the patterns, one for each level, match below a folder. */
  private void match(Place folder, List<String> patterns) throws IOException {
    Predicate<String> matches = matcher(patterns.get(0));
    boolean withHidden = ASKS_FOR_HIDDEN.matcher(patterns.get(0)).matches();
    List<FolderEntry> children = children(folder);
    FolderGuards.refuseUnfinished(folder.name, children);
    List<FolderEntry> chosen = choose(folder, children, matches, withHidden);
    int before = found.size();
    if (patterns.size() == 1) {
      collectAll(folder, children, chosen, matches);
    } else {
      for (FolderEntry child : chosen) {
        Place place = folder.child(child, "/");
        if (child.kind() == FolderEntry.Kind.BROKEN_LINK
            || child.kind() == FolderEntry.Kind.UNKNOWN) {
          FolderGuards.refuseUnusable(place.name, child);
        } else if (child.isFolder()) {
          match(place, patterns.subList(1, patterns.size()));
        }
      }
    }
    // A table that the glob only passes is no obstacle.
    if (found.size() > before) {
      refuseTable(folder, children);
    }
  }

  private void collect(Place place, @Nullable String checksum) throws IOException {
    FolderEntry entry = place.entry;
    if (entry.isFolder()) {
      collectFolder(place);
      return;
    }
    String earlier = firstNames.putIfAbsent(entry.real(), place.name);
    if (earlier != null && !sawRepeat) {
      sawRepeat = true;
      warnings.add(place.name + " is the same file as " + earlier + ", so its rows count twice");
    }
    List<String> folders =
        place.steps.stream()
            .limit(Math.max(0, place.steps.size() - 1))
            .map(step -> step.replace("/", ""))
            .toList();
    URI uri = entry.path().toUri();
    SourceFile source =
        new SourceFile(
            place.name, uri, entry.length(), entry.modified(), FolderNames.columns(folders));
    found.add(new FoundFile(source, place.steps, entry.stamp(), checksum));
  }

  private void collectFolder(Place folder) throws IOException {
    String identity = identity(folder.entry.real());
    if (!openFolders.add(identity)) {
      throw new InputException(
          folder.name, 0, "leads back to a folder above it; remove the link that forms the loop");
    }
    List<FolderEntry> children = children(folder);
    refuseTable(folder, children);
    FolderGuards.refuseUnfinished(folder.name, children);
    // A run creates the folders above its output, and a failed run leaves them empty.
    if (children.isEmpty() && !(output != null && output.startsWith(identity))) {
      throw new InputException(folder.name, 0, "the directory is empty; check the path");
    }
    List<FolderEntry> chosen = choose(folder, children, name -> true, false);
    collectAll(folder, children, chosen, name -> true);
    if (children.stream().allMatch(FolderEntry::isHidden)) {
      FolderGuards.refuseHiddenData(
          folder.name, children.stream().filter(child -> !isOutput(child)).toList());
      sawFinishedOutput |= FolderGuards.isFinished(children);
    }
    openFolders.remove(identity);
  }

  private static void refuseTable(Place folder, List<FolderEntry> children) throws IOException {
    FolderGuards.refuseTable(folder.name, children);
    if (folder.isBehindLink) {
      FolderGuards.refuseByParents(folder.name, folder.entry);
    }
  }

  private static List<FolderEntry> children(Place folder) {
    try {
      return folder.entry.children();
    } catch (IOException e) {
      throw SourceFile.failure(folder.name, e);
    }
  }

  private List<FolderEntry> choose(
      Place folder, List<FolderEntry> children, Predicate<String> matches, boolean withHidden) {
    List<FolderEntry> chosen = new ArrayList<>();
    for (FolderEntry child : children) {
      if (!matches.test(child.name())) {
        continue;
      }
      boolean skipped = child.isHidden() && !withHidden;
      if (isOutput(child)) {
        if (!skipped) {
          warnings.add(folder.child(child, "").name + " is the --output, so it is not read");
        }
      } else if (skipped) {
        FolderGuards.refuseHiddenPartition(folder.child(child, "").name, child);
      } else {
        chosen.add(child);
      }
    }
    return chosen;
  }

  private boolean isOutput(FolderEntry entry) {
    return entry.isFolder() && identity(entry.real()).equals(output);
  }

  /** Collects the chosen children, which must be the parts that a {@code _run.json} lists. */
  private void collectAll(
      Place folder, List<FolderEntry> children, List<FolderEntry> chosen, Predicate<String> wanted)
      throws IOException {
    chosen.forEach(child -> FolderGuards.refuseUnusable(folder.child(child, "").name, child));
    Optional<FolderEntry> file =
        children.stream().filter(child -> child.name().equals(RunRecord.NAME)).findFirst();
    Map<String, String> checksums = verify(folder.name, file, chosen, wanted);
    for (FolderEntry child : chosen) {
      collect(folder.child(child, ""), checksums.get(child.name()));
    }
  }

  private @Nullable String checksumOfSingle(FolderEntry file) throws IOException {
    FolderGuards.refuseUnusable(given, file);
    Optional<FolderEntry> record =
        file.name().startsWith("part-")
            ? FolderEntry.find(system, InputPaths.child(file.path().getParent(), RunRecord.NAME))
            : Optional.empty();
    return verify(given, record, List.of(file), file.name()::equals).get(file.name());
  }

  /** Compares names and sizes with the record, if it lists a wanted name. Returns checksums. */
  private Map<String, String> verify(
      String name, Optional<FolderEntry> file, List<FolderEntry> chosen, Predicate<String> wanted)
      throws IOException {
    if (file.isEmpty() || file.get().isFolder()) {
      return Map.of();
    }
    FolderGuards.refuseUnusable(name + ": " + RunRecord.NAME, file.get());
    byte[] bytes;
    try (InputStream in = system.open(file.get().path())) {
      bytes = in.readAllBytes();
    }
    Optional<RunRecord> record = RunRecord.parse(bytes);
    if (record.isEmpty() && RunRecord.isDamaged(bytes)) {
      throw RunRecord.refusal(name, "that file is damaged");
    }
    if (record.isEmpty() || record.get().parts().keySet().stream().noneMatch(wanted)) {
      return Map.of();
    }
    Map<String, Long> sizes = new HashMap<>();
    chosen.stream()
        .filter(child -> !child.isHidden())
        .forEach(child -> sizes.put(child.name(), child.length()));
    Optional<String> mismatch = record.get().mismatch(sizes, wanted);
    if (mismatch.isPresent()) {
      throw RunRecord.refusal(name, mismatch.get());
    }
    return record.get().checksums();
  }
}
