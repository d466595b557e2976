/**
 * Polynomials that no one task holds. Read {@code SpreadPolynomials} first. {@code SpreadTransform}
 * multiplies them under any modulus, {@code SpreadFourier} takes them to roots of unity and back,
 * and {@code SealedSequence} brings a result through its check and into order.
 */
@Internal
package io.polyeval.spark.spread;

import io.polyeval.support.Internal;
