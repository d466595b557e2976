/**
 * Polynomials in any number of variables, under several moduli in one pass. Read {@code Operation}
 * first.
 */
@Internal
package io.polyeval.poly.multivariate;

import io.polyeval.support.Internal;
