package io.polyeval.input.table;

import io.polyeval.ring.Elements;
import java.util.List;

/** Streams a {@link TableSplit} in blocks. Not thread-safe. */
public interface BlockReader extends AutoCloseable {
  /**
   * Returns the next {@code max} numbers of a list, or rows of a table, once for each domain. There
   * are fewer only at the end, and then none.
   */
  List<Elements> next(int max);

  @Override
  void close();
}
