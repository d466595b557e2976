/**
 * Polynomials that no one task holds, and the one transform and product on them. Read {@code
 * SpreadPolynomials} first.
 */
@Internal
package io.polyeval.spark.spread;

import io.polyeval.support.Internal;
