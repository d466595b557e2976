/** Evaluation and interpolation of integers and fractions. Read {@code ExactEngine} first. */
@Internal
package io.polyeval.multipoint.exact;

import io.polyeval.support.Internal;
