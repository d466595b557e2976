/**
 * Products, powers and compositions modulo the polynomial in hand. Read {@code ResidueAlgebra}
 * first.
 */
@Internal
package io.polyeval.factor.residue;

import io.polyeval.support.Internal;
