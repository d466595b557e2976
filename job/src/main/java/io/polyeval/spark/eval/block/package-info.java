/**
 * Evaluation of blocks of points inside one task, which every route ends with. Read {@code
 * BlockPlan} first.
 */
@Internal
package io.polyeval.spark.eval.block;

import io.polyeval.support.Internal;
