/** The choice of a way to apply g(A), and its preparation. Read {@code MatrixCostModel} first. */
@Internal
package io.polyeval.matrix.plan;

import io.polyeval.support.Internal;
