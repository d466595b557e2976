/**
 * The tree whose upper levels are Spark stages. Read {@code StagedEvaluation} first, and then
 * {@code StagedInterpolation}.
 */
@Internal
package io.polyeval.spark.eval.staged;

import io.polyeval.support.Internal;
