/** The jobs of {@code matrix} and {@code minpoly}. Read {@code MatrixJob} first. */
@Internal
package io.polyeval.spark.matrix;

import io.polyeval.support.Internal;
