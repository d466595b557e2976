/**
 * Butterflies modulo primes that are too long for one double. They work on <em>groups</em>: two
 * vectors of residues, stored limb after limb. Read {@code PairKernels} first.
 */
@Internal
package io.polyeval.simd.panel;

import io.polyeval.support.Internal;
