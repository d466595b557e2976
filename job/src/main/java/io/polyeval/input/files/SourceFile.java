package io.polyeval.input.files;

import io.polyeval.input.fault.InputException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.AccessDeniedException;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.security.AccessControlException;

/**
 * One input file.
 *
 * @param name what messages call it
 * @param folderColumns the {@code key=value} folders between the given PATH and the file,
 *     unescaped, outermost first; a null has the value {@link FolderNames#NULL}
 */
public record SourceFile(
    String name, URI uri, long length, long modified, List<Map.Entry<String, String>> folderColumns)
    implements Serializable {
  SourceFile(String name, URI uri, long length, long modified) {
    this(name, uri, length, modified, List.of());
  }

  public Path path() {
    return new Path(SpooledPipes.here(uri));
  }

  /** Local files skip Hadoop's .crc files, which go stale when a user edits a part file. */
  static FileSystem fileSystem(Path path, Configuration conf) throws IOException {
    FileSystem system = path.getFileSystem(conf);
    return system instanceof LocalFileSystem local ? local.getRawFileSystem() : system;
  }

  public FSDataInputStream open(Configuration conf) throws IOException {
    return fileSystem(path(), conf).open(path());
  }

  /** Tells a fault of the file, which no retry cures, from one of the storage. */
  public RuntimeException failure(IOException cause) {

    return failure(name, cause);
  }

  static RuntimeException failure(String name, IOException cause) {
    if (cause instanceof AccessDeniedException) { // its message is only the path
      return new InputException(name, 0, "cannot be read; check its permissions");
    }
    if (cause instanceof FileNotFoundException || cause instanceof AccessControlException) {
      return new InputException(name, 0, "cannot be read: " + cause.getMessage());
    }
    return new UncheckedIOException("cannot read " + name + ": " + cause.getMessage(), cause);
  }
}
