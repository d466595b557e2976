package io.polyeval.input.files;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A file of a PATH.
 *
 * @param steps the names that lead to it from the PATH. Those within a glob end in a slash, because
 *     a glob's matches sort as whole paths
 * @param stamp see {@link FolderEntry#stamp}
 * @param crc32c what {@code _run.json} records of it
 */
record FoundFile(SourceFile source, List<String> steps, String stamp, @Nullable String crc32c) {}
