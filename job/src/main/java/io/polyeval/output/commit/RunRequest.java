package io.polyeval.output.commit;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.polyeval.input.files.FileListing;
import io.polyeval.input.files.SpooledPipes;
import io.polyeval.output.store.OutputStore;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** A command with its options and the fingerprints of its inputs. */
public final class RunRequest {
  /** Files are hashed up to this many bytes in all; more would cost as much as the job. */
  static final long HASHED_BYTES = 64L << 20;

  private final String command;
  private final List<Option> options = new ArrayList<>();
  private final List<Input> inputs = new ArrayList<>();
  private final List<String> identity = new ArrayList<>();
  private final List<String> folders = new ArrayList<>();
  private long hashed;

  /** Starts a request without options. They must then be added in a canonical order. */
  public RunRequest(String command) {
    this.command = command;
    identity.add(command);
  }

  /** An option as it was given. */
  record Option(String name, String value) {}

  /** A file that is read, known by its digest or else by its place and time. */
  @JsonInclude(JsonInclude.Include.NON_NULL)
  record Input(String option, String path, long bytes, long modified, @Nullable String sha256) {}

  /** Adds an option that stands for itself. */
  public void addOption(String name, String value) {
    options.add(new Option(name, value));
    identity.addAll(List.of(name, value));
  }

  /** Adds an option that stands for the contents of the listed files. */
  public void addInput(String name, String value, FileListing listing, Configuration hadoop)
      throws IOException {
    options.add(new Option(name, value));
    identity.add(name);
    for (List<Map.Entry<String, String>> columns : listing.folderColumns()) {
      folders.add(Integer.toString(columns.size()));
      columns.forEach(column -> folders.addAll(List.of(column.getKey(), column.getValue())));
    }
    List<FileStatus> files = listing.files();
    if (files.isEmpty()) {
      return;
    }
    OutputStore store = OutputStore.of(files.get(0).getPath(), hadoop);
    boolean piped = SpooledPipes.copyOf(value, hadoop).isPresent(); // it has no place or time
    for (FileStatus file : files) {
      Path path = store.resolve(file.getPath());
      long modified = file.getModificationTime();
      String digest = null;
      if (piped || hashed + file.getLen() <= HASHED_BYTES) {
        hashed += file.getLen();
        digest = digest(store, path);
        identity.add(digest);
      } else {
        identity.add(path + " " + file.getLen() + " " + modified);
      }
      inputs.add(new Input(name, piped ? value : path.toString(), file.getLen(), modified, digest));
    }
  }

  private static String digest(OutputStore store, Path file) throws IOException {
    MessageDigest digest = sha256();
    store.copy(file, new DigestOutputStream(OutputStream.nullOutputStream(), digest));
    return HexFormat.of().formatHex(digest.digest());
  }

  private static String digest(List<String> words) {
    MessageDigest digest = sha256();
    words.forEach(
        word -> digest.update((word.length() + ":" + word).getBytes(StandardCharsets.UTF_8)));
    return HexFormat.of().formatHex(digest.digest());
  }

  private static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JDK has SHA-256", e);
    }
  }

  String command() {
    return command;
  }

  List<Option> options() {
    return options;
  }

  List<Input> inputs() {
    return inputs;
  }

  /** Returns a digest that two requests share only if they ask for the same result. */
  String signature() {
    return digest(identity);
  }

  /** Returns a digest of the inputs' folder columns, which version 1's signature leaves out. */
  String folderSignature() {
    return digest(folders);
  }
}
