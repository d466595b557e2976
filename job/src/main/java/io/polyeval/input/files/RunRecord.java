package io.polyeval.input.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.polyeval.input.fault.InputException;
import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;

/**
 * What a later run needs of {@code _run.json}.
 *
 * @param version the format's version
 * @param signature the digest of the options and inputs
 * @param folderSignature the digest of the inputs' {@code key=value} folders, if it is recorded
 * @param parts the size of each part file
 * @param checksums the CRC-32C of each part file that has one recorded
 */
public record RunRecord(
    int version,
    String signature,
    Optional<String> folderSignature,
    Map<String, Long> parts,
    Map<String, String> checksums) {
  public static final String NAME = "_run.json";
  public static final String SUCCESS = "_SUCCESS";

  /**
   * Lies among the parts while an object store holds only some. Spark pays no heed to a missing
   * {@link #SUCCESS}, but fails on this file, which is neither the gzip that its name promises nor
   * Parquet.
   */
  public static final String UNFINISHED = "part-UNFINISHED.gz";

  public static final String PROGRAM = "polyeval";
  public static final int VERSION = 1;

  /** Returns the record in a file, if this program wrote it and it is whole. */
  public static Optional<RunRecord> parse(byte[] file) throws IOException {
    JsonNode json;
    try {
      json = new ObjectMapper().readTree(file);
    } catch (JacksonException foreign) {
      return Optional.empty();
    }
    if (!json.path("program").asText().equals(PROGRAM) || json.path("parts").isEmpty()) {
      return Optional.empty();
    }
    Map<String, Long> parts = new TreeMap<>();
    Map<String, String> checksums = new TreeMap<>();
    for (JsonNode part : json.path("parts")) {
      parts.put(part.path("name").asText(), part.path("bytes").asLong());
      if (part.has("crc32c")) {
        checksums.put(part.path("name").asText(), part.path("crc32c").asText());
      }
    }
    return Optional.of(
        new RunRecord(
            json.path("formatVersion").asInt(),
            json.path("signature").asText(),
            Optional.ofNullable(json.path("folderSignature").textValue()),
            parts,
            checksums));
  }

  /** Tells whether a file that {@link #parse} rejects is the start of a record. */
  static boolean isDamaged(byte[] file) {
    String text = new String(file, UTF_8).replaceAll("\\s", "");
    String start = "{\"program\":\"" + PROGRAM + "\"";
    return text.startsWith(start) || start.startsWith(text);
  }

  /**
   * Names the first file that is missing, added or of another size.
   *
   * @param found the sizes of the files that are there
   * @param wanted the names that matter
   */
  public Optional<String> mismatch(Map<String, Long> found, Predicate<String> wanted) {
    for (Map.Entry<String, Long> part : parts.entrySet()) {
      Long size = found.get(part.getKey());
      if (wanted.test(part.getKey()) && !part.getValue().equals(size)) {
        return Optional.of(
            part.getKey()
                + (size == null
                    ? " is missing"
                    : " has changed from " + part.getValue() + " bytes to " + size));
      }
    }
    return found.keySet().stream()
        .filter(name -> wanted.test(name) && !parts.containsKey(name))
        .sorted()
        .findFirst()
        .map(name -> name + " was added");
  }

  /** Returns the refusal of an input that differs from its record. */
  public static InputException refusal(String name, String mismatch) {
    return new InputException(
        name,
        0,
        "is not the output that "
            + (NAME + " describes: " + mismatch + "; write or copy it again, or remove ")
            + (NAME + " to read the files as they are"));
  }
}
