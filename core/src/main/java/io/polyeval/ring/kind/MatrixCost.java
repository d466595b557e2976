package io.polyeval.ring.kind;

import io.polyeval.ring.matrix.MatrixRing;

/**
 * What an entry costs in a {@link MatrixRing}; for exact numbers, under each of their primes.
 *
 * @param planes the doubles that hold it
 * @param passes the floating-point products in one product
 */
public record MatrixCost(int planes, int passes) {}
