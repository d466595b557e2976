/**
 * Arithmetic modulo one polynomial, and greatest common divisors. Read {@code QuotientRing} first.
 */
@Internal
package io.polyeval.poly.quotient;

import io.polyeval.support.Internal;
