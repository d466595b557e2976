package io.polyeval.input.layout;

import io.polyeval.input.columns.TableRequest;
import io.polyeval.input.fault.BadValueException;
import io.polyeval.input.text.FileHead;
import io.polyeval.input.text.TextFile;
import java.util.function.Consumer;

/** Tells the user which lines at the top of a text are not read as data. */
public final class TitleNotes {
  private TitleNotes() {}

  /** Also refuses a file whose layout does not suit the request. */
  public static void tell(TextFile file, TableRequest request, Consumer<String> notes) {
    if (!request.settings().header()) {
      MissingBanner.check(file, notes);
    }
    int lines = LayoutFinder.find(file, request).titleLines();
    String top = lines > 0 ? new FileHead(file).firstLine() : "";
    // A lone header with an index column, as in this program's own CSV, cannot be lost data.
    if (lines > 1 || (lines == 1 && !top.startsWith("index,"))) {
      String more = lines > 1 ? " and " + (lines - 1) + " more" : "";
      notes.accept(
          file.source.name()
              + ": read as title or header, not as data: "
              + BadValueException.quote(top)
              + more);
    }
  }
}
