/** The jobs of {@code charpoly} and {@code eigen}. Read {@code SpectralJob} first. */
@Internal
package io.polyeval.spark.spectral;

import io.polyeval.support.Internal;
