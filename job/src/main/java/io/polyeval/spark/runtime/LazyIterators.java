package io.polyeval.spark.runtime;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.function.Function;
import java.util.function.ToIntFunction;

/** Lazy views. A stream's iterator would compute all that one element flat-maps to at once. */
public final class LazyIterators {
  private LazyIterators() {}

  public static <A, B> Iterator<B> map(Iterator<A> source, Function<A, B> function) {
    return flatMap(source, each -> List.of(function.apply(each)));
  }

  /** Returns lists of {@code size} elements; the last may be shorter. */
  public static <T> Iterator<List<T>> batches(Iterator<T> source, int size) {
    return batches(source, size, each -> 1);
  }

  /** Returns the shortest lists whose weights add up to {@code size}; the last may be lighter. */
  public static <T> Iterator<List<T>> batches(
      Iterator<T> source, long size, ToIntFunction<T> weight) {
    return map(
        source,
        first -> {
          List<T> batch = new ArrayList<>();
          batch.add(first);
          for (long total = weight.applyAsInt(first); total < size && source.hasNext(); ) {
            T next = source.next();
            batch.add(next);
            total += weight.applyAsInt(next);
          }
          return batch;
        });
  }

  public static <A, B> Iterator<B> flatMap(Iterator<A> source, Function<A, List<B>> function) {
    return new Iterator<>() {
      private Iterator<B> current = Collections.emptyIterator();

      @Override
      public boolean hasNext() {
        while (!current.hasNext() && source.hasNext()) {
          current = Collections.emptyIterator(); // lets go of a block before the next is made
          current = function.apply(source.next()).iterator();
        }
        return current.hasNext();
      }

      @Override
      public B next() {
        if (!hasNext()) {
          throw new NoSuchElementException();
        }
        return current.next();
      }
    };
  }
}
