package io.polyeval.input.files;

import static io.polyeval.input.files.InputPaths.isLocal;
import static io.polyeval.input.files.InputPaths.local;

import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.apache.hadoop.fs.EtagSource;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/**
 * A file or folder. Local ones are seen without Hadoop, whose listing drops broken links.
 *
 * @param real the path without links
 * @param stamp differs after any change to a file, as far as its file system can tell
 */
record FolderEntry(
    FileSystem system, Path path, Path real, Kind kind, long length, long modified, String stamp) {
  enum Kind {
    FILE,
    FOLDER,
    PIPE,
    BROKEN_LINK,
    UNREADABLE_FILE,
    /** Not even its kind may be seen. */
    UNKNOWN
  }

  /** Returns what is at a qualified path. */
  static Optional<FolderEntry> find(FileSystem system, Path path) throws IOException {
    if (isLocal(path)) {
      boolean exists = Files.exists(local(path), LinkOption.NOFOLLOW_LINKS);
      return exists ? Optional.of(ofLocal(system, path, canonical(path))) : Optional.empty();
    }
    try {
      return Optional.of(of(system, system.getFileStatus(path), system.resolvePath(path)));
    } catch (FileNotFoundException absent) {
      return Optional.empty();
    }
  }

  /** Returns all that this folder holds, by name. */
  List<FolderEntry> children() throws IOException {
    List<FolderEntry> children = new ArrayList<>();
    if (isLocal(path)) {
      try (DirectoryStream<java.nio.file.Path> files = Files.newDirectoryStream(local(path))) {
        for (java.nio.file.Path file : files) {
          String name = file.getFileName().toString();
          Path child = InputPaths.child(path, name);
          Path target =
              Files.isSymbolicLink(file) ? canonical(child) : InputPaths.child(real, name);
          children.add(ofLocal(system, child, target));
        }
      } catch (DirectoryIteratorException e) {
        throw new IOException(e.getMessage(), e);
      }
    } else {
      for (FileStatus status : system.listStatus(path)) {
        Path child = status.getPath();
        children.add(
            status.isSymlink()
                ? find(system, child).orElse(unusable(system, child, Kind.BROKEN_LINK))
                : of(system, status, InputPaths.child(real, child.getName())));
      }
    }
    children.sort(Comparator.comparing(FolderEntry::name));
    return children;
  }

  private static FolderEntry of(FileSystem system, FileStatus status, Path real) {
    Kind kind = status.isDirectory() ? Kind.FOLDER : Kind.FILE;
    long modified = status.getModificationTime();
    String tag = status instanceof EtagSource object ? object.getEtag() : "";
    String stamp = status.getLen() + " " + modified + " " + tag;
    return new FolderEntry(system, status.getPath(), real, kind, status.getLen(), modified, stamp);
  }

  private static FolderEntry ofLocal(FileSystem system, Path path, Path real) throws IOException {
    java.nio.file.Path file = local(path);
    try {
      BasicFileAttributes status = Files.readAttributes(file, BasicFileAttributes.class);
      Kind kind = status.isDirectory() ? Kind.FOLDER : status.isOther() ? Kind.PIPE : Kind.FILE;
      if (kind == Kind.FILE && !Files.isReadable(file)) {
        return unusable(system, path, Kind.UNREADABLE_FILE);
      }
      // cp -p and rsync keep the time of modification, but nothing can keep ctime.
      boolean unix = file.getFileSystem().supportedFileAttributeViews().contains("unix");
      Object changed = unix ? Files.getAttribute(file, "unix:ctime") : status.lastModifiedTime();
      String stamp = status.size() + " " + changed + " " + status.fileKey();
      long modified = status.lastModifiedTime().toMillis();
      return new FolderEntry(system, path, real, kind, status.size(), modified, stamp);
    } catch (FileSystemException e) {
      boolean broken = Files.isSymbolicLink(file) && !(e instanceof AccessDeniedException);
      return unusable(system, path, broken ? Kind.BROKEN_LINK : Kind.UNKNOWN);
    }
  }

  private static FolderEntry unusable(FileSystem system, Path path, Kind kind) {
    return new FolderEntry(system, path, path, kind, 0, 0, "");
  }

  /** Tells whether the shell has pointed this process's standard output at a file. */
  static boolean isStandardOutput(Path file) {
    try {
      return isLocal(file) && Files.isSameFile(local(file), new File("/dev/stdout").toPath());
    } catch (IOException unknown) {
      return false;
    }
  }

  private static Path canonical(Path path) throws IOException {
    try {
      return new Path("file", null, local(path).toRealPath().toString());
    } catch (FileSystemException brokenLink) {
      return path;
    }
  }

  String name() {
    return path.getName();
  }

  boolean isFolder() {
    return kind == Kind.FOLDER;
  }

  /** Tells whether the name is one that holds no data by Hadoop's custom. */
  boolean isHidden() {
    return name().startsWith("_") || name().startsWith(".");
  }
}
