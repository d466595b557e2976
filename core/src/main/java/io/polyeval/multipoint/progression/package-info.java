/**
 * Points given by a rule, and the convolutions that evaluate at them without a tree. Read {@code
 * PointRule} first.
 */
@Internal
package io.polyeval.multipoint.progression;

import io.polyeval.support.Internal;
