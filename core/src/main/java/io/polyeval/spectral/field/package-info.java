/** Linear algebra modulo a prime. Read {@code CyclicDecomposition} first. */
@Internal
package io.polyeval.spectral.field;

import io.polyeval.support.Internal;
