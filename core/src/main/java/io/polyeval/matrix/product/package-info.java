/** Products of a loaded matrix with blocks of vectors. Read {@code MatrixOperator} first. */
@Internal
package io.polyeval.matrix.product;

import io.polyeval.support.Internal;
