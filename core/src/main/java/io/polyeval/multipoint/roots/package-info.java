/**
 * Roots of unity and their cosets as a set of points: how the root is chosen, the transforms
 * between coefficients and values, and their check. Read {@code RootSet} first.
 */
@Internal
package io.polyeval.multipoint.roots;

import io.polyeval.support.Internal;
