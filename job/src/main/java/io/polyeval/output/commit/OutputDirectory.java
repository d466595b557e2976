package io.polyeval.output.commit;

import static io.polyeval.input.files.InputPaths.local;

import io.polyeval.input.fault.InputException;
import io.polyeval.input.files.InputPaths;
import io.polyeval.input.files.RunRecord;
import io.polyeval.input.files.StoredPart;
import io.polyeval.output.formats.JobResult;
import io.polyeval.output.formats.OutputFormat;
import io.polyeval.output.formats.ResultEncoding;
import io.polyeval.output.formats.WriteProgress;
import io.polyeval.output.store.LocalStore;
import io.polyeval.output.store.OutputStore;
import io.polyeval.output.store.PartChecker;
import io.polyeval.output.store.SummedStream;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.UnsupportedFileSystemException;

/** The directory of {@code --output}. It appears whole, by one rename, or not at all. */
public final class OutputDirectory {
  /** A swap is tried again when another run's rename came between its two. */
  private static final int SWAP_ATTEMPTS = 5;

  private final String shown;
  private final OutputStore store;
  private final Path target;
  private final IfExists ifExists;
  private final RunRequest request;
  private final PartChecker checker;

  /** Refuses a directory that cannot be an output, or that holds an input. Changes nothing. */
  public static OutputDirectory of(
      String name, IfExists ifExists, RunRequest request, PartChecker checker, Configuration hadoop)
      throws IOException {
    Path path = qualify(name, hadoop);
    return new OutputDirectory(
        name, OutputStore.of(path, hadoop), path, ifExists, request, checker);
  }

  /** Returns the path, without links, that {@code --output} names. */
  public static Path locate(String name, Configuration hadoop) throws IOException {
    Path path = qualify(name, hadoop);
    return OutputStore.of(path, hadoop).resolve(path);
  }

  OutputDirectory(
      String shown,
      OutputStore store,
      Path path,
      IfExists ifExists,
      RunRequest request,
      PartChecker checker)
      throws IOException {
    this.shown = shown;
    this.store = store;
    this.ifExists = ifExists;
    this.request = request;
    this.checker = checker;
    target = store.resolve(path);
    if (target.isRoot()) {
      throw refusal("is the root of its file system: name a directory in it");
    }
    for (RunRequest.Input input : request.inputs()) {
      if ((input.path() + "/").startsWith(target + "/")) {
        throw refusal("would overwrite the input " + input.path() + ": choose another directory");
      }
    }
  }

  private static Path qualify(String name, Configuration hadoop) throws IOException {
    if (name.isEmpty()) {
      throw new InputException("--output is empty: name a directory");
    }
    try {
      Path path = InputPaths.path(name);
      return path.getFileSystem(hadoop).makeQualified(path);
    } catch (IllegalArgumentException | UnsupportedFileSystemException e) {
      throw new InputException("--output " + name + " is not a usable path: " + e.getMessage());
    }
  }

  /** Recovers from killed runs, then tells whether there is work to do, or refuses the run. */
  public boolean prepare() throws IOException {
    for (Path above = target.getParent(); above != null; above = above.getParent()) {
      if (store.exists(above) && !store.isDirectory(above)) {
        throw refusal("lies under the file " + above + ": choose another directory");
      }
    }
    StagingDirectory.recover(store, target);
    return !isDone();
  }

