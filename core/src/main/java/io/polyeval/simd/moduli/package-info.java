/** Arithmetic with a different modulus in each lane. Read {@code LaneKernels} first. */
@Internal
package io.polyeval.simd.moduli;

import io.polyeval.support.Internal;
