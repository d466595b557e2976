/**
 * Modular arithmetic in plain integers, which shares nothing with the floating-point kernels and so
 * can check them. Read {@code PlainRing} first, then {@code Probe}.
 */
@Internal
package io.polyeval.ring.plain;

import io.polyeval.support.Internal;
