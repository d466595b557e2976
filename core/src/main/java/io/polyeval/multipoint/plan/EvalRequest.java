package io.polyeval.multipoint.plan;

import io.polyeval.multipoint.descent.EvalMethod;
import java.io.Serializable;
import java.util.List;

/**
 * What a planner may choose from.
 *
 * @param blockSize a power of two, or 0 to leave it open
 */
public record EvalRequest(List<EvalMethod> methods, int blockSize, long memoryBytes)
    implements Serializable {
  /** The transposed algorithm is the cheapest of the trees at every size that the model covers. */
  public static final List<EvalMethod> FASTEST = List.of(EvalMethod.HORNER, EvalMethod.TRANSPOSED);

  /** Leaves every choice open, within half of the heap. */
  public static EvalRequest open() {
    return new EvalRequest(FASTEST, 0, Runtime.getRuntime().maxMemory() / 2);
  }

  /** Tells whether one method is named. */
  public boolean namesMethod() {
    return methods.size() == 1;
  }

  boolean isOpen() {
    return !namesMethod() && blockSize == 0;
  }
}
