package io.polyeval.input;

import java.io.IOException;
import java.net.URI;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.security.AccessControlException;
import org.apache.spark.TaskContext;

/** The local disk as {@code mock:}, where no folder named {@code closed} can be listed. */
public final class MockFileSystem extends RawLocalFileSystem {
  private static final Runnable NOTHING = () -> {};
  private static final AtomicReference<Runnable> IN_TASK = new AtomicReference<>(NOTHING);

  public static Configuration register(Configuration conf) {
    conf.set("fs.mock.impl", MockFileSystem.class.getName());
    return conf;
  }

  /** Runs an action once, when a task next opens a file. */
  public static void whenATaskReads(Runnable action) {
    IN_TASK.set(action);
  }

  @Override
  public URI getUri() {
    return URI.create("mock:///");
  }

  @Override
  public FSDataInputStream open(Path file, int bufferSize) throws IOException {
    FSDataInputStream in = super.open(file, bufferSize);
    if (TaskContext.get() != null) {
      IN_TASK.getAndSet(NOTHING).run();
    }
    return in;
  }

  @Override
  public FileStatus getFileStatus(Path path) throws IOException {
    FileStatus status = super.getFileStatus(path);
    return new FileStatus(
        status.getLen(),
        status.isDirectory(),
        1,
        1,
        status.getModificationTime(),
        status.getPath());
  }

  @Override
  public FileStatus[] listStatus(Path folder) throws IOException {
    if (folder.getName().equals("closed")) {
      throw new AccessControlException("Permission denied");
    }
    return super.listStatus(folder);
  }
}
