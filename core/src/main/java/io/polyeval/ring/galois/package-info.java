/**
 * Finite fields whose elements are integers: the arithmetic of an extension, between conversions.
 * Read {@code GaloisKind} first.
 */
@Internal
package io.polyeval.ring.galois;

import io.polyeval.support.Internal;
