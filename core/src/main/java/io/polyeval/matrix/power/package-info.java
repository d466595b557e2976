/**
 * Turns g(A), for a g of few terms and any degree, into a polynomial of low degree in a matrix.
 * Read {@code PowerPlan} first.
 */
@Internal
package io.polyeval.matrix.power;

import io.polyeval.support.Internal;
