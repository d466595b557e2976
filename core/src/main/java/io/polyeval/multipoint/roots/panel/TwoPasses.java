package io.polyeval.multipoint.roots.panel;

import static io.polyeval.multipoint.roots.panel.FourierSum.reverse;
import static io.polyeval.multipoint.roots.panel.PanelField.GROUP;
import static java.math.BigInteger.ONE;

import io.polyeval.multipoint.roots.panel.WordTile.Rows;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.batch.Scope;
import io.polyeval.simd.Grid;
import io.polyeval.support.Counts;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/**
 * Transforms one long row as a matrix, by the four steps of Bailey. With n = r breadth + i and k =
 * j + height m, the first pass sums over r for each i, and multiplies by factor after^j (before
 * root^j)^i. The second sums over i for each j, in place in the result. Thread-safe.
 */
final class TwoPasses implements RowPass {
  /** Words that are read from one row of the matrix at a time: four cache lines. */
  private static final int RUN_WORDS = 32;

  private final PanelField field;
  private final FourierSum sum;
  private final int height;
  private final int breadth;
  private final int heightBits;
  private final int breadthBits;
  private final int columns;
  private final ColumnPass first;
  private final ColumnPass second;

  /** The multipliers of the panel before the first, a column after the other. */
  private final long[] multipliers;

  /** What takes each row of them to the next panel's. */
  private final double[] steps;

  /** Takes a size of at least the square of a group. */
  TwoPasses(PanelField field, FourierSum sum) {
    this.field = field;
    this.sum = sum;
    heightBits = Integer.numberOfTrailingZeros(sum.size()) / 2;
    breadthBits = Integer.numberOfTrailingZeros(sum.size()) - heightBits;
    height = 1 << heightBits;
    breadth = 1 << breadthBits;
    columns =
        Math.max(GROUP, Math.min(Integer.highestOneBit(RUN_WORDS / field.width), height / 16));
    double[] twiddles = field.prepare(sum.twiddles(field, breadth));
    first = new ColumnPass(field, part(height, sum.power(sum.before(), breadth), ONE), twiddles);
    second = new ColumnPass(field, part(breadth, ONE, sum.power(sum.after(), height)), twiddles);
    multipliers = firstMultipliers();
    steps =
        field.prepare(
            field.reversedPowers(
                sum.power(sum.before(), columns), sum.power(sum.root(), columns), height));
  }

  private FourierSum part(int size, BigInteger before, BigInteger after) {
    BigInteger root = sum.power(sum.root(), sum.size() / size);
    return new FourierSum(sum.field(), size, root, before, after, ONE, false, true);
  }

  /** Column i is a geometric progression in j. */
  private long[] firstMultipliers() {
    List<WordArray> each = new ArrayList<>();
    for (int i = -columns; i < 0; i++) {
      BigInteger start = sum.factor().multiply(sum.power(sum.before(), i));
      each.add(field.powers(start, sum.after().multiply(sum.power(sum.root(), i)), height));
    }
    return sum.field().elements().concat(each).words();
  }

  @Override
  public void apply(long[] target, int to, long[] source, int from, int length) {
    int filled = Counts.ceilDiv(length, breadth);
    WordTile tile = new WordTile(field, columns);
    try (Scope scope = Scope.open()) {
      Grid panel = field.allocate(breadth, columns);
      if (length % breadth == 0) {
        firstPass(target, to, source, from, filled, panel, tile);
      } else {
        long[] padded = new long[filled * breadth * field.width];
        System.arraycopy(source, from * field.width, padded, 0, length * field.width);
        firstPass(target, to, padded, 0, filled, panel, tile);
      }
      secondPass(target, to, panel, tile);
    }
  }

  private void firstPass(
      long[] target, int to, long[] source, int from, int filled, Grid panel, WordTile tile) {
    Grid factors = field.allocate(height, columns);
    tile.loadColumns(new Rows(factors, height, heightBits), multipliers, i -> i * height, columns);
    for (int done = 0; done < breadth; done += columns) {
      int i = done;
      if (sum.reversedInput()) {
        Rows rows = new Rows(panel, height, heightBits);
        tile.loadColumns(rows, source, c -> from + reverse(i + c, breadthBits) * height, columns);
      } else {
        tile.loadRows(new Rows(panel, filled, 0), source, from + i, breadth);
      }
      first.run(panel, filled);
      field.scale(factors, height, steps);
      field.multiply(panel, factors, height);
      if (sum.reversedOutput()) {
        tile.storeRows(target, to + i, breadth, new Rows(panel, height, 0));
      } else {
        tile.storeColumns(
            target, c -> to + (i + c) * height, columns, new Rows(panel, height, heightBits));
      }
    }
  }

  private void secondPass(long[] target, int to, Grid panel, WordTile tile) {
    Rows inOrder = new Rows(panel, breadth, 0);
    for (int done = 0; done < height; done += columns) {
      int j = done;
      if (sum.reversedOutput()) {
        tile.loadColumns(inOrder, target, c -> to + (j + c) * breadth, columns);
        second.run(panel, breadth);
        tile.storeColumns(target, c -> to + (j + c) * breadth, columns, inOrder);
      } else {
        tile.loadRows(inOrder, target, to + j, height);
        second.run(panel, breadth);
        tile.storeRows(target, to + j, height, new Rows(panel, breadth, breadthBits));
      }
    }
  }
}
