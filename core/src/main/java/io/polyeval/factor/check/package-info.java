/** The proof of a factorisation: {@code FactorCheck}. */
@Internal
package io.polyeval.factor.check;

import io.polyeval.support.Internal;
