/**
 * Products, reciprocals and division of dense polynomials, on batches of any finite ring. Read
 * {@code DensePolynomials} first.
 */
@Internal
package io.polyeval.poly.dense;

import io.polyeval.support.Internal;
