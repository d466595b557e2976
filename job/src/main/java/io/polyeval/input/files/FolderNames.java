package io.polyeval.input.files;

import java.util.AbstractMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the {@code key=value} names of the folders that Spark's partitionBy writes. */
public final class FolderNames {
  /** The value that Spark writes for a null or an empty string. */
  public static final String NULL = "__HIVE_DEFAULT_PARTITION__";

  private static final Pattern ESCAPE = Pattern.compile("%(\\p{XDigit}{2})");

  private FolderNames() {}

  /** Returns the keys and values among the names of nested folders. */
  static List<Map.Entry<String, String>> columns(List<String> folders) {
    return folders.stream().flatMap(folder -> column(folder).stream()).toList();
  }

  static Optional<Map.Entry<String, String>> column(String folder) {
    int sign = folder.indexOf('=');
    return sign <= 0
        ? Optional.empty()
        : Optional.of(
            new AbstractMap.SimpleImmutableEntry<>( // unlike Map.entry, it is serializable
                unescape(folder.substring(0, sign)), unescape(folder.substring(sign + 1))));
  }

  private static String unescape(String text) {
    return ESCAPE
        .matcher(text)
        .replaceAll(
            code ->
                Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))));
  }
}
