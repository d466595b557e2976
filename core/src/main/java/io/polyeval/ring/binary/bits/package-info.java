/** GF(2)[x] and linear maps over GF(2), on packed words. Read {@code BitPolynomials} first. */
@Internal
package io.polyeval.ring.binary.bits;

import io.polyeval.support.Internal;
