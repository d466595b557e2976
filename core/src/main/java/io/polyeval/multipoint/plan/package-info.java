/**
 * The choice of a method and a block size, by estimated time and memory. Read {@code EvalPlanner}
 * first.
 */
@Internal
package io.polyeval.multipoint.plan;

import io.polyeval.support.Internal;
