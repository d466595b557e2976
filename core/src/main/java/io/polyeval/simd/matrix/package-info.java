/** Dense and sparse floating-point matrix products. Read {@code MatrixProduct} first. */
@Internal
package io.polyeval.simd.matrix;

import io.polyeval.support.Internal;
