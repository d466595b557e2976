package io.polyeval.ring.word;

import io.polyeval.ring.kind.DirectEvaluator;
import io.polyeval.simd.Modulus;
import java.math.BigInteger;
import java.util.Optional;

/** Chooses the evaluator of a modulus by its length. */
public final class WordEvaluators {
  private WordEvaluators() {}

  /** Returns none for a modulus of several words. */
  public static Optional<DirectEvaluator> of(BigInteger modulus) {
    int bits = modulus.bitLength();
    if (bits > Long.SIZE) {
      return Optional.empty();
    }
    long word = modulus.longValue();
    DirectEvaluator acrossPoints =
        bits <= Modulus.MAX_BITS
            ? new ShortWordEvaluator(new Modulus(word))
            : new LongWordEvaluator(word);
    return Optional.of(new EitherWayEvaluator(word, acrossPoints));
  }
}
