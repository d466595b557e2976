package io.polyeval.multipoint.roots.panel;

import static io.polyeval.multipoint.roots.panel.FourierSum.reverse;
import static io.polyeval.multipoint.roots.panel.PanelField.GROUP;
import static java.math.BigInteger.ONE;

import io.polyeval.multipoint.roots.panel.WordTile.Rows;
import io.polyeval.ntt.Ntt;
import io.polyeval.ring.batch.Scope;
import io.polyeval.simd.Grid;
import io.polyeval.simd.elementwise.Kernels;
import io.polyeval.support.Counts;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Transforms one long row modulo a prime below 2^49 by an {@link Ntt}, on a copy in doubles. Under
 * such a prime the conversions cost as much as the butterflies, and {@link TwoPasses} would do them
 * twice. Thread-safe.
 */
final class WholeRowPass implements RowPass {
  /** The copy and the twiddles of a longer row would take more than 96 MB. */
  static final int MAX_SIZE = 1 << 23;

  /** Entries that are scaled at a time, in the first-level cache. */
  private static final int PIECE = 1 << 10;

  /**
   * Bit reversal goes by squares of this side, so that memory is read and written in runs of 1 KB.
   */
  private static final int SIDE_BITS = 7;

  /** More roots than a job takes. Past that the cache starts afresh. */
  private static final int CACHED = 64;

  /** The cosets of one set share their twiddles, which the collector takes if memory is short. */
  private static final Map<Key, Ntt> KNOWN = new ConcurrentHashMap<>();

  private record Key(long prime, long root) {}

  private final DoubleField field;
  private final FourierSum sum;
  private final Ntt ntt;
  private final int piece;
  private final int sideBits;
  private final int middleBits;
  private final @Nullable Factors before;
  private final @Nullable Factors after;

  /** Entry i of piece k has the factor within[i] across[k]. */
  private record Factors(double[] within, double[] across) {}

  /** Takes a size of at least the square of a group. */
  WholeRowPass(DoubleField field, FourierSum sum) {
    this.field = field;
    this.sum = sum;
    if (KNOWN.size() > CACHED) {
      KNOWN.clear();
    }
    ntt =
        KNOWN.computeIfAbsent(
            new Key(field.prime.value(), sum.root().longValueExact()),
            key -> new Ntt(field.prime, field.prime.reduce((double) key.root), sum.size()));
    int bits = Integer.numberOfTrailingZeros(sum.size());
    sideBits = Math.min(SIDE_BITS, bits / 2);
    middleBits = bits - 2 * sideBits;
    piece = Math.min(PIECE, sum.size());
    int pieces = sum.size() / piece;
    BigInteger ratio = sum.after();
    before =
        sum.before().equals(ONE)
            ? null
            : new Factors(
                field.prepare(field.powers(ONE, sum.before(), piece)),
                field.prepare(field.powers(ONE, sum.power(sum.before(), piece), pieces)));
    after =
        ratio.equals(ONE) && sum.factor().equals(ONE)
            ? null
            : new Factors(
                field.prepare(field.reversedPowers(ONE, sum.power(ratio, pieces), piece)),
                field.prepare(field.reversedPowers(sum.factor(), ratio, pieces)));
  }

  @Override
  public void apply(long[] target, int to, long[] source, int from, int length) {
    int rows = sum.size() / GROUP;
    int part = Math.max(GROUP, Counts.powerOfTwo(length));
    WordTile tile = new WordTile(field, GROUP);
    try (Scope scope = Scope.open()) {
      Grid row = field.allocate(rows, GROUP);
      if (sum.reversedInput()) {
        loadReversed(row, source, from, tile);
      } else {
        Kernels.get().fromWords(row, source, from, length);
        Arrays.fill(row.data, row.offset + length, row.offset + part, 0);
      }
      scale(row, part, before);
      for (int block = sum.size() / part - 1; block >= 0; block--) {
        if (block > 0) {
          System.arraycopy(row.data, row.offset, row.data, row.offset + block * part, part);
        }
        ntt.forward(row.data, row.offset + block * part, part, 1, block);
      }
      scale(row, sum.size(), after);
      if (sum.reversedOutput()) {
        tile.storeRows(target, to, GROUP, new Rows(row, rows, 0));
      } else {
        storeReversed(target, to, row, tile);
      }
    }
  }

  /** The positions with the same middle bits form a square, which reversal transposes. */
  private void loadReversed(Grid row, long[] source, int from, WordTile tile) {
    int side = 1 << sideBits;
    Grid square = field.allocate(side, side);
    for (int middle = 0; middle < 1 << middleBits; middle++) {
      tile.loadColumns(new Rows(square, side, 0), source, columnStarts(from, middle), side);
      for (int i = 0; i < side; i++) {
        int at = row.offset + start(i, reverse(middle, middleBits));
        System.arraycopy(square.data, square.offset + i * side, row.data, at, side);
      }
    }
  }

  private void storeReversed(long[] target, int to, Grid row, WordTile tile) {
    int side = 1 << sideBits;
    Grid square = field.allocate(side, side);
    for (int middle = 0; middle < 1 << middleBits; middle++) {
      for (int i = 0; i < side; i++) {
        int at = row.offset + start(i, reverse(middle, middleBits));
        System.arraycopy(row.data, at, square.data, square.offset + i * side, side);
      }
      tile.storeColumns(target, columnStarts(to, middle), side, new Rows(square, side, 0));
    }
  }

  private IntUnaryOperator columnStarts(int first, int middle) {
    return column -> first + start(column, middle);
  }

  /** Returns the first position with these middle bits, whose top bits are a number reversed. */
  private int start(int number, int middle) {
    return ((reverse(number, sideBits) << middleBits) + middle) << sideBits;
  }

  private void scale(Grid row, int length, @Nullable Factors factors) {
    for (int done = 0; factors != null && done < length; done += piece) {
      Grid some = row.from(0, done);
      int run = Math.min(piece, length);
      Kernels.get().multiply(some, some, new Grid(factors.within, 0, 0), 1, run, field.prime);
      Kernels.get().scale(some, some, factors.across[done / piece], 1, run, field.prime);
    }
  }
}
