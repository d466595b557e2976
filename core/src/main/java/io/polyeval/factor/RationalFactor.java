package io.polyeval.factor;

import io.polyeval.ring.FractionArray;

/**
 * A line of a factorisation over the rationals.
 *
 * @param degree that of the polynomial; 0 for the constant
 * @param multiplicity the power to which the polynomial divides the input
 * @param polynomial constant first. Unless it is the constant, it is irreducible, and has integer
 *     coefficients with no common divisor, of which the leading one is positive
 */
public record RationalFactor(int degree, int multiplicity, FractionArray polynomial) {}
