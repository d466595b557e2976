package io.polyeval.input;

import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.UnsupportedFileSystemException;

/** Internal. Finds the files of a PATH. */
public final class Sources {
  private Sources() {}

  /** Returns the files that are read for a PATH, in order. */
  public static List<FileStatus> files(String given, Configuration conf) {
    return resolve(given, conf).stream()
        .map(file -> new FileStatus(file.length(), false, 0, 0, file.modified(), file.path()))
        .toList();
  }

  /**
   * Lists a file, a directory or a glob in name order, without names that start with _ or a dot.
   */
  static List<Source> resolve(String given, Configuration conf) {
    try {
      File local = new File(given);
      if (local.exists() && !local.isFile() && !local.isDirectory()) {
        throw new InputException(given, 0, "is a pipe or a device; save it to a file first");
      }
      Path path = given.contains(":") && local.exists() ? new Path(local.toURI()) : new Path(given);
      FileSystem system = Source.fileSystem(path, conf);
      List<Source> found = new ArrayList<>();
      try {
        collect(system, system.getFileStatus(path), given, found);
      } catch (FileNotFoundException e) {
        for (FileStatus match : matches(system, path, given)) {
          collect(system, match, shortName(system, match.getPath()), found);
        }
      }
      Path above = system.makeQualified(path);
      while (!above.isRoot() && !system.exists(above)) {
        above = above.getParent();
      }
      int depth = above.depth();
      return found.stream().map(file -> below(depth, file)).toList();
    } catch (UnsupportedFileSystemException | IllegalArgumentException e) {
      throw new InputException(given, 0, "is not a usable path: " + e.getMessage());
    } catch (IOException e) {
      throw Source.failure(given, e);
    }
  }

  private static Source below(int depth, Source file) {
    List<String> steps = List.of(file.uri().getPath().split("/"));
    List<String> folders = steps.subList(Math.min(depth + 1, steps.size() - 1), steps.size() - 1);
    return new Source(
        file.name(), file.uri(), file.length(), file.modified(), FolderNames.columns(folders));
  }

  private static List<FileStatus> matches(FileSystem system, Path glob, String given)
      throws IOException {
    FileStatus[] all;
    try {
      all = system.globStatus(glob);
    } catch (IOException e) {
      if (String.valueOf(e.getMessage()).startsWith("Illegal file pattern")) {
        throw new IllegalArgumentException(e.getMessage(), e);
      }
      throw e;
    }
    List<FileStatus> matches = all == null ? List.of() : visible(all);
    if (matches.isEmpty()) {
      throw new InputException(given, 0, "no such file or directory; check the path");
    }
    return matches;
  }

  private static void collect(FileSystem system, FileStatus entry, String name, List<Source> found)
      throws IOException {
    if (!entry.isDirectory()) {
      found.add(
          new Source(name, entry.getPath().toUri(), entry.getLen(), entry.getModificationTime()));
      return;
    }
    FileStatus[] children = system.listStatus(entry.getPath());
    List<String> names = Arrays.stream(children).map(child -> child.getPath().getName()).toList();
    if (names.contains("_temporary") && !names.contains("_SUCCESS")) {
      throw new InputException(name, 0, "the job that writes here has not finished; run it first");
    }
    if (children.length == 0) {
      throw new InputException(name, 0, "the directory is empty; check the path");
    }
    for (FileStatus child : visible(children)) {
      String separator = name.endsWith("/") ? "" : "/";
      collect(system, child, name + separator + child.getPath().getName(), found);
    }
  }

  private static List<FileStatus> visible(FileStatus[] entries) {
    return Arrays.stream(entries)
        .filter(entry -> !entry.getPath().getName().matches("(?s)[_.].*"))
        .sorted(Comparator.comparing(entry -> entry.getPath().toString()))
        .toList();
  }

  private static String shortName(FileSystem system, Path path) {
    String here = system.getWorkingDirectory() + "/";
    String name = path.toString();
    return name.startsWith(here) ? name.substring(here.length()) : name.replaceFirst("^file:", "");
  }
}
