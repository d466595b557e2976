package io.polyeval.output.store;

import static io.polyeval.input.files.InputPaths.local;

import io.polyeval.input.files.InputPaths;
import java.io.BufferedOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.Map;
import java.util.TreeMap;
import org.apache.hadoop.fs.Path;

/**
 * Local files without Hadoop, which forks chmod for each, adds checksum files, and falls back to
 * copying when a rename fails.
 */
public record LocalStore() implements OutputStore {
  private static final int MODE_BITS = 07777;
  private static final int GROUP_BITS = 070;

  @Override
  public Path resolve(Path path) throws IOException {
    return new Path("file", null, local(path).toFile().getCanonicalPath());
  }

  @Override
  public boolean exists(Path path) {
    return Files.exists(local(path), LinkOption.NOFOLLOW_LINKS);
  }

  @Override
  public boolean isDirectory(Path path) {
    return Files.isDirectory(local(path), LinkOption.NOFOLLOW_LINKS);
  }

  @Override
  public long modified(Path path) throws IOException {
    return Files.getLastModifiedTime(local(path)).toMillis();
  }

  @Override
  public Map<String, Long> list(Path directory) throws IOException {
    File[] files = local(directory).toFile().listFiles();
    if (files == null && isDirectory(directory)) {
      throw new IOException(local(directory) + " cannot be listed");
    }
    Map<String, Long> sizes = new TreeMap<>();
    for (int i = 0; files != null && i < files.length; i++) {
      sizes.put(files[i].getName(), files[i].length());
    }
    return sizes;
  }

  @Override
  public void makeDirectories(Path directory) throws IOException {
    Files.createDirectories(local(directory));
  }

  @Override
  public void makeLike(Path model, Path directory) throws IOException {
    // This copies no content, and is Java's one way to a POSIX access control list.
    Files.copy(local(model), local(directory), StandardCopyOption.COPY_ATTRIBUTES);
    Files.setLastModifiedTime(local(directory), FileTime.from(Instant.now()));
    copyAccess(model, directory);
  }

  @Override
  public void copyAccess(Path model, Path path) throws IOException {
    java.nio.file.Path from = local(model);
    java.nio.file.Path to = local(path);
    if (!from.getFileSystem().supportedFileAttributeViews().contains("unix")) {
      return;
    }
    int mode = (Integer) Files.getAttribute(from, "unix:mode") & MODE_BITS;
    Object group = Files.getAttribute(from, "unix:gid");
    try {
      if (!group.equals(Files.getAttribute(to, "unix:gid"))) {
        Files.setAttribute(to, "unix:gid", group);
      }
    } catch (FileSystemException notAMember) {
      mode &= ~GROUP_BITS | (mode << 3); // another group gets no more than everybody
    }
    // Some mounts have one mode for all, and refuse to set even that.
    if (mode != ((Integer) Files.getAttribute(to, "unix:mode") & MODE_BITS)) {
      Files.setAttribute(to, "unix:mode", mode);
    }
  }

  @Override
  public InputStream open(Path file) throws IOException {
    return Files.newInputStream(local(file));
  }

  @Override
  public OutputStream create(Path file) throws IOException {
    return new BufferedOutputStream(Files.newOutputStream(local(file)));
  }

  @Override
  public void move(Path from, Path to) throws IOException {
    Files.move(local(from), local(to), StandardCopyOption.ATOMIC_MOVE);
  }

  @Override
  public void delete(Path path) throws IOException {
    if (isDirectory(path)) {
      for (String name : list(path).keySet()) {
        delete(InputPaths.child(path, name));
      }
    }
    Files.deleteIfExists(local(path));
  }

  @Override
  public boolean movesAtomically(Path directory) {
    return true;
  }
}
