/**
 * The values of polynomials at random points, with which their identities are checked. Read {@code
 * Fingerprints} first.
 */
@Internal
package io.polyeval.poly.check;

import io.polyeval.support.Internal;
