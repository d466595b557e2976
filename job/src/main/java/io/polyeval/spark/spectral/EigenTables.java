package io.polyeval.spark.spectral;

import io.polyeval.matrix.SquareMatrix;
import io.polyeval.output.formats.JobResult;
import io.polyeval.output.formats.ResultColumn;
import io.polyeval.output.formats.RowBlock;
import io.polyeval.output.notation.Formula;
import io.polyeval.ring.Elements;
import io.polyeval.spectral.Eigenstructure;
import io.polyeval.spectral.Eigenvalue;
import io.polyeval.spectral.SpectralRows;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/** What {@code eigen} prints. Every line begins with its factor. */
public final class EigenTables {
  private static final ResultColumn FACTOR = ResultColumn.polynomial("factor");

  private final SquareMatrix matrix;
  private final Eigenstructure structure;

  EigenTables(SquareMatrix matrix, Eigenstructure structure) {
    this.matrix = matrix;
    this.structure = structure;
  }

  /** Returns a line for each factor, with its multiplicity and the sizes of its Jordan blocks. */
  public JobResult eigenvalues() {
    List<Eigenvalue> all = structure.eigenvalues();
    Elements multiplicities =
        ResultColumn.COUNTS.elements(all.stream().mapToLong(Eigenvalue::multiplicity).toArray());
    return JobResult.of(
        List.of(
            FACTOR,
            ResultColumn.number("multiplicity", ResultColumn.COUNTS),
            ResultColumn.polynomial("blocks")),
        List.of(
            RowBlock.of(all.size(), multiplicities)
                .with(all.stream().map(value -> Formula.counts(value.blockSizes())).toList())
                .after(all.stream().map(value -> inT(value.polynomial())).toList())));
  }

  /** Returns a line for each vector of a basis of each eigenspace. */
  public JobResult eigenvectors(boolean normalize) {
    List<ResultColumn> columns = new ArrayList<>(List.of(FACTOR));
    IntStream.range(0, matrix.size()).forEach(i -> columns.add(ResultColumn.polynomial("v" + i)));
    return lines(
        columns,
        normalize ? structure.normalizedEigenvectors() : structure.eigenvectors(),
        (basis, row) ->
            RowBlock.ofFormulas(
                IntStream.range(0, matrix.size())
                    .mapToObj(i -> inT(basis.entry(row, i)))
                    .toList()));
  }

  /** Returns n lines for each factor. */
  public JobResult projectors() {
    return lines(
        List.of(FACTOR, ResultColumn.vector(matrix.domain(), matrix.size())),
        structure.projectors(),
        (projector, row) -> RowBlock.of(1, projector.row(row)));
  }

  /** Makes each line as it is written, since with all their zeros the lines may not fit. */
  private JobResult lines(
      List<ResultColumn> columns,
      List<SpectralRows> groups,
      BiFunction<SpectralRows, Integer, RowBlock> line) {
    int[] starts = new int[groups.size() + 1];
    for (int i = 0; i < groups.size(); i++) {
      starts[i + 1] = Math.addExact(starts[i], groups.get(i).count());
    }
    return JobResult.of(
        columns,
        new AbstractList<RowBlock>() {
          @Override
          public RowBlock get(int index) {
            int found = Arrays.binarySearch(starts, index);
            int group = found >= 0 ? found : -found - 2;
            SpectralRows rows = groups.get(group);
            return line.apply(rows, index - starts[group])
                .after(List.of(inT(rows.eigenvalue().polynomial())));
          }

          @Override
          public int size() {
            return starts[groups.size()];
          }
        });
  }

  private Formula inT(Elements polynomial) {
    return Formula.dense(matrix.domain(), "t", polynomial);
  }
}
