/**
 * Evaluation, interpolation and extension on roots of unity that no one machine holds. Read {@code
 * LongTransformJob} first.
 */
@Internal
package io.polyeval.spark.eval.roots;

import io.polyeval.support.Internal;
