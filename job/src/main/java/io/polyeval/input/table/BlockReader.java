package io.polyeval.input.table;

import io.polyeval.input.fault.BadValueException;
import io.polyeval.input.fault.InputException;
import io.polyeval.input.fault.InputLimits;
import io.polyeval.ring.Elements;
import java.util.ArrayList;
import java.util.List;

/** Streams a {@link TableSplit} in blocks. Not thread-safe. */
public interface BlockReader extends AutoCloseable {
  /**
   * Returns the next {@code max} numbers of a list, or rows of a table, once for each domain. There
   * are fewer only at the end, and then none.
   */
  List<Elements> next(int max);

  /** Reads all that is left of the named input in the first domain, so many rows at a time. */
  default Elements rest(String name, int step) {
    Elements start = next(step).get(0);
    List<Elements> rest = new ArrayList<>();
    long bytes = 0;
    for (Elements block = start; block.size() > 0; rest.add(block)) {
      bytes += block.bytes();
      try {
        InputLimits.requireHeap((double) bytes, "the input");
        if (bytes / Long.BYTES > InputLimits.MAX_DEGREE) {
          throw InputLimits.exceeded("the number of words to hold at once", InputLimits.MAX_DEGREE);
        }
      } catch (BadValueException e) {
        throw new InputException(name, 0, e.reason());
      }
      block = next(step).get(0);
    }
    return start.concat(rest);
  }

  @Override
  void close();
}
