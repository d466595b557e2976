/**
 * The exact spectrum of a matrix, over the rationals or modulo a prime. Read {@link
 * io.polyeval.spectral.Eigenstructure} first: it finds eigenvalues, Jordan blocks, eigenvectors and
 * projectors. {@link io.polyeval.spectral.CharacteristicPolynomial} finds det(xI - A).
 */
package io.polyeval.spectral;
