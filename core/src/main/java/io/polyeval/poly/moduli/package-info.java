/** Coefficients that carry a residue under each of several moduli. Read {@code Moduli} first. */
@Internal
package io.polyeval.poly.moduli;

import io.polyeval.support.Internal;
