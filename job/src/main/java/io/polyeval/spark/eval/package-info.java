/** The job of {@code eval}; docs/scale.md describes it. Read {@code EvalJob} first. */
@Internal
package io.polyeval.spark.eval;

import io.polyeval.support.Internal;
