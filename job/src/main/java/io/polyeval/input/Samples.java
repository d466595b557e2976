package io.polyeval.input;

import io.polyeval.input.fault.InputException;
import io.polyeval.ring.Elements;
import java.util.function.IntFunction;

/** Points x with their values y, and where each pair stands in the input. */
public record Samples(Elements x, Elements y, IntFunction<String> places) {
  /** Returns FILE:LINE of a sample, from 0. It reads the input again, so it is for messages. */
  public String place(int index) {
    return places.apply(index);
  }

  /** Returns the refusal of the samples at two places, which rule out one polynomial. */
  public static InputException refusal(String earlier, String later, String cause) {
    return new InputException(
        later + ": " + cause + "; remove this sample or the one at " + earlier);
  }
}
