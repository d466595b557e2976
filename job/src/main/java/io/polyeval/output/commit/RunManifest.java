package io.polyeval.output.commit;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.polyeval.input.files.InputPaths;
import io.polyeval.input.files.RunRecord;
import io.polyeval.output.store.OutputStore;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.hadoop.fs.Path;

/** Writes and finds {@code _run.json}. */
final class RunManifest {
  private RunManifest() {}

  /** Returns the record of a directory, if this program wrote one there. */
  static Optional<RunRecord> read(OutputStore store, Path directory) throws IOException {
    Path file = InputPaths.child(directory, RunRecord.NAME);
    if (!store.exists(file) || store.isDirectory(file)) {
      return Optional.empty();
    }
    try (InputStream in = store.open(file)) {
      return RunRecord.parse(in.readAllBytes());
    }
  }

  /** Tells a file that Hadoop adds when it copies an output to a local disk. */
  static boolean isHadoopChecksum(String name) {
    return name.startsWith(".") && name.endsWith(".crc");
  }

  static void write(
      OutputStore store,
      Path directory,
      RunRequest request,
      List<Part> parts,
      Map<String, ?> report)
      throws IOException {
    Map<String, Object> counts = new LinkedHashMap<>();
    counts.put("rows", parts.stream().mapToLong(Part::rows).sum());
    counts.put("bytes", parts.stream().mapToLong(Part::bytes).sum());
    counts.put("parts", parts.size());
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("program", RunRecord.PROGRAM);
    json.put("formatVersion", RunRecord.VERSION);
    json.put("command", request.command());
    json.put("options", request.options());
    json.put("inputs", request.inputs());
    json.put("signature", request.signature());
    json.put("folderSignature", request.folderSignature());
    json.putAll(report);
    json.put("counts", counts);
    json.put("parts", parts);
    try (OutputStream out = store.create(InputPaths.child(directory, RunRecord.NAME))) {
      out.write(new ObjectMapper().writerWithDefaultPrettyPrinter().writeValueAsBytes(json));
      out.write('\n');
    }
  }

  /** A part file, and the kernels of the JVM that wrote it. */
  record Part(String name, long rows, long bytes, String crc32c, String kernels) {}
}
