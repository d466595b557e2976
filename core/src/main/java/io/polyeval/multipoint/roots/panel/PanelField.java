package io.polyeval.multipoint.roots.panel;

import io.polyeval.multipoint.roots.panel.WordTile.Rows;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.batch.Batch;
import io.polyeval.ring.batch.Scope;
import io.polyeval.simd.Grid;
import io.polyeval.simd.Modulus;
import io.polyeval.simd.panel.GroupMoves;
import io.polyeval.simd.panel.LimbButterflies;
import io.polyeval.simd.panel.PairKernels;
import java.math.BigInteger;
import java.util.stream.Stream;

/**
 * The arithmetic of a prime field on panels. A panel is a {@link Grid} without gaps whose rows are
 * <em>groups</em> of residues; a group holds each of their limbs in turn. Thread-safe.
 */
abstract class PanelField {
  /** The residues in a group: two vectors. */
  static final int GROUP = GroupMoves.get().group();

  /**
   * An integer below 2^51 plus this has the bits of the double that is its sum with the rounder.
   */
  static final long BIAS = Double.doubleToRawLongBits(Modulus.ROUNDER);

  /** Doubles that fit the first-level cache; a longer panel is split depth first. */
  static final int CACHED = 4096;

  final IntegersMod field;

  /** The words of a residue. */
  final int width;

  /** The doubles of a residue. */
  final int limbs;

  PanelField(IntegersMod field, int limbs) {
    this.field = field;
    this.limbs = limbs;
    width = field.width();
  }

  /** Returns the fastest arithmetic for a prime of at most {@link LimbField#MAX_BITS} bits. */
  static PanelField of(IntegersMod field) {
    if (field.modulus().bitLength() <= Modulus.MAX_BITS) {
      return new DoubleField(field);
    }
    return PairKernels.get()
        .filter(kernels -> field.width() == 1)
        .<PanelField>map(kernels -> new PairField(field, kernels))
        .orElseGet(() -> new LimbField(field, LimbButterflies.get()));
  }

  /** Returns the fastest way through single rows, of at least the square of a group. */
  RowPass rowPass(FourierSum sum) {
    return new TwoPasses(this, sum);
  }

  /** Returns a panel of the current scope, with any contents. */
  final Grid allocate(int rows, int columns) {
    Grid memory = Batch.allocate(1, rows * limbs, columns).plane(0);
    return new Grid(memory.data, memory.offset, limbs * columns);
  }

  /** Returns first ratio^i for i below a power of two. */
  final WordArray powers(BigInteger first, BigInteger ratio, int count) {
    BigInteger p = field.modulus();
    IntegersMod.ResidueBuilder head = field.builder();
    Stream.iterate(first, term -> term.multiply(ratio).mod(p)).limit(GROUP).forEach(head::add);
    int groups = Math.max(1, count / GROUP);
    BigInteger stride = ratio.modPow(BigInteger.valueOf(GROUP), p);
    WordTile tile = new WordTile(this, GROUP);
    long[] words = new long[groups * GROUP * width];
    try (Scope scope = Scope.open()) {
      Grid panel = allocate(groups, GROUP);
      tile.loadRows(new Rows(panel, 1, 0), head.build().words(), 0, GROUP);
      for (int known = 1; known < groups; known *= 2, stride = stride.multiply(stride).mod(p)) {
        int length = known * panel.stride;
        System.arraycopy(panel.data, panel.offset, panel.data, panel.offset + length, length);
        Grid copy = new Grid(panel.data, panel.offset + length, length);
        scale(copy, 1, prepare(field.builder().add(stride).build()));
      }
      tile.storeRows(words, 0, GROUP, new Rows(panel, groups, 0));
    }
    return new WordArray(words, width).slice(0, count);
  }

  /** Returns those powers in bit-reversed order. */
  final WordArray reversedPowers(BigInteger first, BigInteger ratio, int count) {
    int bits = Integer.numberOfTrailingZeros(count);
    return powers(first, ratio, count).gather(count, i -> FourierSum.reverse(i, bits));
  }

  /** Returns factors in the form in which {@link #scale} and {@link #transform} take them. */
  abstract double[] prepare(WordArray factors);

  /** Converts consecutive residues to groups that begin at the given starts. */
  abstract void load(double[] data, int[] starts, WordTile tile, int groups);

  /** Converts the groups at the given starts to consecutive residues. */
  abstract void store(WordTile tile, double[] data, int[] starts, int groups);

  /** Multiplies each row by its factor. */
  abstract void scale(Grid panel, int rows, double[] factors);

  /** Multiplies entry by entry with a panel of the same shape, which has just been scaled. */
  abstract void multiply(Grid panel, Grid by, int rows);

  /**
   * Splits each of some blocks of {@code rows} rows into two or four, and returns into how many.
   * Block k is taken modulo z^rows - w[k]^2, as in {@code Butterflies}.
   *
   * @param done the stages that the residues have been through since they were loaded or multiplied
   */
  abstract int split(Grid panel, int rows, int blocks, int first, double[] w, int done);

  /** Turns the coefficients in each column of a block into values, in bit-reversed order. */
  final void transform(Grid panel, int rows, int block, double[] w) {
    transform(panel, rows, block, w, 0);
  }

  private void transform(Grid panel, int rows, int block, double[] w, int done) {
    for (int blocks = 1; blocks < rows; ) {
      int stages = done + Integer.numberOfTrailingZeros(blocks);
      blocks *= split(panel, rows / blocks, blocks, block * blocks, w, stages);
      if (rows * panel.stride > CACHED) {
        for (int part = 0; part < blocks; part++) {
          Grid rest = panel.from(rows / blocks * part, 0);
          int more = Integer.numberOfTrailingZeros(blocks);
          transform(rest, rows / blocks, block * blocks + part, w, done + more);
        }
        return;
      }
    }
  }
}
