/** Columns of Datasets; jobs on text never load these classes. Read {@code EvalDataset} first. */
@Internal
package io.polyeval.spark.sql;

import io.polyeval.support.Internal;
