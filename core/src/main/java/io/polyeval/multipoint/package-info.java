/**
 * Evaluation of polynomials at many points, and interpolation. Read {@link
 * io.polyeval.multipoint.Evaluator} first.
 */
package io.polyeval.multipoint;
