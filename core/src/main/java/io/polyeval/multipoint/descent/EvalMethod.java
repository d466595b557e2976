package io.polyeval.multipoint.descent;

/** How a block of points is evaluated: down a product tree in one of four ways, or without one. */
public enum EvalMethod {
  SCR,
  TRANSPOSED,
  MONTGOMERY,
  MOENCK,
  HORNER
}
