package io.polyeval.spark.eval.staged;

import io.polyeval.input.Samples;
import io.polyeval.input.fault.InputException;
import io.polyeval.ring.Domain;
import io.polyeval.spark.source.CountedStream;
import java.util.function.LongFunction;

/**
 * Points and as many values, for tasks to read.
 *
 * @param places where the sample of a row, counted from 0, stands in the input
 */
public record SampleStreams(
    Domain domain, CountedStream x, CountedStream y, LongFunction<String> places) {
  /** Returns the refusal of two samples, by their rows in any order. */
  InputException refusal(long one, long other, String cause) {
    return Samples.refusal(
        places.apply(Math.min(one, other)), places.apply(Math.max(one, other)), cause);
  }
}
