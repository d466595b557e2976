/** The ways in which a polynomial reaches the blocks of points. Read {@code EvalRoute} first. */
@Internal
package io.polyeval.spark.eval.route;

import io.polyeval.support.Internal;
