/** The speed of single kernels, of passes under many moduli, and of the readers. */
@NullMarked
package io.polyeval.bench.kernel;

import org.jspecify.annotations.NullMarked;
