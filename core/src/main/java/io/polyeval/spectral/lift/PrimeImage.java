package io.polyeval.spectral.lift;

import io.polyeval.ring.WordArray;
import java.io.Serializable;
import java.util.List;

/**
 * A result modulo one prime.
 *
 * @param choices the pivots and vectors that were picked on the way; all lucky primes agree on them
 * @param pieces the numbers, in runs whose denominators have much in common
 */
public record PrimeImage(List<Integer> choices, List<WordArray> pieces) implements Serializable {}
