/** The butterflies of number-theoretic transforms. Read {@code Butterflies} first. */
@Internal
package io.polyeval.simd.transform;

import io.polyeval.support.Internal;
