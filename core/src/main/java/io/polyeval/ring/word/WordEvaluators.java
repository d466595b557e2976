package io.polyeval.ring.word;

import io.polyeval.ring.kind.DirectEvaluator;
import io.polyeval.simd.Modulus;
import java.math.BigInteger;
import java.util.Optional;

/** Chooses the evaluator of a modulus by its length. */
public final class WordEvaluators {
  private WordEvaluators() {}

  /** Returns none for a modulus of several words, or a long even one. */
  public static Optional<DirectEvaluator> of(BigInteger modulus) {
    int bits = modulus.bitLength();
    if (bits <= Modulus.MAX_BITS) {
      return Optional.of(new ShortWordEvaluator(new Modulus(modulus.longValue())));
    }
    if (bits > Long.SIZE || !modulus.testBit(0)) {
      return Optional.empty();
    }
    return Optional.of(
        bits <= RoomyWordEvaluator.MAX_BITS
            ? new RoomyWordEvaluator(modulus)
            : new FullWordEvaluator(modulus));
  }
}
