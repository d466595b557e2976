package io.polyeval.multipoint.roots.panel;

import static io.polyeval.multipoint.roots.panel.PanelField.GROUP;

import io.polyeval.multipoint.roots.panel.WordTile.Rows;
import io.polyeval.ring.batch.Scope;
import io.polyeval.simd.Grid;
import io.polyeval.support.Counts;

/** Transforms rows of words side by side: each becomes a column of a panel. Thread-safe. */
final class OnePass {
  private final PanelField field;
  private final FourierSum sum;
  private final ColumnPass pass;

  OnePass(PanelField field, FourierSum sum) {
    this.field = field;
    this.sum = sum;
    pass = new ColumnPass(field, sum, field.prepare(sum.twiddles(field, sum.size())));
  }

  void apply(long[] target, long[] source, int length) {
    int size = sum.size();
    int bits = Integer.numberOfTrailingZeros(size);
    int count = source.length / field.width / length;
    int cached = Integer.highestOneBit(PanelField.CACHED / field.limbs / size);
    int columns = Math.max(GROUP, Math.min(cached, Counts.powerOfTwo(count)));
    WordTile tile = new WordTile(field, GROUP);
    try (Scope scope = Scope.open()) {
      Grid panel = field.allocate(size, columns);
      Rows input = new Rows(panel, length, sum.reversedInput() ? bits : 0);
      Rows output = new Rows(panel, size, sum.reversedOutput() ? 0 : bits);
      for (int done = 0; done < count; done += columns) {
        int first = done;
        int some = Math.min(columns, count - done);
        tile.loadColumns(input, source, column -> (first + column) * length, some);
        pass.run(panel, length);
        tile.storeColumns(target, column -> (first + column) * size, some, output);
      }
    }
  }
}
