/** Minimal polynomials of matrices and vectors. Read {@code AnnihilatorSearch} first. */
@Internal
package io.polyeval.matrix.minpoly;

import io.polyeval.support.Internal;
