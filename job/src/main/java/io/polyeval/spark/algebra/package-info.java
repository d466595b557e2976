/**
 * The jobs whose results are polynomials: {@code arith}, {@code factor} and {@code interpolate}.
 * Read {@code FactorJob} first.
 */
@Internal
package io.polyeval.spark.algebra;

import io.polyeval.support.Internal;
