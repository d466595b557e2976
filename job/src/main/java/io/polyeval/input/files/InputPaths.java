package io.polyeval.input.files;

import io.polyeval.input.fault.InputException;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.UnsupportedFileSystemException;

/** Finds the files of a PATH. */
public final class InputPaths {
  /** The setting that holds the URI of a directory that no listing enters. */
  private static final String OUTPUT = "polyeval.output.directory";

  private InputPaths() {}

  /** Keeps a run's output, given without links, out of the listings that use these settings. */
  public static void leaveOut(Path output, Configuration conf) {
    conf.set(OUTPUT, output.toUri().toString());
  }

  /** Undoes {@link #leaveOut}. */
  public static void leaveNothingOut(Configuration conf) {
    conf.unset(OUTPUT);
  }

  /** Returns the files that are read for a PATH, in order. */
  public static List<SourceFile> resolve(String given, Configuration conf) {
    return list(given, conf).sources();
  }

  /** Lists a file, a directory or a glob, without names that start with _ or a dot. */
  public static FileListing list(String given, Configuration conf) {
    return SpooledPipes.listing(given, conf).orElseGet(() -> walk(given, conf));
  }

  private static FileListing walk(String given, Configuration conf) {
    try {
      File file = new File(given);
      Path path =
          given.contains(":") && file.exists()
              ? new Path("file", null, file.getAbsolutePath())
              : path(given);
      String output = conf.getRaw(OUTPUT);
      return new PathWalk(
              given,
              SourceFile.fileSystem(path, conf),
              output == null ? null : new Path(URI.create(output)))
          .list(path);
    } catch (UnsupportedFileSystemException | IllegalArgumentException e) {
      throw new InputException(given, 0, "is not a usable path: " + e.getMessage());
    } catch (IOException e) {
      throw SourceFile.failure(given, e);
    }
  }

  /** Returns a name in a directory; Hadoop's own constructor takes a colon for a scheme. */
  public static Path child(Path directory, String name) {
    return new Path(directory, new Path(null, null, "./" + name));
  }

  /** Reads a path, in which only a colon before a slash ends a scheme. */
  public static Path path(String name) {
    return name.isEmpty() || name.matches("(?s)\\w[\\w+.-]*:/.*")
        ? new Path(name)
        : new Path(null, null, name.startsWith("/") ? name : "./" + name);
  }

  /** Tells whether a qualified path lies on this machine. */
  public static boolean isLocal(Path path) {
    return "file".equals(path.toUri().getScheme());
  }

  /** Returns a local path as Java knows it. */
  public static java.nio.file.Path local(Path path) {
    return new File(path.toUri().getPath()).toPath();
  }
}
