/**
 * Matrices, vectors and polynomials at rest, with their norms and denominators. Read {@code
 * StoredMatrix} first.
 */
@Internal
package io.polyeval.matrix.storage;

import io.polyeval.support.Internal;
