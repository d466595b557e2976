package io.polyeval.spectral.work;

import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.plain.CheckRandom;
import io.polyeval.ring.plain.SparePrimes;
import io.polyeval.support.Workers;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * What a computation may use.
 *
 * @param memoryBytes the heap of the calling thread
 * @param taskBytes the heap of a task on a worker
 * @param workersForSeconds the workers that suit so many seconds of one core
 * @param scouts the primes under which exact work learns ranks; tests give unlucky ones
 */
public record Labour(
    long memoryBytes,
    long taskBytes,
    DoubleFunction<Workers> workersForSeconds,
    Supplier<IntegersMod> scouts) {
  /** An item with this many times a worker's even share would keep the others waiting. */
  private static final double LARGE_SHARE = 1.5;

  /** The work on one item. It captures nothing large: that belongs in the item. */
  public interface Chore<I, R> extends Serializable {
    R run(I item, Labour labour);
  }

  /** Works on the calling thread. */
  public static Labour local(long memoryBytes) {
    return on(memoryBytes, memoryBytes, seconds -> Workers.LOCAL);
  }

  /** Scouts under random spare primes. */
  public static Labour on(
      long memoryBytes, long taskBytes, DoubleFunction<Workers> workersForSeconds) {
    return new Labour(
        memoryBytes,
        taskBytes,
        workersForSeconds,
        () -> SparePrimes.draw(new CheckRandom(new SplittableRandom())));
  }

  public Workers workers(double seconds) {
    return workersForSeconds.apply(seconds);
  }

  /** Throws {@link OutOfRoomException} unless so many bytes fit. */
  public void require(String what, double bytes) {
    if (bytes > (double) memoryBytes) {
      throw new OutOfRoomException(what, (long) bytes, memoryBytes);
    }
  }

  /** As {@link #deal}, but a large item stays here, and spreads its own work over all workers. */
  public <I, R> List<R> share(List<I> items, ToDoubleFunction<I> seconds, Chore<I, R> chore) {
    double total = items.stream().mapToDouble(seconds).sum();
    double even = total / workers(total).count();
    boolean[] large = new boolean[items.size()];
    List<I> small = new ArrayList<>();
    for (int i = 0; i < large.length; i++) {
      double own = seconds.applyAsDouble(items.get(i));
      large[i] = own > LARGE_SHARE * even && workers(own).count() > 1;
      if (!large[i]) {
        small.add(items.get(i));
      }
    }
    var dealt = deal(small, seconds, chore).iterator();
    return IntStream.range(0, large.length)
        .mapToObj(i -> large[i] ? chore.run(items.get(i), this) : dealt.next())
        .toList();
  }

  /** Returns the result for each item, in order. Items and results must be serializable. */
  public <I, R> List<R> deal(List<I> items, ToDoubleFunction<I> seconds, Chore<I, R> chore) {
    double[] costs = items.stream().mapToDouble(seconds).toArray();
    Workers workers = workers(items.stream().mapToDouble(seconds).sum());
    int tasks = Math.min(items.size(), workers.count());
    if (tasks <= 1) {
      return items.stream().map(item -> chore.run(item, this)).toList();
    }
    List<List<Integer>> hands = hands(costs, tasks);
    ArrayList<List<I>> shared = new ArrayList<>();
    hands.forEach(hand -> shared.add(hand.stream().map(items::get).toList()));
    long bytes = taskBytes;
    List<ArrayList<R>> found =
        workers.map(
            shared,
            tasks,
            (all, task) ->
                new ArrayList<>(
                    all.get(task).stream().map(item -> chore.run(item, local(bytes))).toList()));
    List<R> results = new ArrayList<>(Collections.nCopies(items.size(), null));
    for (int task = 0; task < tasks; task++) {
      for (int i = 0; i < hands.get(task).size(); i++) {
        results.set(hands.get(task).get(i), found.get(task).get(i));
      }
    }
    return results;
  }

  /** Gives each item, the dearest first, to the task that has the least so far. */
  private static List<List<Integer>> hands(double[] costs, int tasks) {
    double[] loads = new double[tasks];
    List<List<Integer>> hands = new ArrayList<>();
    PriorityQueue<Integer> idle = new PriorityQueue<>(Comparator.comparingDouble(t -> loads[t]));
    for (int task = 0; task < tasks; task++) {
      hands.add(new ArrayList<>());
      idle.add(task);
    }
    IntStream.range(0, costs.length)
        .boxed()
        .sorted(Comparator.comparingDouble(item -> -costs[item]))
        .forEachOrdered(
            item -> {
              int task = idle.remove();
              hands.get(task).add(item);
              loads[task] += costs[item];
              idle.add(task);
            });
    return hands;
  }
}
