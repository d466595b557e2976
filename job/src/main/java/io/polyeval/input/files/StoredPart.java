package io.polyeval.input.files;

import org.apache.hadoop.fs.Path;

/**
 * A part file of an output, as its {@code _run.json} describes it.
 *
 * @param name what messages call it
 */
public record StoredPart(String name, Path path, long bytes, String crc32c) {}
