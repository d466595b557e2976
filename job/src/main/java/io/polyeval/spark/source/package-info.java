/**
 * Points, coefficients and vectors as streams that tasks read in parts. Read {@code NumberStream}
 * first.
 */
@Internal
package io.polyeval.spark.source;

import io.polyeval.support.Internal;
