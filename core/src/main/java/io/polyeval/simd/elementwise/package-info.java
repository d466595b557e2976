/**
 * Entry-by-entry arithmetic on rows of residues, and conversions from and to words. Read {@code
 * Kernels} first.
 */
@Internal
package io.polyeval.simd.elementwise;

import io.polyeval.support.Internal;
