/** Packed elements of (Z/2)[t]/(F), and polynomials of them. Read {@code PackedField} first. */
@Internal
package io.polyeval.ring.binary.field;

import io.polyeval.support.Internal;
