package io.polyeval.multipoint.plan;

import io.polyeval.multipoint.descent.BlockShape;
import io.polyeval.multipoint.descent.EvalMethod;
import io.polyeval.multipoint.progression.PointRule;
import io.polyeval.multipoint.progression.Shortcut;
import io.polyeval.multipoint.tree.ProductTree;
import io.polyeval.support.Counts;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** Finds the cheapest way over a finite ring that fits the memory, or else the smallest. */
public record EvalPlanner(EvalCostModel costs, EvalRequest request) {
  /** Smaller trees never beat Horner's rule. */
  private static final int MIN_BLOCK = 4;

  /** Leaves room for the doubled transform, and for arrays of several planes. */
  private static final int MAX_BLOCK = 1 << 26;

  /** Doubles in a level up to which blocks share the lanes; past it the caches matter more. */
  private static final int GROUP_DOUBLES = 1 << 19;

  /** A range needs the tree for the first n values of a call, so calls are this many times n. */
  private static final int RANGE_CALL = 32;

  /** Shorter transforms spend their time on calls. */
  private static final int MIN_SHORTCUT = 1 << 12;

  /** On less work than this, no tree saves the 10 microseconds that it takes to weigh them all. */
  private static final double MIN_WEIGHED_NANOS = 60_000;

  /** Plans for about this many points. */
  public Schedule schedule(long points) {
    long some = Math.max(1, points);
    BlockShape shape = shape(some);
    int call = Math.max(shape.group(), Counts.powerOfTwo(Schedule.CALL_WORDS / words()));
    long bytes = costs.bytes(shape) + Schedule.held(call, words());
    double nanos = costs.nanos(shape, some, request.isOpen()) / some;
    return new Schedule(request, shape, 0, call, bytes, nanos);
  }

  /** Returns the words of a point and its values. */
  private long words() {
    return (1L + costs.polynomials()) * costs.kind().width();
  }

  /** Returns the shape of the blocks for at least one point. */
  public BlockShape shape(long points) {
    if (request.methods().contains(EvalMethod.HORNER)) {
      BlockShape horner = costs.hornerShape();
      if (fits(horner) && costs.nanos(horner, points, request.isOpen()) <= MIN_WEIGHED_NANOS) {
        return horner;
      }
    }
    List<BlockShape> candidates = new ArrayList<>();
    int widest = Counts.powerOfTwo(Math.min(points, MAX_BLOCK));
    int most =
        Math.min(widest, Counts.powerOfTwo(Math.min(Math.max(2, costs.length()), MAX_BLOCK)));
    boolean free = request.blockSize() == 0;
    int from = free ? Math.min(MIN_BLOCK, most) : Math.min(request.blockSize(), widest);
    for (EvalMethod method : request.methods()) {
      if (method == EvalMethod.HORNER) {
        candidates.add(costs.hornerShape());
        continue;
      }
      for (int block = from; block <= (free ? most : from); block *= 2) {
        int group = group(block, widest);
        candidates.add(new BlockShape(method, block, group, true));
        candidates.add(new BlockShape(method, block, group, false));
        candidates.add(new BlockShape(method, block, block, false));
      }
    }
    BlockShape best = null;
    double least = 0;
    for (BlockShape shape : candidates) {
      double nanos = costs.nanos(shape, points, request.isOpen());
      if ((best == null || nanos < least) && fits(shape)) {
        best = shape;
        least = nanos;
      }
    }
    return best != null
        ? best
        : Collections.min(candidates, Comparator.comparingLong(costs::bytes));
  }

  private boolean fits(BlockShape shape) {
    return costs.bytes(shape) <= request.memoryBytes();
  }

  private int group(int block, int widest) {
    int doubles = costs.doubles(block);
    int cached = Math.max(1, Integer.highestOneBit(GROUP_DOUBLES / doubles));
    int wanted =
        Math.max(
            ProductTree.MIN_ROOTS * block, ProductTree.run(ProductTree.SMALL_SUBTREE, doubles));
    return Math.max(block, Math.min(widest, Math.min(wanted, cached)));
  }

  /** Returns a schedule without a tree, where that is possible and cheaper than the one given. */
  public Schedule withShortcut(Schedule tree, PointRule rule, long points) {
    if (!request.isOpen() || costs.length() == 0 || costs.length() > MAX_BLOCK / 4) {
      return tree;
    }
    Schedule best = tree;
    int least = Math.max(MIN_SHORTCUT, Counts.powerOfTwo(costs.length() + 1));
    for (int size = least;
        size <= 4 * least && Shortcut.exists(costs.kind(), rule, size);
        size *= 2) {
      Schedule next = shortcut(tree, Shortcut.seeds(rule, (int) costs.length()), points, size);
      if (next.bytesPerTask() <= request.memoryBytes()
          && next.nanosPerPoint() < best.nanosPerPoint()) {
        best = next;
      }
    }
    return best;
  }

  private Schedule shortcut(Schedule tree, long seeds, long points, int size) {
    long working = (long) size * costs.doubles(size) * Double.BYTES * (16 + costs.polynomials());
    working += seeds == 0 ? 0 : tree.bytesPerTask();
    long step = size - costs.length();
    long wanted = Math.max(Schedule.CALL_WORDS / words(), RANGE_CALL * seeds);
    long affordable = (request.memoryBytes() - working) / Schedule.held(1, words());
    long steps = Math.max(1, Math.min(Math.min(wanted, affordable), MAX_BLOCK) / step);
    int call = (int) (seeds + steps * step);
    double taken = Math.max(1, Math.min(points, call));
    double convolutions =
        Math.ceil(Math.max(0, taken - seeds) / step) + 4 * taken / Math.max(1, points);
    double nanos = (seeds * tree.nanosPerPoint() + convolutions * costs.convolution(size)) / taken;
    long bytes = working + Schedule.held(call, words());
    return new Schedule(request, tree.shape(), size, call, bytes, nanos);
  }
}
