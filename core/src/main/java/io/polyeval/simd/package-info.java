/**
 * Whole-array kernels, each in a Vector API version and a scalar twin.
 *
 * <p>A residue modulo p &lt; 2^49 is an integer held in a double. It is <em>loose</em> when its
 * absolute value is at most 1.9p, and <em>tight</em> at p/2 + 1. Kernels take and leave loose
 * residues; twiddles and scale factors are tight. {@link io.polyeval.simd.Modulus#multiply} has the
 * bound from which the others follow; read it first. Vector kernels repeat those steps, and unroll
 * their loops, because the JIT needs them written out: {@code Lanes} says why.
 */
@Internal
package io.polyeval.simd;

import io.polyeval.support.Internal;
