package io.polyeval.output.store;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileContext;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Options;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.hadoop.security.AccessControlException;
import org.jspecify.annotations.Nullable;

/** Any Hadoop file system. */
public final class HadoopStore implements OutputStore {
  private static final long serialVersionUID = 1;
  private static final Set<String> ATOMIC_SCHEMES = Set.of("hdfs", "viewfs", "webhdfs", "swebhdfs");

  private final Map<String, String> settings = new HashMap<>();
  private transient @Nullable Configuration configuration;

  public HadoopStore(Configuration configuration) {
    configuration.forEach(entry -> settings.put(entry.getKey(), entry.getValue()));
    this.configuration = configuration;
  }

  private synchronized Configuration configuration() {
    if (configuration == null) {
      configuration = new Configuration(false);
      settings.forEach(configuration::set);
    }
    return configuration;
  }

  private FileSystem system(Path path) throws IOException {
    return path.getFileSystem(configuration());
  }

  @Override
  public Path resolve(Path path) throws IOException {
    return exists(path) ? system(path).resolvePath(path) : path;
  }

  @Override
  public boolean exists(Path path) throws IOException {
    return system(path).exists(path);
  }

  @Override
  public boolean isDirectory(Path path) throws IOException {
    return exists(path) && system(path).getFileStatus(path).isDirectory();
  }

  @Override
  public long modified(Path path) throws IOException {
    return system(path).getFileStatus(path).getModificationTime();
  }

  @Override
  public Map<String, Long> list(Path directory) throws IOException {
    Map<String, Long> sizes = new TreeMap<>();
    try {
      for (FileStatus status : system(directory).listStatus(directory)) {
        sizes.put(status.getPath().getName(), status.getLen());
      }
      return sizes;
    } catch (FileNotFoundException gone) {
      return Map.of();
    }
  }

  @Override
  public void makeDirectories(Path directory) throws IOException {
    if (!system(directory).mkdirs(directory)) {
      throw new IOException(directory + " cannot be created");
    }
  }

  @Override
  public void makeLike(Path model, Path directory) throws IOException {
    makeDirectories(directory);
    copyAccess(model, directory);
  }

  @Override
  public void copyAccess(Path model, Path path) throws IOException {
    FileSystem system = system(path);
    FileStatus wanted = system.getFileStatus(model);
    FileStatus present = system.getFileStatus(path);
    FsPermission mode = wanted.getPermission();
    try {
      if (!wanted.getGroup().equals(present.getGroup())) {
        system.setOwner(path, null, wanted.getGroup());
      }
    } catch (AccessControlException notAMember) {
      // Another group gets no more than everybody.
      mode =
          new FsPermission(
              mode.getUserAction(),
              mode.getGroupAction().and(mode.getOtherAction()),
              mode.getOtherAction(),
              mode.getStickyBit());
    }
    if (wanted.hasAcl()) {
      system.modifyAclEntries(path, system.getAclStatus(model).getEntries());
    }
    if (wanted.hasAcl() || !mode.equals(present.getPermission())) {
      system.setPermission(path, mode);
    }
  }

  @Override
  public InputStream open(Path file) throws IOException {
    return system(file).open(file);
  }

  @Override
  public OutputStream create(Path file) throws IOException {
    // Hadoop would make the directory again, for a straggler of a run that has ended.
    if (!exists(file.getParent())) {
      throw new FileNotFoundException(file.getParent() + " is gone");
    }
    return createWithParents(file);
  }

  @Override
  public OutputStream createWithParents(Path file) throws IOException {
    return system(file).create(file, true);
  }

  @Override
  public void move(Path from, Path to) throws IOException {
    if (movesAtomically(from)) {
      // FileSystem.rename would put the source inside a directory that has just appeared.
      FileContext.getFileContext(from.toUri(), configuration())
          .rename(from, to, Options.Rename.NONE);
    } else if (exists(to) || !system(from).rename(from, to)) {
      throw new IOException(from + " cannot be renamed to " + to);
    }
  }

  @Override
  public void delete(Path path) throws IOException {
    system(path).delete(path, true);
  }

  @Override
  public boolean movesAtomically(Path directory) {
    return ATOMIC_SCHEMES.contains(directory.toUri().getScheme());
  }
}