  /** Applies {@code --if-exists} to what is there now. */
  private boolean isDone() throws IOException {
    if (!store.exists(target)) {
      return false;
    }
    if (!store.isDirectory(target)) {
      throw refusal("already exists and is a file: choose another name for the directory");
    }
    if (ifExists == IfExists.ERROR) {
      throw refusal(
          "already exists: choose another directory, or give --if-exists skip or replace");
    }
    Map<String, Long> files = store.list(target);
    Optional<RunRecord> manifest = RunManifest.read(store, target);
    // A retry on another machine cannot tell that the first try is dead, so it starts afresh.
    boolean cutShort =
        files.containsKey(RunRecord.UNFINISHED)
            || (!files.containsKey(RunRecord.SUCCESS)
                && StagingDirectory.isHalfPublished(store, target));
    if (ifExists == IfExists.REPLACE || (cutShort && !store.movesAtomically(target))) {
      Optional<Map<String, Long>> parts = manifest.map(RunRecord::parts);
      checkReplaceable(files, cutShort ? parts.or(() -> Optional.of(Map.of())) : parts);
      return false;
    }
    if (manifest.isEmpty() || !files.containsKey(RunRecord.SUCCESS)) {
      throw refusal("exists but holds no finished run: remove it, or give --if-exists replace");
    }
    checkSameRequest(manifest.get());
    checkIntact(files, manifest.get());
    return true;
  }

  private void checkSameRequest(RunRecord run) {
    if (run.version() != RunRecord.VERSION
        || !run.signature().equals(request.signature())
        || !run.folderSignature().map(request.folderSignature()::equals).orElse(true)) {
      throw refusal(
          "holds a run with different inputs or options (see its _run.json): choose another"
              + " directory, or give --if-exists replace");
    }
  }

  private void checkIntact(Map<String, Long> files, RunRecord run) throws IOException {
    Optional<String> mismatch = run.mismatch(files, name -> !name.matches("(?s)[_.].*"));
    if (mismatch.isEmpty()) {
      List<StoredPart> parts = new ArrayList<>();
      run.checksums()
          .forEach(
              (name, sum) ->
                  parts.add(
                      new StoredPart(
                          name,
                          InputPaths.child(target, name),
                          files.getOrDefault(name, 0L),
                          sum)));
      mismatch = checker.firstChanged(parts).map(part -> part.name() + " has changed");
    }
    if (mismatch.isPresent()) {
      throw refusal(
          "holds no finished run, since "
              + mismatch.get()
              + ": remove it, or give --if-exists replace");
    }
  }

  private void checkReplaceable(Map<String, Long> files, Optional<Map<String, Long>> parts)
      throws IOException {
    for (String name : files.keySet()) {
      boolean marker =
          List.of(RunRecord.SUCCESS, RunRecord.NAME, RunRecord.UNFINISHED).contains(name);
      boolean checksum = RunManifest.isHadoopChecksum(name);
      if (parts.isEmpty() || !(marker || checksum || parts.get().containsKey(name))) {
        throw refusal(
            "holds "
                + name
                + ", which polyeval did not write: move it, or choose another directory");
      }
    }
    if (store instanceof LocalStore && !Files.isWritable(local(target))) {
      throw refusal("is write-protected: allow writing, or choose another directory");
    }
    if (store instanceof LocalStore
        && !Files.getFileStore(local(target))
            .equals(Files.getFileStore(local(target.getParent())))) {
      throw refusal("is a mount point, which cannot be swapped: name a directory in it");
    }
  }

  private InputException refusal(String cause) {
    return new InputException("--output " + shown + " " + cause);
  }

  /**
   * Computes and stores a result.
   *
   * @param report further members of {@code _run.json}, asked for once the parts are written; if it
   *     throws, nothing is published
   */
  public void write(
      JobResult result, OutputFormat format, Supplier<Map<String, ?>> report, WriteProgress tally)
      throws IOException, InterruptedException {
    ResultEncoding encoding = result.encoding(format);
    try (StagingLease lease = new StagingLease(StagingDirectory.create(store, target))) {
      StagingDirectory staging = lease.staging();
      List<PartFiles.Attempt> attempts =
          new PartFiles(store, staging.work(), encoding).write(result, tally);
      if (encoding.isOneFile() && attempts.size() > 1) {
        attempts = List.of(join(staging.work(), attempts));
      }
      List<RunManifest.Part> parts = gather(staging, attempts, format);
      RunManifest.write(store, staging.fresh(), request, parts, report.get());
      store.create(InputPaths.child(staging.fresh(), RunRecord.SUCCESS)).close();
      keepAccess(staging.fresh());
      synchronized (lease) {
        publish(staging);
      }
    }
  }

