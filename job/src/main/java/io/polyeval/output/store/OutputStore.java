package io.polyeval.output.store;

import io.polyeval.input.files.InputPaths;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.util.Map;
import org.apache.commons.io.IOUtils;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;

/** The few file operations that the commit protocol rests on. */
public interface OutputStore extends Serializable {
  /** Large enough that a read costs little beside its bytes, small enough for the cache. */
  int COPY_BYTES = 1 << 17;

  /** Returns the store of a qualified path. */
  static OutputStore of(Path path, Configuration configuration) {
    return InputPaths.isLocal(path) ? new LocalStore() : new HadoopStore(configuration);
  }

  /** Returns the one name that all spellings of the path, and all links to it, have. */
  Path resolve(Path path) throws IOException;

  boolean exists(Path path) throws IOException;

  boolean isDirectory(Path path) throws IOException;

  /** Returns the time of the last change, in milliseconds since 1970. */
  long modified(Path path) throws IOException;

  /** Returns the names in a directory with their sizes; nothing if it is gone. */
  Map<String, Long> list(Path directory) throws IOException;

  void makeDirectories(Path directory) throws IOException;

  /** Creates a directory, in one that exists, that is open to the same users as the model. */
  void makeLike(Path model, Path directory) throws IOException;

  /** Gives a file or directory the mode of the model, and its group where that is allowed. */
  void copyAccess(Path model, Path path) throws IOException;

  InputStream open(Path file) throws IOException;

  /** Copies a file to a stream and returns its size. */
  default long copy(Path file, OutputStream out) throws IOException {
    try (InputStream in = open(file)) {
      return IOUtils.copyLarge(in, out, new byte[COPY_BYTES]);
    }
  }

  /** Creates or overwrites a file, in a directory that exists. */
  OutputStream create(Path file) throws IOException;

  /** Creates a file and the directories above it, which an object store does in one step. */
  default OutputStream createWithParents(Path file) throws IOException {
    makeDirectories(file.getParent());
    return create(file);
  }

  /** Renames a file or directory, but never onto a directory that holds anything. */
  void move(Path from, Path to) throws IOException;

  /** Deletes a file or a tree, if it exists. */
  void delete(Path path) throws IOException;

  /** Tells whether a directory is renamed in one step. Object stores copy it file by file. */
  boolean movesAtomically(Path directory);
}
