package io.polyeval.support;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;

/** Runs independent tasks, on this thread or on a cluster. */
public interface Workers {
  /** With fewer vectors than this for each task, exact work is dealt out by primes instead. */
  int MIN_VECTORS_PER_TASK = 24;

  /** Runs every task on the calling thread. */
  Workers LOCAL =
      new Workers() {
        @Override
        public int count() {
          return 1;
        }

        @Override
        public <S extends Serializable, T extends Serializable> List<T> map(
            S shared, int tasks, Task<S, T> task) {
          return IntStream.range(0, tasks).mapToObj(index -> task.run(shared, index)).toList();
        }
      };

  /** Returns the number of tasks that run at once. */
  int count();

  /** Returns the tasks' results in order. What is large belongs in {@code shared}. */
  <S extends Serializable, T extends Serializable> List<T> map(
      S shared, int tasks, Task<S, T> task);

  /** Returns where the share of a task starts when {@code total} items are dealt out evenly. */
  static int start(int total, int task, int tasks) {
    return (int) ((long) total * task / tasks);
  }

  /** The work of the task with a given number. */
  interface Task<S, T> extends Serializable {
    /** Returns the task's result. */
    T run(S shared, int index);
  }
}
