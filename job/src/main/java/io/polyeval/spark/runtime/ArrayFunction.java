package io.polyeval.spark.runtime;

import io.polyeval.ring.Elements;
import java.io.Serializable;

/** A broadcast map from arrays of one length to arrays of another, for a caller's own tasks. */
public interface ArrayFunction extends Serializable {
  /** Returns the length of an array. */
  int size();

  /** Says why, for a message, as in "the matrix has 3 rows". */
  String sizeReason();

  /** Returns the length of a result. */
  int resultSize();

  /** Returns about how many arrays to pass at a time. */
  int block();

  /** Returns the checked results of arrays that stand one after the other. */
  Elements apply(Elements arrays);
}
