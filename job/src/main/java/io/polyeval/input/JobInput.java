package io.polyeval.input;

import java.math.BigInteger;
import java.util.Optional;

/** What is known of an input before its ring is. */
public sealed interface JobInput permits TableInput, PolynomialInput {
  /** Returns the path as the user gave it, or the option that held the text. */
  String name();

  /** Returns the modulus that the start of the input states, as {@code Mod(3, 101)} does. */
  Optional<BigInteger> statedModulus();

  /** Tells whether {@code --raw} says how to read the input. */
  boolean isRaw();
}
