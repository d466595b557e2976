/**
 * Factorisation over the integers: square-free parts, factors modulo a prime, Hensel lifting, and
 * van Hoeij's recombination. Read {@code IrreducibleFactors} first.
 */
@Internal
package io.polyeval.factor.integer;

import io.polyeval.support.Internal;
