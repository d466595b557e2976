/** Rings as users name them, on the command line, in Python and in SQL. Read {@code RingText}. */
@Internal
package io.polyeval.spark.rings;

import io.polyeval.support.Internal;
