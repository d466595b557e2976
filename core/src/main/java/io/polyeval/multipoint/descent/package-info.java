/**
 * The ways from a polynomial to its values at a block of points: down a tree, or by Horner's rule.
 * Read {@code TreeEvaluation} first.
 */
@Internal
package io.polyeval.multipoint.descent;

import io.polyeval.support.Internal;
