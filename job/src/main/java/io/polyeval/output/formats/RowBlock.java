package io.polyeval.output.formats;

import io.polyeval.output.notation.Formula;
import io.polyeval.ring.DoubleArray;
import io.polyeval.ring.Elements;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A block of consecutive rows of a {@link JobResult}, held column by column. */
public final class RowBlock implements Serializable {
  private static final long serialVersionUID = 1;

  private final int count;
  private final List<Elements> numbers;
  private final List<List<Formula>> formulas;

  private RowBlock(int count, List<Elements> numbers, List<List<Formula>> formulas) {
    this.count = count;
    this.numbers = numbers;
    this.formulas = formulas;
  }

  /** Returns {@code count} rows of numeric columns; vectors lie row after row. */
  public static RowBlock of(int count, Elements... columns) {
    return new RowBlock(count, List.of(columns), List.of());
  }

  /** Returns these rows with one more polynomial column, which follows the numeric ones. */
  public RowBlock with(List<Formula> column) {
    List<List<Formula>> extended = new ArrayList<>(formulas);
    extended.add(List.copyOf(column));
    return new RowBlock(count, numbers, extended);
  }

  /** Returns the number of rows. */
  public int count() {
    return count;
  }

  /** Tells whether no double is infinite or NaN. */
  public boolean isFinite() {
    return numbers.stream()
        .allMatch(
            column ->
                !(column instanceof DoubleArray doubles)
                    || Arrays.stream(doubles.values()).allMatch(Double::isFinite));
  }

  Elements numbers(int column) {
    return numbers.get(column);
  }

  Formula formula(int column, int row) {
    return formulas.get(column - numbers.size()).get(row);
  }

  /** Fails unless this block holds exactly {@code count} rows of the given columns. */
  void check(List<ResultColumn> columns) {
    boolean fits = columns.size() == numbers.size() + formulas.size();
    for (int i = 0; fits && i < columns.size(); i++) {
      ResultColumn column = columns.get(i);
      boolean numeric = i < numbers.size();
      int size = numeric ? numbers.get(i).size() : formulas.get(i - numbers.size()).size();
      fits =
          numeric == (column.kind() != ResultColumn.Kind.POLYNOMIAL)
              && size == (long) count * column.length();
    }
    if (!fits) {
      throw new IllegalStateException("a block of " + count + " rows does not fit " + columns);
    }
  }
}
