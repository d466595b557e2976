package io.polyeval.input.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.polyeval.input.fault.InputException;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.regex.Pattern;
import org.apache.commons.io.FileUtils;
import org.apache.commons.io.input.CloseShieldInputStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.SparkEnv;
import org.apache.spark.SparkFiles;
import org.apache.spark.api.java.JavaSparkContext;

/**
 * Copies of standard input and of pipes in private temporary files, since an input is read more
 * than once. Until it is closed, the configuration leads each such PATH to its copy.
 */
public final class SpooledPipes implements AutoCloseable {
  private static final String FILE_PREFIX = "polyeval-pipe-";

  private static final Pattern STANDARD_INPUT =
      Pattern.compile("-|/dev/stdin|/(?:dev|proc/self)/fd/0");

  /** Such a name means another file in another process, even where it leads to a plain file. */
  private static final Pattern DESCRIPTOR = Pattern.compile("/(?:dev|proc/self)/fd/\\d+");

  /** S_IFMT and S_IFIFO of POSIX. */
  private static final int TYPE_BITS = 0xF000;

  private static final int PIPE_TYPE = 0x1000;

  private final Configuration conf;
  private final List<String> keys = new ArrayList<>();
  private final List<Path> copies = new ArrayList<>();
  private final Thread onSignal = new Thread(this::deleteCopies, "polyeval-pipes");

  /** Starts without any copy. */
  public SpooledPipes(Configuration conf) {
    this.conf = conf;
    Runtime.getRuntime().addShutdownHook(onSignal);
  }

  /** Returns those PATHs that only this process can read, and refuses one that is given twice. */
  public static List<String> among(List<String> paths) {
    List<String> pipes = paths.stream().filter(SpooledPipes::isPipe).toList();
    Set<Object> seen = new HashSet<>();
    for (String pipe : pipes) {
      if (!seen.add(identity(pipe))) {
        throw new InputException(
            pipe, 0, "standard input or a pipe can be read only once; save it to a file first");
      }
    }
    return pipes;
  }

  private static boolean isPipe(String given) {
    return STANDARD_INPUT.matcher(given).matches()
        || DESCRIPTOR.matcher(given).matches()
        || attribute(given, "unix:mode")
            .filter(mode -> ((Integer) mode & TYPE_BITS) == PIPE_TYPE)
            .isPresent();
  }

  private static Object identity(String pipe) {
    String name = STANDARD_INPUT.matcher(pipe).matches() ? "/dev/stdin" : pipe;
    return attribute(name, "fileKey").orElse(name);
  }

  private static Optional<Object> attribute(String given, String name) {
    try {
      return Optional.ofNullable(Files.getAttribute(Path.of(given), name));
    } catch (IOException | IllegalArgumentException | UnsupportedOperationException e) {
      return Optional.empty(); // a glob, a remote path, or a fault that the listing reports
    }
  }

  /** Reads the pipes to their ends, all at once, since one program may be feeding several. */
  public void copy(List<String> pipes) throws IOException, InterruptedException {
    CompletionService<Path> done = new ExecutorCompletionService<>(SpooledPipes::startDaemon);
    for (String pipe : pipes) {
      Path copy = createCopy(pipe);
      done.submit(() -> transfer(pipe, copy));
    }
    try {
      for (int i = 0; i < pipes.size(); i++) {
        done.take().get();
      }
    } catch (ExecutionException e) {
      throw e.getCause() instanceof RuntimeException fault ? fault : new IllegalStateException(e);
    }
  }

  /** Lets the content stand for a PATH that, like a pipe, means nothing to an executor. */
  public void copy(String given, InputStream content) throws IOException {
    try (OutputStream out = Files.newOutputStream(createCopy(given), StandardOpenOption.WRITE)) {
      content.transferTo(out);
    }
  }

  /** A daemon, since a pipe that nobody writes to must not keep a failed run alive. */
  private static void startDaemon(Runnable task) {
    Thread thread = new Thread(task, "polyeval-pipe");
    thread.setDaemon(true);
    thread.start();
  }

  /** A temporary file is made for its owner alone. */
  private synchronized Path createCopy(String given) throws IOException {
    String chosen = System.getenv().getOrDefault("TMPDIR", "");
    Path folder = Path.of(chosen.isEmpty() ? System.getProperty("java.io.tmpdir") : chosen);
    Path copy = Files.createTempFile(folder.toAbsolutePath(), FILE_PREFIX, "");
    copies.add(copy);
    keys.add(key(given));
    conf.set(key(given), copy.toUri().toString());
    return copy;
  }

  private static Path transfer(String pipe, Path copy) {
    // Without CREATE, so that a copy that has been deleted does not come back.
    try (InputStream in = open(pipe);
        OutputStream out = Files.newOutputStream(copy, StandardOpenOption.WRITE)) {
      in.transferTo(out);
      return copy;
    } catch (IOException e) {
      String message = "cannot copy " + pipe + " to " + copy.getParent() + ": " + e.getMessage();
      throw new UncheckedIOException(new IOException(message)); // only the last cause is shown
    }
  }

  private static InputStream open(String pipe) {
    try {
      return STANDARD_INPUT.matcher(pipe).matches()
          ? CloseShieldInputStream.wrap(System.in)
          : new FileInputStream(pipe);
    } catch (IOException e) {
      throw SourceFile.failure(pipe, e);
    }
  }

  /** Has Spark bring the copies to executors, which cannot see the driver's disk. */
  public synchronized void shipWith(JavaSparkContext spark) {
    copies.forEach(copy -> spark.addFile(copy.toUri().toString()));
  }

  /** Returns the copy that stands for a PATH, if there is one. */
  public static Optional<File> copyOf(String given, Configuration conf) {
    return Optional.ofNullable(conf.getRaw(key(given))).map(uri -> new File(URI.create(uri)));
  }

  /** Returns the copy as a file that messages call by the given name. */
  static Optional<FileListing> listing(String given, Configuration conf) {
    return copyOf(given, conf)
        .map(copy -> new SourceFile(given, copy.toURI(), copy.length(), copy.lastModified()))
        .map(copy -> new FoundFile(copy, List.of(), Long.toString(copy.length()), null))
        .map(copy -> new FileListing(List.of(copy), List.of()));
  }

  /** Returns where this JVM finds a file: an executor has a copy of its own of each copy. */
  static URI here(URI file) {
    String name = new File(file.getPath()).getName();
    if (!"file".equals(file.getScheme())
        || !name.startsWith(FILE_PREFIX)
        || SparkEnv.get() == null) {
      return file;
    }
    File shipped = new File(SparkFiles.get(name));
    return !SparkEnv.get().executorId().equals("driver") && shipped.exists()
        ? shipped.toURI()
        : file;
  }

  /** In hexadecimal, since Hadoop trims a key. */
  private static String key(String given) {
    return "polyeval.pipe." + HexFormat.of().formatHex(given.getBytes(UTF_8));
  }

  private synchronized void deleteCopies() {
    copies.forEach(copy -> FileUtils.deleteQuietly(copy.toFile()));
  }

  @Override
  public void close() {
    keys.forEach(conf::unset);
    deleteCopies();
    try {
      Runtime.getRuntime().removeShutdownHook(onSignal);
    } catch (IllegalStateException ignored) {
      // The JVM is shutting down, and the hook finds nothing left.
    }
  }
}
