package io.polyeval.ring;

import java.io.Serializable;

/** Where coefficients, points and matrix entries live. Immutable, with value equality. */
public sealed interface Domain extends Serializable
    permits IntegersMod, Extension, GaloisField, Rationals, Doubles {

  /** Returns an empty builder that reduces what it is given into this domain. */
  Elements.Builder builder();

  /** Returns the given integers as elements of this domain. */
  default Elements elements(long... values) {
    Elements.Builder builder = builder();
    for (long value : values) {
      builder.add(value);
    }
    return builder.build();
  }
}
