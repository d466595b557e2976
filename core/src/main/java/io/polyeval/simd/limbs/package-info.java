/**
 * Kernels for long integers side by side: a number is a column of limbs in doubles, low limb first,
 * and a grid's stride is its number of columns, a multiple of the lanes. Read {@code LimbKernels}
 * first; {@code ComplexKernels} has the steps of the floating-point transform.
 */
@Internal
package io.polyeval.simd.limbs;

import io.polyeval.support.Internal;
