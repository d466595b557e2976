package io.polyeval.factor.residue;

/** How interval polynomials are formed: by SCR, or by multiplying the differences out. */
public enum IntervalMethod {
  MULTIPOINT,
  CLASSIC
}
