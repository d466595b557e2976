package io.polyeval.matrix.plan;

/** How g(A) is applied: by split Horner, by Horner's rule, or as one matrix. */
public enum MatrixMethod {
  SPLIT,
  HORNER,
  EXPLICIT
}
