package io.polyeval.cluster;

import java.io.IOException;
import java.nio.file.Files;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.s3a.S3AFileSystem;

/** Hadoop's S3 client, but it stalls once one part is published, and waits to be killed there. */
public final class StallingS3 extends S3AFileSystem {
  /** The file that then appears in the driver's working directory. */
  static final String SIGNAL = "stalled";

  private final AtomicInteger published = new AtomicInteger();

  @Override
  public boolean rename(Path from, Path to) throws IOException {
    if (!to.toString().contains(".polyeval-") && published.incrementAndGet() > 1) {
      Files.createFile(java.nio.file.Path.of(SIGNAL));
      while (true) {
        LockSupport.park();
      }
    }
    return super.rename(from, to);
  }
}
