package io.polyeval.input;

import io.polyeval.ring.Elements;
import java.util.function.IntFunction;

/** Points with their values, and where each pair stands in the input. */
public final class Samples {
  private final Elements points;
  private final Elements values;
  private final IntFunction<String> places;

  Samples(Elements points, Elements values, IntFunction<String> places) {
    this.points = points;
    this.values = values;
    this.places = places;
  }

  /** Returns the points. */
  public Elements x() {
    return points;
  }

  /** Returns the values. */
  public Elements y() {
    return values;
  }

  /** Returns FILE:LINE of a sample, from 0. It reads the input again, so it is for messages. */
  public String place(int index) {
    return places.apply(index);
  }
}
