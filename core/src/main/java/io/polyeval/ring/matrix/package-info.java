/** The matrix arithmetic that a ring hands out. Read {@code MatrixRing} first. */
@Internal
package io.polyeval.ring.matrix;

import io.polyeval.support.Internal;
