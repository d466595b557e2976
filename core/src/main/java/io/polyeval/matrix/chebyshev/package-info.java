/** Chebyshev series of a matrix of doubles. Read {@code MatrixClenshaw} first. */
@Internal
package io.polyeval.matrix.chebyshev;

import io.polyeval.support.Internal;
