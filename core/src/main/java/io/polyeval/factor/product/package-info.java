/** The transforms behind products modulo a polynomial. Read {@code Convolutions} first. */
@Internal
package io.polyeval.factor.product;

import io.polyeval.support.Internal;
