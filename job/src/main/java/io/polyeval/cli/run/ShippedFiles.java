package io.polyeval.cli.run;

import io.polyeval.input.fault.InputException;
import io.polyeval.input.files.InputPaths;
import io.polyeval.input.files.SourceFile;
import io.polyeval.spark.runtime.JobSession;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;

/**
 * The inputs that name a file of spark-submit's {@code --files}. Hadoop would look for such a bare
 * name in the user's home on the cluster's file system.
 */
final class ShippedFiles {
  /** spark-submit leaves the list, as URIs, in one of these. */
  private static final List<String> SETTINGS = List.of("spark.files", "spark.yarn.dist.files");

  private ShippedFiles() {}

  /** Returns the PATHs that name such a file, each with the place where the driver finds it. */
  static Map<String, Path> among(List<String> paths) {
    Map<String, Path> found = new LinkedHashMap<>();
    for (String setting : SETTINGS) {
      for (String entry : System.getProperty(setting, "").split(",")) {
        URI uri = parse(entry.strip());
        String name = uri.getFragment();
        name = name != null ? name : new File(String.valueOf(uri.getPath())).getName();
        if (!name.isEmpty() && paths.contains(name)) {
          found.put(name, JobSession.isDriverOnYarn() ? local(name) : source(uri));
        }
      }
    }
    return found;
  }

  /** An entry that was given by {@code --conf} may be a plain path. */
  private static URI parse(String entry) {
    try {
      return URI.create(entry);
    } catch (IllegalArgumentException plain) {
      return InputPaths.path(entry).toUri();
    }
  }

  private static Path source(URI uri) {
    return uri.getScheme() == null || uri.getScheme().equals("local")
        ? local(uri.getPath())
        : new Path(uri.getScheme(), uri.getAuthority(), uri.getPath());
  }

  private static Path local(String name) {
    return new Path("file", null, new File(name).getAbsolutePath());
  }

  static InputStream open(String name, Path place, Configuration hadoop) throws IOException {
    List<SourceFile> files = InputPaths.resolve(place.toString(), hadoop);
    if (files.size() != 1) {
      throw new InputException(
          name, 0, "--files carries single files; put a folder on shared storage");
    }
    return files.get(0).open(hadoop);
  }
}
