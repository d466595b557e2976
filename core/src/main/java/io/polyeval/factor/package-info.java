/**
 * Factorisation modulo a prime and over the rationals. Polynomials come constant first and without
 * trailing zeros. {@link io.polyeval.factor.Factoring} is the entry.
 */
package io.polyeval.factor;
