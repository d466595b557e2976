/** The jobs on rows, and on one list of values. Read {@code RowsJob} first. */
@Internal
package io.polyeval.spark.rows;

import io.polyeval.support.Internal;