  /** Opens the new output to the same users as the one that it replaces, file by file too. */
  private void keepAccess(Path fresh) throws IOException {
    if (ifExists != IfExists.REPLACE || !store.isDirectory(target)) {
      return;
    }
    store.copyAccess(target, fresh);
    Optional<String> model =
        store.list(target).keySet().stream().filter(name -> name.startsWith("part-")).findFirst();
    if (model.isPresent() && store.movesAtomically(target)) {
      Path first = InputPaths.child(fresh, RunRecord.SUCCESS);
      store.copyAccess(InputPaths.child(target, model.get()), first);
      for (String name : store.list(fresh).keySet()) {
        store.copyAccess(first, InputPaths.child(fresh, name));
      }
    }
  }

  private PartFiles.Attempt join(Path work, List<PartFiles.Attempt> attempts) throws IOException {
    long rows = attempts.stream().mapToLong(PartFiles.Attempt::rows).sum();
    SummedStream out = new SummedStream(store.create(InputPaths.child(work, "joined")));
    try (out) {
      for (PartFiles.Attempt attempt : attempts) {
        checkSize(attempt, store.copy(InputPaths.child(work, attempt.name()), out));
        store.delete(InputPaths.child(work, attempt.name()));
      }
    }
    return new PartFiles.Attempt(
        0, "joined", rows, out.bytes(), out.crc32c(), attempts.get(0).kernels(), null);
  }

  private static void checkSize(PartFiles.Attempt attempt, long size) throws IOException {
    if (size != attempt.bytes()) {
      throw new IOException(
          "a task wrote " + attempt.bytes() + " bytes, but the file system holds " + size);
    }
  }

  /** Moves the attempts that hold rows to their final names. An empty result keeps one part. */
  private List<RunManifest.Part> gather(
      StagingDirectory staging, List<PartFiles.Attempt> attempts, OutputFormat format)
      throws IOException {
    List<PartFiles.Attempt> kept = attempts.stream().filter(each -> each.rows() > 0).toList();
    kept = kept.isEmpty() ? attempts.subList(0, 1) : kept;
    // All names have one length, so that their order is that of their numbers.
    String pattern = "part-%0" + Math.max(5, Integer.toString(kept.size()).length()) + "d%s.%s";
    String mark = store.movesAtomically(target) ? "" : "-" + staging.id();
    Map<String, Long> sizes = store.list(staging.work());
    List<RunManifest.Part> parts = new ArrayList<>();
    for (PartFiles.Attempt attempt : kept) {
      Long size = sizes.get(attempt.name());
      if (size == null) {
        throw new IOException(
            "the driver cannot see what a task wrote to "
                + staging.work()
                + ": on a cluster, --output must be on a file system that all machines share");
      }
      checkSize(attempt, size);
      String name = String.format(Locale.ROOT, pattern, parts.size(), mark, format.extension());
      store.move(
          InputPaths.child(staging.work(), attempt.name()),
          InputPaths.child(staging.fresh(), name));
      parts.add(
          new RunManifest.Part(name, attempt.rows(), size, attempt.crc32c(), attempt.kernels()));
    }
    return parts;
  }

  private void publish(StagingDirectory staging) throws IOException {
    if (!store.movesAtomically(target)) {
      if (!isDone()) {
        new FileByFileCommit(staging).publish();
      }
      return;
    }
    for (int attempt = 1; ; attempt++) {
      try {
        if (!isDone()) {
          swap(staging);
        }
        return;
      } catch (IOException e) {
        if (attempt == SWAP_ATTEMPTS) {
          throw e;
        }
      }
    }
  }

  private void swap(StagingDirectory staging) throws IOException {
    if (ifExists == IfExists.REPLACE && store.exists(target)) {
      store.delete(staging.old());
      store.move(target, staging.old());
    }
    store.move(staging.fresh(), target);
  }
}
