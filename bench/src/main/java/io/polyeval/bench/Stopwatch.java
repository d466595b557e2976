package io.polyeval.bench;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Times every benchmark: the best run within a budget counts, after a warm-up that does not. */
public final class Stopwatch {
  private static final double WARM_UP = Double.parseDouble(System.getProperty("bench.warmUp", "3"));
  private static final double BUDGET = Double.parseDouble(System.getProperty("bench.budget", "2"));

  /** Quicker work is repeated in batches, so that reading the clock costs nothing. */
  private static final double MIN_BATCH_SECONDS = 1e-4;

  /** Rivals take turns, so that neither a slow moment nor a first touch of memory decides. */
  private static final int TURNS = 2;

  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

  /** Results go here, so that the JIT cannot drop them. */
  private static final Object[] KEPT = new Object[1];

  /** The seconds and allocated bytes of the best run, and its result. */
  public record Lap<T>(double seconds, long bytes, T result) {
    Lap<T> orFaster(Lap<T> other) {
      return other.seconds < seconds ? other : this;
    }
  }

  private Stopwatch() {}

  /** Warms the work up and times it. */
  public static <T> Lap<T> time(Supplier<T> work) {
    return race(List.of(work), true).get(0);
  }

  /** Gives each of the rivals the budget, and the warm-up if asked. */
  public static <T> List<Lap<T>> race(List<Supplier<T>> rivals, boolean warmUp) {
    if (warmUp && WARM_UP > 0) {
      rivals.forEach(work -> best(work, WARM_UP));
    }
    int turns = Math.min(TURNS, rivals.size());
    List<Lap<T>> laps = new ArrayList<>();
    rivals.forEach(work -> laps.add(best(work, BUDGET / turns)));
    for (int turn = rivals.size(); turn < turns * rivals.size(); turn++) {
      int i = turn % rivals.size();
      laps.set(i, laps.get(i).orFaster(best(rivals.get(i), BUDGET / turns)));
    }
    return laps;
  }

  /** Repeats the work until the seconds are spent, and at least once. */
  private static <T> Lap<T> best(Supplier<T> work, double seconds) {
    long end = System.nanoTime() + (long) (seconds * 1e9);
    Lap<T> best = batch(work, 1);
    for (int calls = 1; System.nanoTime() - end < 0; ) {
      calls *= calls * best.seconds < MIN_BATCH_SECONDS ? 2 : 1;
      best = best.orFaster(batch(work, calls));
    }
    return best;
  }

  private static <T> Lap<T> batch(Supplier<T> work, int calls) {
    long before = THREADS.getCurrentThreadAllocatedBytes();
    long start = System.nanoTime();
    for (int i = 1; i < calls; i++) {
      KEPT[0] = work.get();
    }
    T result = work.get();
    double seconds = Math.max(1, System.nanoTime() - start) / 1e9;
    long bytes = THREADS.getCurrentThreadAllocatedBytes() - before;
    return new Lap<>(seconds / calls, bytes / calls, result);
  }
}
