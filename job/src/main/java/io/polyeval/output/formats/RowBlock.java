package io.polyeval.output.formats;

import io.polyeval.output.notation.Formula;
import io.polyeval.ring.DoubleArray;
import io.polyeval.ring.Elements;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A block of consecutive rows of a {@link JobResult}, held column by column. */
public final class RowBlock implements Serializable {
  private static final long serialVersionUID = 1;

  private final int count;
  private final List<Elements> numbers;
  private final List<List<Formula>> formulas;

  /** So many of the polynomial columns stand before the numeric ones. */
  private final int leading;

  /** The cells of {@code --keep}. They join a block in the task that writes it. */
  private transient @Nullable List<@Nullable Object[]> kept;

  private RowBlock(int count, List<Elements> numbers, List<List<Formula>> formulas, int leading) {
    this.leading = leading;
    this.count = count;
    this.numbers = numbers;
    this.formulas = formulas;
  }

  /** Returns {@code count} rows of numeric columns; vectors lie row after row. */
  public static RowBlock of(int count, Elements... columns) {
    return new RowBlock(count, List.of(columns), List.of(), 0);
  }

  /** Returns one row with a column for each polynomial. */
  public static RowBlock ofFormulas(List<Formula> row) {
    return new RowBlock(1, List.of(), row.stream().map(List::of).toList(), 0);
  }

  /** Returns these rows with one more polynomial column, which follows the numeric ones. */
  public RowBlock with(List<Formula> column) {
    List<List<Formula>> extended = new ArrayList<>(formulas);
    extended.add(List.copyOf(column));
    return new RowBlock(count, numbers, extended, leading);
  }

  /** Returns these rows after a polynomial column, which becomes the first. */
  public RowBlock after(List<Formula> column) {
    List<List<Formula>> extended = new ArrayList<>(formulas);
    extended.add(0, List.copyOf(column));
    return new RowBlock(count, numbers, extended, leading + 1);
  }

  /** Returns these rows with the kept cells of each. */
  public RowBlock keeping(List<@Nullable Object[]> cells) {
    RowBlock rows = new RowBlock(count, numbers, formulas, leading);
    rows.kept = cells;
    return rows;
  }

  /** Returns the rows from {@code from} to {@code to}, exclusive, of a block that has some. */
  public RowBlock slice(int from, int to) {
    return new RowBlock(
        to - from,
        numbers.stream()
            .map(all -> all.slice(all.size() / count * from, all.size() / count * to))
            .toList(),
        formulas.stream().map(all -> List.copyOf(all.subList(from, to))).toList(),
        leading);
  }

  boolean keeps() {
    return kept != null;
  }

  @Nullable Object[] kept(int row) {
    return Objects.requireNonNull(kept).get(row);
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
    return numbers.get(column - leading);
  }

  Formula formula(int column, int row) {
    return formulas(column).get(row);
  }

  private List<Formula> formulas(int column) {
    return formulas.get(column < leading ? column : column - numbers.size());
  }

  /** Fails unless this block holds exactly {@code count} rows of the given columns. */
  void check(List<ResultColumn> columns) {
    boolean fits = columns.size() == numbers.size() + formulas.size();
    for (int i = 0; fits && i < columns.size(); i++) {
      ResultColumn column = columns.get(i);
      boolean numeric = i >= leading && i < leading + numbers.size();
      int size = numeric ? numbers(i).size() : formulas(i).size();
      fits =
          numeric == (column.kind() != ResultColumn.Kind.POLYNOMIAL)
              && size == (long) count * column.length();
    }
    if (!fits) {
      throw new IllegalStateException("a block of " + count + " rows does not fit " + columns);
    }
  }
}
