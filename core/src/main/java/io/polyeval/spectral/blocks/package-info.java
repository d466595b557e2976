/**
 * The diagonal blocks of a matrix, their characteristic polynomials, and the sizes of Jordan
 * blocks. Read {@code JordanStructure} first.
 */
@Internal
package io.polyeval.spectral.blocks;

import io.polyeval.support.Internal;
