/**
 * Modular arithmetic in plain integers, which shares nothing with the floating-point kernels and so
 * can check them. Read {@link io.polyeval.ring.plain.PlainRing} first, then {@link
 * io.polyeval.ring.plain.Probe}.
 */
package io.polyeval.ring.plain;
