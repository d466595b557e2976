package io.polyeval.input;

import io.polyeval.input.columns.ColumnChooser;
import io.polyeval.input.fault.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** One --column list serves all tables of a job, so a name is checked against all. */
public final class AskedColumns {
  private AskedColumns() {}

  /**
   * Refuses a name or number that no table has.
   *
   * @param areLists whether the job reads only lists. If none has a name, there is no choice to get
   *     wrong, and one command line reads a result in every format.
   */
  public static void require(
      List<String> asked,
      List<? extends JobInput> inputs,
      boolean extension,
      boolean areLists,
      Consumer<String> notes) {
    List<TableInput> tables = new ArrayList<>();
    for (JobInput input : inputs) {
      if (input instanceof TableInput table) {
        tables.add(table);
      } else if (input instanceof PolynomialInput polynomial) {
        polynomial.coefficientList().ifPresent(tables::add);
      }
    }
    List<String> missing = new ArrayList<>(asked);
    List<String> found = new ArrayList<>();
    boolean anyNames = false;
    boolean anyWithoutRows = false;
    // Nearly always the first files settle it, and no other is opened.
    int most = tables.stream().mapToInt(TableInput::fileCount).max().orElse(0);
    boolean[] described = new boolean[tables.size()];
    for (int file = 0; file < most && !missing.isEmpty(); file++) {
      for (int i = 0; i < tables.size(); i++) {
        TableInput table = tables.get(i);
        for (ColumnChooser columns : table.columns(file, extension).stream().toList()) {
          missing.removeIf(columns::has);
          anyNames |= columns.hasNames();
          if (!described[i]) {
            described[i] = true;
            found.add(table.name() + " has " + columns.describe());
          }
        }
      }
    }
    for (int i = 0; i < tables.size(); i++) {
      anyWithoutRows |= !described[i] && !tables.get(i).isEntryList();
    }
    if (missing.isEmpty()) {
      return;
    }
    String option = "--column " + String.join(",", missing);
    boolean numbered = missing.stream().anyMatch(name -> name.matches("\\d++"));
    if (!anyWithoutRows && (anyNames || !areLists || (numbered && !found.isEmpty()))) {
      found.add(0, option + " is in no table");
      throw new InputException(String.join("; ", found));
    }
    notes.accept(option + " is not used: no table has such a column");
  }
}
