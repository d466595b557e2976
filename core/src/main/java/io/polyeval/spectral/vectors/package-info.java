/**
 * Eigenvectors and projectors. Read {@code BlockVectors} first, and then {@code FieldEigenvectors}.
 */
@Internal
package io.polyeval.spectral.vectors;

import io.polyeval.support.Internal;
