package io.polyeval.input.columns;

import io.polyeval.input.fault.InputException;
import io.polyeval.input.files.SourceFile;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ToLongFunction;
import java.util.regex.Pattern;

/** Sees to it that no value of a {@code key=value} folder is lost or misplaced unnoticed. */
public final class FolderKeys {
  private static final Pattern DEGREE = Pattern.compile("(?i)deg(?:ree)?|exp(?:onent)?|power");

  private FolderKeys() {}

  /** Returns the folder that says which coefficient a file holds. */
  public static Optional<Map.Entry<String, String>> degree(SourceFile source) {
    return source.folderColumns().stream()
        .filter(key -> DEGREE.matcher(key.getKey()).matches())
        .findFirst();
  }

  /** Refuses coefficients whose place in the list is not the degree that their folder states. */
  public static void requireDegrees(List<SourceFile> sources, ToLongFunction<SourceFile> count) {
    long next = 0;
    for (SourceFile source : sources) {
      long held = count.applyAsLong(source);
      String stated = degree(source).map(Map.Entry::getValue).orElse("");
      if (held > 1 || (held == 1 && !stated.matches("0*" + next))) {
        throw new InputException(
            source.name(),
            0,
            (held > 1 ? "holds " + held + " coefficients" : "stands where degree " + next + " is")
                + ", but folders named by degree must hold one coefficient for each degree from 0;"
                + " write the zeros too");
      }
      next += held;
    }
  }

  /** Says which keys are passed over, and where those go that --column did not place. */
  public static void note(
      String path, List<SourceFile> sources, ColumnSelection first, Consumer<String> notes) {
    List<String> unread =
        sources.stream()
            .flatMap(source -> source.folderColumns().stream().map(Map.Entry::getKey))
            .distinct()
            .filter(key -> first.chosenKeys().stream().noneMatch(key::equalsIgnoreCase))
            .filter(key -> first.heading().names().stream().noneMatch(key::equalsIgnoreCase))
            .toList();
    if (first.isAsked()) {
      return;
    }
    if (!unread.isEmpty()) {
      notes.accept(
          path
              + ": the folders' column "
              + ColumnChooser.quoted(unread)
              + " orders the files and is not read; --column reads it");
    }
    if (!first.chosenKeys().isEmpty()) {
      notes.accept(
          path
              + ": with the folders' "
              + ColumnChooser.quoted(first.chosenKeys())
              + ", the columns are read in the order "
              + ColumnChooser.quoted(first.chosenNames())
              + "; --column gives another");
    }
  }
}
