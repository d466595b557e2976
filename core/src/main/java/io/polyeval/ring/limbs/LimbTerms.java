package io.polyeval.ring.limbs;

import io.polyeval.ring.WordArray;
import io.polyeval.simd.Grid;
import io.polyeval.simd.limbs.LimbKernels;
import org.jspecify.annotations.Nullable;

/**
 * Numbered slots of residues in the lanes, ready to be multiplied. The first k are the terms of a
 * sum whose weights all lanes share. Results are the plan's {@code sumRows}, not carried.
 */
abstract class LimbTerms {
  final LimbLayout layout;
  final int rows;
  final int sumRows;
  final int order;
  final int pitch;
  final Grid slots;

  /** The layout of the weights: a column for each. */
  final LimbLayout across;

  private LimbTerms(ResiduePlan plan, int count, int pitch) {
    layout = plan.layout();
    rows = plan.rows();
    sumRows = plan.sumRows();
    order = plan.order();
    across = layout.withColumns(order);
    this.pitch = pitch;
    slots = layout.zeros(Math.multiplyExact(count, pitch));
  }

  /** Makes room for so many slots in the current scope. */
  static LimbTerms of(ResiduePlan plan, int count) {
    return plan.transforms() ? new Transformed(plan, count) : new Plain(plan, count);
  }

  final Grid slot(int index) {
    return slots.from(index * pitch, 0);
  }

  /** Returns room for k weights. */
  final Grid allocateWeights() {
    return across.allocate(pitch);
  }

  /** Fills a slot from carried limbs. */
  abstract void set(int slot, Grid residues);

  /** Prepares the k values from this index on, with zeros past the last. */
  abstract void setWeights(Grid weights, WordArray values, int first);

  /** Sets the sums to the product of two slots. */
  abstract void multiply(Grid sums, int a, int b);

  /** Sets the sums to that of the weighted terms, plus any {@code previous} times a slot. */
  abstract void step(Grid sums, Grid weights, @Nullable Grid previous, int slot);

  /** Slots hold limbs, for the schoolbook. */
  private static final class Plain extends LimbTerms {
    private final WeightedSum sum;

    Plain(ResiduePlan plan, int count) {
      super(plan, count, plan.rows() + LimbKernels.MARGIN);
      WeightedSum.Builder builder = new WeightedSum.Builder(layout.width(), 2 * rows - 1);
      for (int i = 0; i < order; i++) {
        // With a point in each lane, the first term is 1.
        int used = i == 0 && !plan.spread() ? 1 : rows;
        for (int row = 0; row < rows; row++) {
          builder.add(i * pitch, used, row, row * across.width() + i);
        }
      }
      sum = builder.build();
    }

    @Override
    void set(int slot, Grid residues) {
      layout.copy(slot(slot), residues, rows);
    }

    @Override
    void setWeights(Grid weights, WordArray values, int first) {
      across.load(weights, rows, values, first, 1);
    }

    @Override
    void multiply(Grid sums, int a, int b) {
      layout.clear(sums, 0, sumRows);
      LimbLayout.KERNELS.multiplyAdd(sums, sumRows, slot(a), rows, slot(b), rows);
    }

    @Override
    void step(Grid sums, Grid weights, @Nullable Grid previous, int slot) {
      sum.apply(sums, slots, weights);
      layout.clear(sums, sum.rows(), sumRows);
      if (previous != null) {
        LimbLayout.KERNELS.multiplyAdd(sums, sumRows, previous, rows, slot(slot), rows);
      }
    }
  }

  /** Slots hold transforms, so a term costs time in proportion to its length. */
  private static final class Transformed extends LimbTerms {
    /** Keeps slots from lying whole pages apart, where they would share cache sets. */
    private static final int PADDING = 6;

    private final int size;
    private final LimbTransform transform;
    private final LimbTransform transformAcross;
    private final Grid work;

    Transformed(ResiduePlan plan, int count) {
      super(plan, count, plan.size() + PADDING);
      size = plan.size();
      transform = new LimbTransform(layout, size);
      transformAcross = new LimbTransform(across, size);
      work = layout.allocate(size);
    }

    @Override
    void set(int slot, Grid residues) {
      transform.forward(slot(slot), residues, rows);
    }

    @Override
    void setWeights(Grid weights, WordArray values, int first) {
      across.load(weights, rows, values, first, 1);
      transformAcross.forward(weights, weights, rows);
    }

    @Override
    void multiply(Grid sums, int a, int b) {
      transform.multiply(work, slot(a), slot(b));
      finish(sums);
    }

    @Override
    void step(Grid sums, Grid weights, @Nullable Grid previous, int slot) {
      if (previous == null) {
        layout.clear(work, 0, size);
      } else {
        transform.forward(work, previous, rows);
        transform.multiply(work, work, slot(slot));
      }
      transform.addSum(work, slots, pitch, weights, order);
      finish(sums);
    }

    private void finish(Grid sums) {
      layout.clear(sums, 0, sumRows);
      transform.addInverse(sums, sumRows, work);
    }
  }
}
